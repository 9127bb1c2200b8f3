import { fromBytes, toBytes } from "../../core/bytes.js";
import type { FileContent } from "../../core/file-system.js";
import { LIMITS } from "../../core/limits.js";
import type { FolderEntry, Kind } from "./questions.js";
import { ask, askForText } from "./recorder.js";

/** A path of the machine. A buffer need not be UTF-8. */
type NativePath = string | Buffer;

function bytesOf(path: NativePath): string {
  return typeof path === "string" ? toBytes(path) : path.toString("latin1");
}

export function readRegularFile(path: NativePath, mostBytes: number = LIMITS.fileBytes): FileContent {
  return askForText("file", bytesOf(path), mostBytes);
}

/** Quicker, but only for what its folder lists as a regular file. */
export function readListedFile(path: NativePath): FileContent {
  return askForText("listedFile", bytesOf(path), LIMITS.fileBytes);
}

/** Their names are bytes. This and the following throw what the system does. */
export function entriesOf(folder: NativePath): FolderEntry[] {
  return ask("folder", bytesOf(folder));
}

export function nameOfEntry({ name }: FolderEntry): string {
  return fromBytes(name.toString("latin1"));
}

export function kindAt(path: NativePath): Kind {
  return ask("kind", bytesOf(path));
}

/** A link is not followed. */
export function ownKindAt(path: NativePath): Kind {
  return ask("ownKind", bytesOf(path));
}

export function resolveLinks(path: string): string {
  return fromBytes(ask("realPath", toBytes(path)));
}

export function resolveLinksInBytes(path: Buffer): Buffer {
  return Buffer.from(ask("realPath", bytesOf(path)), "latin1");
}

/** As bytes. */
export function targetOfLink(path: NativePath): string {
  return ask("linkTarget", bytesOf(path));
}

/** Nothing if it is missing. */
export function modifiedAt(path: string): number | undefined {
  return ask("modified", toBytes(path));
}

function orFalse(question: () => boolean): boolean {
  try {
    return question();
  } catch {
    return false;
  }
}

export function exists(path: NativePath): boolean {
  return orFalse(() => Boolean(kindAt(path)));
}

/** Also true for a link that dangles. */
export function isPresent(path: NativePath): boolean {
  return orFalse(() => ask("isPresent", bytesOf(path)));
}

export function isWritable(path: NativePath): boolean {
  return orFalse(() => ask("isWritable", bytesOf(path)));
}
