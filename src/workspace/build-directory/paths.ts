import { fromBytes } from "../../core/bytes.js";
import { BUILD_ROOT, SOURCE_ROOT } from "../../core/paths.js";
import type { Mount } from "../disk/mount.js";
import { pathOutside } from "../disk/other-folders.js";
import { isPresent, resolveLinks } from "../disk/reading.js";

/** The machine's path, with links resolved, of a path that CMake wrote. Nothing if it is gone. */
export function realPathOf(written: string): string | undefined {
  try {
    return isPresent(fromBytes(written)) ? resolveLinks(fromBytes(written)) : undefined;
  } catch {
    return undefined;
  }
}

/** Rewrites the folders that CMake wrote, wherever they stand in a value, as the analysis sees them. */
export function pathTranslator(source: string, build: string, mount: Mount): (value: string) => string {
  const places = new Map([
    [pathOutside(mount.root), SOURCE_ROOT],
    [source, mount.toVirtual(realPathOf(source) ?? "") ?? SOURCE_ROOT],
    [build, BUILD_ROOT],
  ]);
  places.delete("/");
  const longestFirst = [...places.keys()].sort((left, right) => right.length - left.length);
  const alternatives = longestFirst.map((path) => path.replace(/[^\w/]/g, "\\$&")).join("|");
  const pattern = new RegExp(`(?<![\\w./-]{3})(?:${alternatives})(?![^/;"'\\s)>,:])`, "g");
  return (value) => value.replace(pattern, (path) => places.get(path) ?? path);
}
