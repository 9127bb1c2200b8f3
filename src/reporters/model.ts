import { show } from "../core/display.js";
import type { Model } from "../model/model.js";
import type { PathUse } from "../model/path-use.js";
import type { Target } from "../model/targets.js";
import { byproductsOf, outputsOf, resolveSource, rulesHeldBy, sourcesOf } from "../queries/targets/index.js";
import { toJson } from "./shared/escape.js";
import { isInBuildSystem, projectPath } from "./shared/model-names.js";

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
