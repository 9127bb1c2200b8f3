import { fromBytes, lowerCase } from "../../core/bytes.js";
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

const HAS_DRIVE = /^[A-Za-z]:/;

/** One spelling for comparing. On Windows, CMake writes a folder with either slash, and its drive in either case. */
export function comparable(path: string): string {
  return HAS_DRIVE.test(path) ? lowerCase(path).replaceAll("\\", "/") : path;
}

/** Rewrites the folders that CMake wrote, wherever they stand in a value, as the analysis sees them. */
export function pathTranslator(source: string, build: string, mount: Mount): (value: string) => string {
  const places = new Map([
    [comparable(pathOutside(mount.root)), SOURCE_ROOT],
    [comparable(source), mount.toVirtual(realPathOf(source) ?? "") ?? SOURCE_ROOT],
    [comparable(build), BUILD_ROOT],
  ]);
  places.delete("/");
  const [slashes, flags] = HAS_DRIVE.test(build) ? ["/\\\\", "gi"] : ["/", "g"];
  const longestFirst = [...places.keys()].sort((left, right) => right.length - left.length);
  const alternatives = longestFirst.map((path) => path.replace(/[^\w/]/g, "\\$&").replaceAll("/", `[${slashes}]`));
  const pattern = new RegExp(`(?<![\\w./-]{3})(?:${alternatives.join("|")})(?![^${slashes};"'\\s)>,:])`, flags);
  return (value) => value.replace(pattern, (path) => places.get(comparable(path)) ?? path);
}
