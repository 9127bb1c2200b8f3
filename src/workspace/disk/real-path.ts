import { basename, dirname, join } from "node:path";
import { resolveLinks } from "./reading.js";

/** A path of the machine with its links resolved, as far as it exists. */
export function realPathOf(path: string): string {
  try {
    return resolveLinks(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}
