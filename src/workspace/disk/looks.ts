import { channel } from "node:diagnostics_channel";
import { type PathLike, statSync } from "node:fs";
import { toBytes } from "../../core/bytes.js";

/** The state in which files and folders were first seen, by the bytes of the machine's paths. */
export type Stamps = ReadonlyMap<string, string>;

const LOOKS = channel("cmake-lint:look");

/** Call it just before a file is read or a folder is listed. It costs nothing unless someone records. */
export function noteLook(path: PathLike): void {
  LOOKS.publish(path);
}

/** It differs once a file is written or replaced, or a folder gains or loses a name. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(Buffer.from(path, "latin1"), { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "missing";
  } catch {
    return "unreadable";
  }
}

/** Tells on what of the disk the result of `work` rests. Nothing else may use the disk in this thread meanwhile. */
export async function recordLooks<Result>(work: () => Promise<Result>): Promise<[Result, Stamps]> {
  const stamps = new Map<string, string>();
  const record = (look: unknown): void => {
    const path = Buffer.isBuffer(look) ? look.toString("latin1") : toBytes(String(look));
    if (!stamps.has(path)) stamps.set(path, stampOf(path));
  };
  LOOKS.subscribe(record);
  try {
    return [await work(), stamps];
  } finally {
    LOOKS.unsubscribe(record);
  }
}
