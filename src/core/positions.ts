import { BYTE_ORDER_MARK, fromBytes } from "./bytes.js";
import { countLeading } from "./sorted.js";
import type { SourceFile } from "./source.js";

/** Both count from 1. A column counts UTF-16 code units, as editors do, and leaves out a byte order mark. */
interface Position {
  readonly line: number;
  readonly column: number;
}

const STRIDE = 1024;
const startsByFile = new WeakMap<SourceFile, number[]>();
const countsByFile = new WeakMap<SourceFile, number[]>();

function lineStarts(file: SourceFile): readonly number[] {
  let starts = startsByFile.get(file);
  if (starts) return starts;
  const { text } = file;
  starts = [text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  startsByFile.set(file, starts);
  return starts;
}

/** The line, from 1, that holds the byte at `offset`. */
export function lineOf(file: SourceFile, offset: number): number {
  return Math.max(
    1,
    countLeading(lineStarts(file), (start) => start <= offset),
  );
}

/** The offsets between which a line's text stands, without its line end. */
export function lineBounds(file: SourceFile, line: number): { readonly start: number; readonly end: number } {
  const starts = lineStarts(file);
  const [start = 0, next] = [starts[line - 1], starts[line]];
  if (next === undefined) return { start, end: file.text.length };
  return { start, end: file.text[next - 2] === "\r" ? next - 2 : next - 1 };
}

/** Steps back to the first byte of a UTF-8 sequence. */
export function characterStart(text: string, offset: number): number {
  let at = offset;
  while (at > offset - 3 && (text.charCodeAt(at) & 0xc0) === 0x80) at--;
  return at;
}

/** The UTF-16 code units before a byte. Counts are kept at each stride, so that a long line is decoded only once. */
function unitsBefore(file: SourceFile, offset: number): number {
  const markAt = (stride: number): number => characterStart(file.text, stride * STRIDE);
  const unitsFrom = (stride: number, to: number): number => fromBytes(file.text.slice(markAt(stride), to)).length;
  const counts = countsByFile.get(file) ?? [0];
  countsByFile.set(file, counts);
  const last = Math.floor(offset / STRIDE);
  for (let at = counts.length - 1; at < last; at++) counts.push((counts[at] ?? 0) + unitsFrom(at, markAt(at + 1)));
  return (counts[last] ?? 0) + unitsFrom(last, offset);
}

export function positionOf(file: SourceFile, offset: number): Position {
  const line = lineOf(file, offset);
  const { start } = lineBounds(file, line);
  return { line, column: unitsBefore(file, Math.max(offset, start)) - unitsBefore(file, start) + 1 };
}
