import { eastAsianWidth } from "get-east-asian-width";
import { fromBytes } from "../../core/bytes.js";
import { characterStart, lineBounds, lineOf } from "../../core/positions.js";
import type { Span } from "../../core/source.js";
import { printable } from "../shared/escape.js";

/** The first line of a span. `indent` and `width` place the underline, in terminal cells. */
interface Excerpt {
  readonly line: number;
  readonly text: string;
  readonly indent: number;
  readonly width: number;
}

const CONTEXT_BYTES = 100;
const UNDERLINED_BYTES = 160;
const CUT = "...";

function cellsOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let cells = 0;
  for (const char of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "")) cells += eastAsianWidth(char.codePointAt(0) ?? 0);
  return cells;
}

export function excerptOf({ file, start, end }: Span): Excerpt {
  const line = lineOf(file, start);
  const bounds = lineBounds(file, line);
  const within = (offset: number): number =>
    offset <= bounds.start ? bounds.start : offset >= bounds.end ? bounds.end : characterStart(file.text, offset);
  const [first, last] = [within(start), within(Math.min(end, start + UNDERLINED_BYTES))];
  const [from, to] = [within(first - CONTEXT_BYTES), within(last + CONTEXT_BYTES)];
  // Each piece starts at `from`, so that escapes come out alike in all of them.
  const upTo = (offset: number): string =>
    (from > bounds.start ? CUT : "") + printable(fromBytes(file.text.slice(from, offset)).replaceAll("\t", "    "));
  const indent = cellsOf(upTo(first));
  const text = upTo(to).trimEnd() + (to < bounds.end ? CUT : "");
  return { line, text, indent, width: Math.max(1, cellsOf(upTo(last)) - indent) };
}
