import { show } from "../../core/display.js";
import { BUILD_ROOT, isWithin, normalize, relative, resolve, SOURCE_ROOT } from "../../core/paths.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Target } from "../../model/targets.js";

/** A path from the project's root, or from `<build>`. */
export function projectPath({ configuration }: Model, path: string): string {
  return show(isWithin(path, SOURCE_ROOT) ? relative(configuration.root, path) || "." : path);
}

/** As in CMake, an interface library is part of the build only if it has sources of its own. */
export function isInBuildSystem({ isImported, type, properties, fileSets }: Target): boolean {
  if (isImported) return false;
  if (type !== "INTERFACE_LIBRARY") return true;
  return Boolean(propertyValue(properties, "SOURCES")) || fileSets.some(({ visibility }) => visibility !== "INTERFACE");
}

/** Those of the known paths that a user means by a path from the root or from `<build>`, or else by its end. */
export function pathsNamed({ configuration }: Model, name: string, known: ReadonlySet<string>): string[] {
  const tail = normalize(name.replace(/^<build>/, BUILD_ROOT));
  const exact = resolve(configuration.root, tail);
  return known.has(exact) ? [exact] : [...known].filter((path) => path.endsWith(`/${tail}`));
}
