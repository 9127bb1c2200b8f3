import { fileURLToPath } from "node:url";
import type { Position, Range } from "vscode-languageserver";
import { fromBytes, toBytes } from "../core/bytes.js";
import { lineBounds } from "../core/positions.js";
import type { SourceFile, Span } from "../core/source.js";
import { type Region, regionOf } from "../reporters/shared/places.js";

export function toRange({ startLine, startColumn, endLine, endColumn }: Region): Range {
  return {
    start: { line: startLine - 1, character: startColumn - 1 },
    end: { line: endLine - 1, character: endColumn - 1 },
  };
}

export function rangeOf(span: Span): Range {
  return toRange(regionOf(span));
}

export function offsetOf(file: SourceFile, { line, character }: Position): number {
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
