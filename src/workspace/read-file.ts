import { type PathLike, readFileSync, type Stats, statSync } from "node:fs";
import type { FileContent } from "../core/file-system.js";
import { LIMITS } from "../core/limits.js";
import { reasonOf } from "./system-errors.js";

export function whatIsSpecial(stats: Stats): string {
  if (stats.isDirectory()) return "it is a folder";
  if (stats.isFIFO()) return "it is a pipe";
  return stats.isSocket() ? "it is a socket" : "it is a device";
}

/** Looks before it opens, since opening a pipe blocks and reading a device may never end. */
export function readRegularFile(path: PathLike, mostBytes: number = LIMITS.fileBytes): FileContent {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return { status: "refused", reason: whatIsSpecial(stats) };
    if (stats.size > mostBytes) {
      return { status: "refused", reason: `it is larger than the limit of ${mostBytes / 2 ** 20} MB` };
    }
    return { status: "read", text: readFileSync(path, "latin1") };
  } catch (error) {
    return { status: "refused", reason: reasonOf(error) };
  }
}
