import type { FileSystemAdapter } from "fast-glob";
import { entriesOf, kindAt, nameOfEntry, ownKindAt } from "./reading.js";

/** The library reads the disk through the recorder. */
const RECORDED = {
  readdirSync: (folder: string) =>
    entriesOf(folder).map((entry) => Object.create(entry, { name: { value: nameOfEntry(entry) } })),
  statSync: kindAt,
  lstatSync: ownKindAt,
} as unknown as FileSystemAdapter;

/** The paths that match a pattern of the command line. Those of folders end in `/`. */
export async function matchesOf(pattern: string, cwd: string): Promise<string[]> {
  const { default: glob } = await import("fast-glob");
  return glob.sync(pattern, {
    cwd,
    fs: RECORDED,
    onlyFiles: false,
    followSymbolicLinks: false,
    suppressErrors: true,
    markDirectories: true,
  });
}
