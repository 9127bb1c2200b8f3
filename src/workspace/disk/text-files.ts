import { fromBytes } from "../../core/bytes.js";
import type { FileContent } from "../../core/file-system.js";
import { InputError } from "../../core/input-error.js";
import { readRegularFile } from "./reading.js";

const LARGEST_DATA_FILE = 64 * 1024 * 1024;

/** Ordinary text from a settings, presets or baseline file, however an editor saved it. */
export function decode(content: FileContent, name: string): string {
  if (content.status !== "read") {
    const unseen = content.status === "missing" ? "there is no such file" : "it is outside the project";
    throw new InputError(`cannot read '${name}': ${content.status === "refused" ? content.reason : unseen}`);
  }
  const text = fromEncoding(content.text).replace(/^\uFEFF/, "");
  if (text.includes("\0")) throw new InputError(`cannot read '${name}': it is not UTF-8 text`);
  return text;
}

function fromEncoding(bytes: string): string {
  const units = Buffer.from(bytes.slice(0, bytes.length & ~1), "latin1");
  if (bytes.startsWith("\xff\xfe")) return units.toString("utf16le");
  return bytes.startsWith("\xfe\xff") ? units.swap16().toString("utf16le") : fromBytes(bytes);
}

export function readText(path: string, name: string): string {
  return decode(readRegularFile(path, LARGEST_DATA_FILE), name);
}

/** Ends a sentence about a name that is not among the known ones. */
export function suggestion(meant: string | undefined, otherwise: string): string {
  return meant === undefined ? otherwise : `did you mean '${meant}'?`;
}
