import { fileURLToPath } from "node:url";
import type { Position, Range } from "vscode-languageserver";
import { BYTE_ORDER_MARK, fromBytes, toBytes } from "../core/bytes.js";
import { lineBounds } from "../core/positions.js";
import type { SourceFile, Span } from "../core/source.js";
import { type Region, regionOf } from "../reporters/shared/places.js";

export const STRAY_RETURN = /\r(?!\n)/g;
/** As many bytes as a byte order mark, and one column. */
const PLAIN_CHARACTER = toBytes("\ufffd");

const [openTwins, closedTwins] = [new WeakMap<SourceFile, SourceFile>(), new WeakMap<SourceFile, SourceFile>()];

/**
 * A text with the same offsets, whose lines and columns are the protocol's. There a lone carriage return ends a line, and
 * a byte order mark takes a column if it is in a buffer. Editors drop that of a file which they have yet to open.
 */
export function asEditorCounts(file: SourceFile, isOpen: boolean): SourceFile {
  const twins = isOpen ? openTwins : closedTwins;
  let twin = twins.get(file);
  if (!twin) {
    const text = file.text.replace(STRAY_RETURN, "\n");
    const hasMark = isOpen && text.startsWith(BYTE_ORDER_MARK);
    twin = { path: file.path, text: hasMark ? text.replace(BYTE_ORDER_MARK, PLAIN_CHARACTER) : text };
    twins.set(file, twin);
  }
  return twin;
}

export function toRange({ startLine, startColumn, endLine, endColumn }: Region): Range {
  return {
    start: { line: startLine - 1, character: startColumn - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
}

export function rangeOf({ file, start, end }: Span, isOpen = true): Range {
  return toRange(regionOf({ file: asEditorCounts(file, isOpen), start, end }));
}

export function offsetOf(buffer: SourceFile, { line, character }: Position): number {
  const file = asEditorCounts(buffer, true);
  const { start, end } = lineBounds(file, line + 1);
  return start + toBytes(fromBytes(file.text.slice(start, end)).slice(0, character)).length;
}

/** Nothing for a buffer that is no file, such as an untitled one. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}
