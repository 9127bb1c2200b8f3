import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import { structuredPatch } from "diff";
import { fromBytes } from "../core/bytes.js";
import { relative, SOURCE_ROOT } from "../core/paths.js";
import { printable, startsWorkflowCommand } from "./shared/escape.js";
import { asLines } from "./shared/wording.js";

/** All three are bytes. The path is virtual, or relative to the repository root. */
export interface FileChange {
  readonly path: string;
  /** Nothing for a new file. */
  readonly before: string | undefined;
  readonly after: string;
}

const BASE85 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~";
const BYTES_PER_LINE = 52;

/** Quotes a name as git does. */
function gitName(name: string): string {
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return /[^\w./+-]/.test(name) ? `"${name.replace(/[^ -~]|["\\#]/g, octal)}"` : name;
}

function hunkLines({ before = "", after }: FileChange): string[] {
  return structuredPatch("", "", before, after, undefined, undefined, { context: 3 }).hunks.flatMap((hunk) => {
    const range = (start: number, count: number): string => `${count === 0 ? start - 1 : start},${count}`;
    return [`@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`, ...hunk.lines];
  });
}

function isSafeToPrint(line: string): boolean {
  const text = fromBytes(line).replace(/[\t\f\ufeff]|\r$/g, " ");
  return printable(text) === text && !startsWorkflowCommand(text);
}

function base85Line(bytes: Buffer): string {
  const padded = Buffer.concat([bytes], Math.ceil(bytes.length / 4) * 4);
  let line = BASE85.charAt(9 + bytes.length);
  for (let at = 0; at < padded.length; at += 4) {
    const word = padded.readUInt32BE(at);
    for (let power = 4; power >= 0; power--) line += BASE85.charAt(Math.floor(word / 85 ** power) % 85);
  }
  return line;
}

function binaryLines({ before, after }: FileChange): string[] {
  const blobId = (bytes: string): string =>
    createHash("sha1").update(`blob ${bytes.length}\0${bytes}`, "latin1").digest("hex");
  const data = deflateSync(Buffer.from(after, "latin1"));
  const lines = [
    `index ${before === undefined ? "0".repeat(40) : blobId(before)}..${blobId(after)}`,
    "GIT binary patch",
    `literal ${after.length}`,
  ];
  for (let at = 0; at < data.length; at += BYTES_PER_LINE)
    lines.push(base85Line(data.subarray(at, at + BYTES_PER_LINE)));
  return [...lines, ""];
}

function changeLines(change: FileChange): string[] {
  const path = change.path.startsWith("/") ? relative(SOURCE_ROOT, change.path) : change.path;
  const [oldName, newName] = [gitName(`a/${path}`), gitName(`b/${path}`)];
  const hunks = hunkLines(change);
  // A patch cannot escape its lines, so those that a terminal or a CI runner would act on go in git's binary form.
  const isNew = change.before === undefined;
  const heads = [`--- ${isNew ? "/dev/null" : oldName}`, `+++ ${newName}`];
  const body = hunks.every(isSafeToPrint) ? [...heads, ...hunks] : binaryLines(change);
  return [`diff --git ${oldName} ${newName}`, ...(isNew ? ["new file mode 100644"] : []), ...body];
}

/** The bytes of a patch that `git apply` takes at the repository root. */
export function formatPatch(changes: readonly FileChange[]): string {
  return asLines(changes.filter(({ before, after }) => before !== after).flatMap(changeLines));
}
