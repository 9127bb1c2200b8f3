import { closeSync, openSync, type PathLike, readSync, type Stats, statSync } from "node:fs";
import type { FileContent } from "../../core/file-system.js";
import { LIMITS } from "../../core/limits.js";
import { noteLook } from "./looks.js";
import { reasonOf } from "./system-errors.js";

export function whatIsSpecial(stats: Stats): string {
  if (stats.isDirectory()) return "it is a folder";
  if (stats.isFIFO()) return "it is a pipe";
  return stats.isSocket() ? "it is a socket" : "it is a device";
}

const SMALL_FILE_BYTES = 256 * 1024;

let scratch = Buffer.alloc(0);

/** A buffer of its own for each of thousands of files would keep the garbage collector busy. */
function readBytes(path: PathLike, size: number): string {
  if (scratch.length < size) scratch = Buffer.allocUnsafeSlow(2 * size);
  const descriptor = openSync(path, "r");
  try {
    let length = 0;
    while (length < size) {
      const count = readSync(descriptor, scratch, length, size - length, null);
      if (count === 0) break;
      length += count;
    }
    return scratch.toString("latin1", 0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** Looks before it opens, since opening a pipe blocks and reading a device may never end. */
export function readRegularFile(path: PathLike, mostBytes: number = LIMITS.fileBytes): FileContent {
  noteLook(path);
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return { status: "refused", reason: whatIsSpecial(stats) };
    if (stats.size > mostBytes) {
      return { status: "refused", reason: `it is larger than the limit of ${mostBytes / 2 ** 20} MB` };
    }
    return { status: "read", text: readBytes(path, stats.size) };
  } catch (error) {
    return { status: "refused", reason: reasonOf(error) };
  }
}

/** For what its folder lists as a regular file. Most are small, and then need no look beforehand. */
export function readListedFile(path: PathLike): FileContent {
  noteLook(path);
  try {
    const text = readBytes(path, SMALL_FILE_BYTES);
    return text.length < SMALL_FILE_BYTES ? { status: "read", text } : readRegularFile(path);
  } catch (error) {
    return { status: "refused", reason: reasonOf(error) };
  }
}
