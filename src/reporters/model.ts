import { show } from "../core/display.js";
import { isWithin, relative, SOURCE_ROOT } from "../core/paths.js";
import type { Model } from "../model/model.js";
import type { PathUse } from "../model/path-use.js";
import { propertyValue, type Target } from "../model/targets.js";
import { byproductsOf, outputsOf, sourcesOf } from "../queries/graph/files.js";
import { rulesHeldBy } from "../queries/graph/holders.js";
import { resolveSource } from "../queries/graph/sources.js";
import { toJson } from "./escape.js";

/** A path from the project's root, or from `<build>`. */
export function projectPath({ configuration }: Model, path: string): string {
  return show(isWithin(path, SOURCE_ROOT) ? relative(configuration.root, path) || "." : path);
}

/** As in CMake, an interface library is part of the build only if it has sources of its own. */
function isInBuildSystem({ isImported, type, properties, fileSets }: Target): boolean {
  if (isImported) return false;
  if (type !== "INTERFACE_LIBRARY") return true;
  return Boolean(propertyValue(properties, "SOURCES")) || fileSets.some(({ visibility }) => visibility !== "INTERFACE");
}

/** CMake counts the main dependency of each rule that a target holds among its sources. */
function mainDependenciesOf(model: Model, target: Target): PathUse[] {
  return rulesHeldBy(model, target).flatMap(({ directory, mainDependency: argument }) =>
    argument ? [{ path: resolveSource(model, directory, argument.value), argument }] : [],
  );
}

function describe(model: Model): object {
  const { root, platform, generator, flips, targets, steps } = model.configuration;
  const pathsOf = (uses: readonly PathUse[]): string[] => [
    ...new Set(uses.map(({ path }) => projectPath(model, path))),
  ];
  return {
    root: show(root),
    platform,
    generator,
    choices: Array.from(flips, ([name, value]) => ({ name: show(name), value: show(value) })),
    targets: targets.filter(isInBuildSystem).map((target) => ({
      name: show(target.name),
      type: target.type,
      directory: projectPath(model, target.directory.source),
      sources: pathsOf([...sourcesOf(model, target), ...mainDependenciesOf(model, target)]),
    })),
    outputs: pathsOf(steps.flatMap((step) => [...outputsOf(model, step), ...byproductsOf(model, step)])),
  };
}

/** It takes one model at a time and keeps none, since each can be large. */
export function formatModel(models: Iterable<Model>): string {
  return toJson({ configurations: Array.from(models, describe) });
}
