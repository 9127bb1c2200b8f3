import { BYTE_ORDER_MARK } from "../core/bytes.js";
import { type Edit, type Span, textOf } from "../core/source.js";
import type { CommandNode } from "../parser/syntax.js";
import { type Edits, insert } from "./edits.js";

const ONLY_A_COMMENT = /^[ \t]*(?:#(?!\[=*\[).*)?$/s;

export function lineStart({ file: { text }, start }: Span): number {
  const at = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  return at === 0 && text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : at;
}

/** Where the last line of the span ends, before its line break. */
export function lineEnd({ file: { text }, end }: Span): number {
  const at = text.indexOf("\n", end);
  return at < 0 ? text.length : text[at - 1] === "\r" ? at - 1 : at;
}

/** The line break of the span's own line, since a file may mix them. */
export function lineBreak({ file: { text }, end }: Span): string {
  const next = text.indexOf("\n", end);
  return text[(next < 0 ? text.lastIndexOf("\n") : next) - 1] === "\r" ? "\r\n" : "\n";
}

function textBefore(span: Span): string {
  return span.file.text.slice(lineStart(span), span.start);
}

export function startsLine(span: Span): boolean {
  return /^[ \t]*$/.test(textBefore(span));
}

/** Whether nothing but a comment follows on its line. */
export function endsLine(span: Span): boolean {
  return ONLY_A_COMMENT.test(span.file.text.slice(span.end, lineEnd(span)));
}

/** The blanks that put something on another line right below the span. */
export function alignmentOf(span: Span): string {
  return textBefore(span).replace(/[^\t]/g, " ");
}

/** Adds lines below the span. A comment behind it stays on its line. */
export function linesAfter(span: Span, indentation: string, lines: readonly string[]): Edit[] {
  const text = lines.map((line) => lineBreak(span) + indentation + line).join("");
  return insert(span, endsLine(span) ? lineEnd(span) : span.end, text);
}

/** A command in the letter case of another, with the same gaps around its parentheses. */
export function commandLike(model: CommandNode, name: string, words: readonly string[]): string {
  const [, written = "", gap = "", inside = ""] = /^(\w+)([ \t]*)\(( (?=[^\s#]))?/.exec(textOf(model)) ?? [];
  const closing = / \)$/.test(textOf(model)) ? inside : "";
  return `${/[a-z]/.test(written) ? name : name.toUpperCase()}${gap}(${inside}${words.join(" ")}${closing})`;
}

export function commandAfter(node: CommandNode, name: string, words: readonly string[]): Edits {
  if (!startsLine(node) || !endsLine(node)) return undefined;
  return linesAfter(node, alignmentOf(node), [commandLike(node, name, words)]);
}

/** Where the comments right above a command begin. They speak of it, and may suppress its findings. */
function startOfComments(node: CommandNode): number {
  const { file } = node;
  let start = lineStart(node);
  while (file.text[start - 1] === "\n") {
    const above = lineStart({ file, start: start - 1, end: start - 1 });
    const line = file.text.slice(above, start);
    // Such brackets may open or close a comment of many lines.
    if (!/^[ \t]*#/.test(line) || /\[=*\[|\]=*\]/.test(line)) break;
    start = above;
  }
  return start;
}

/** Adds a line above a command. The comments at the top of a file stay there, unless they suppress something. */
export function lineBefore(node: CommandNode, line: string): Edits {
  if (!startsLine(node)) return undefined;
  const start = startOfComments(node);
  const isHeading = node.file.text[start - 1] !== "\n" && !node.file.text.slice(0, node.start).includes("cmake-lint");
  return insert(node, isHeading ? lineStart(node) : start, alignmentOf(node) + line + lineBreak(node));
}

export function commandBefore(node: CommandNode, name: string, words: readonly string[]): Edits {
  return lineBefore(node, commandLike(node, name, words));
}
