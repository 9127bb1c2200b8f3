import { BYTE_ORDER_MARK } from "../core/bytes.js";
import { type ReadContent, seenThrough, type TextView } from "../core/file-system.js";

/** One `#if` that encloses a line, with those around it. */
interface Conditional {
  /** As an `#if` would spell it. */
  readonly expression: string;
  /** False for an arm that must have been passed over. */
  readonly holds: boolean;
  readonly parent: Conditional | undefined;
}

export interface IncludeLine {
  readonly name: string;
  readonly isQuoted: boolean;
  /** Of the name with its quotes or brackets. */
  readonly start: number;
  readonly end: number;
  readonly within: Conditional | undefined;
}

interface MacroDefinition {
  readonly start: number;
  /** None if the file defines it more than once, under a condition, or undefines it. */
  readonly value: string | undefined;
}

/** What a C-family file tells the preprocessor, up to its last `#include`. */
export interface Directives {
  readonly includes: readonly IncludeLine[];
  readonly macros: ReadonlyMap<string, MacroDefinition>;
  /** Whether a macro or `#include_next` decides which file is included. Such a line is not among `includes`. */
  readonly hasComputedInclude: boolean;
}

interface Directive {
  readonly keyword: string;
  readonly operand: string;
  readonly start: number;
}

const LANDMARK = /\/[*/]|R"[^\s()\\"]{0,16}\(|["']|#/g;
const DIRECTIVE = /#[ \t]*(\w+)[ \t]*/y;
const INCLUDE = /#[ \t]*(?:include|import)/y;
const HEADER_NAME = /^(?:"([^"\n]+)"|<([^>\n]+)>)/;

function lineEnd(text: string, from: number): number {
  for (let end = text.indexOf("\n", from); end >= 0; end = text.indexOf("\n", end + 1)) {
    if (text[end - (text[end - 1] === "\r" ? 2 : 1)] !== "\\") return end;
  }
  return text.length;
}

function after(text: string, closer: string, from: number): number {
  const at = text.indexOf(closer, from);
  return at < 0 ? text.length : at + closer.length;
}

function literalEnd(text: string, quote: string, from: number): number {
  let at = from;
  while (at < text.length && text[at] !== quote && text[at] !== "\n") at += text[at] === "\\" ? 2 : 1;
  return at + 1;
}

function startsLine(text: string, at: number): boolean {
  let before = at - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  return before < 0 || text[before] === "\n" || (before === 2 && text.startsWith(BYTE_ORDER_MARK));
}

/** Where the last thing that looks like an `#include` starts. Most of a file comes after it, and is not scanned. */
function lastInclude(text: string): number {
  let last = -1;
  for (let at = text.indexOf("#"); at >= 0; at = text.indexOf("#", at + 1)) {
    INCLUDE.lastIndex = at;
    if (INCLUDE.test(text)) last = at;
  }
  return last;
}

/** A mere slice would keep the whole file in memory. */
function copyOf(slice: string): string {
  return ` ${slice}`.slice(1);
}

/** The directives that stand outside comments and literals. */
function* directivesIn(text: string): Generator<Directive> {
  const last = lastInclude(text);
  for (let at = 0; at <= last; ) {
    LANDMARK.lastIndex = at;
    const match = LANDMARK.exec(text);
    if (!match) return;
    const [mark] = match;
    at = match.index + mark.length;
    if (mark === "/*") at = after(text, "*/", at);
    else if (mark === "//") at = lineEnd(text, at);
    else if (mark.startsWith("R")) at = after(text, `)${mark.slice(2, -1)}"`, at);
    else if (mark !== "#") at = literalEnd(text, mark, at);
    else if (startsLine(text, match.index)) {
      DIRECTIVE.lastIndex = match.index;
      const keyword = DIRECTIVE.exec(text)?.[1];
      if (keyword === undefined) continue;
      at = DIRECTIVE.lastIndex;
      const operand = copyOf(text.slice(at, lineEnd(text, at)));
      yield { keyword, operand, start: at };
      at += HEADER_NAME.exec(operand)?.[0].length ?? 0;
    }
  }
}

function withoutComments(operand: string): string {
  return operand.replace(/\/\*.*?(?:\*\/|$)|\/\/.*|\\\r?\n/gs, " ").trim();
}

function macroNameIn(operand: string): string {
  return /^\w*/.exec(operand)?.[0] ?? "";
}

function expressionOf({ keyword, operand }: Directive): string {
  if (!keyword.endsWith("def")) return withoutComments(operand);
  return `${keyword.endsWith("ndef") ? "!" : ""}defined(${macroNameIn(operand)})`;
}

/** A first `#ifndef X` that `#define X` follows only keeps the file from being read twice. */
function isIncludeGuard(test: Directive, next: Directive | undefined): boolean {
  if (next?.keyword !== "define") return false;
  return expressionOf(test).replace(/[\s()]/g, "") === `!defined${macroNameIn(next.operand)}`;
}

/** An offset reaches a report only as a line and a column, for which the text is needed. */
export const DIRECTIVE_LINES: TextView<readonly Directive[]> = {
  name: "directives",
  of: (text) => [...directivesIn(text)].filter(({ keyword }) => keyword !== "pragma"),
  essence: (directives) => directives.map(({ keyword, operand }) => `${keyword} ${operand.length} ${operand}`).join(""),
};

export function scanDirectives(content: ReadContent): Directives {
  const directives = seenThrough(DIRECTIVE_LINES, content);
  const includes: IncludeLine[] = [];
  const macros = new Map<string, MacroDefinition>();
  const open: { readonly outer: Conditional | undefined; test: Conditional | undefined }[] = [];
  const firstTest = directives.findIndex(({ keyword }) => keyword.startsWith("if"));
  let within: Conditional | undefined;
  let hasComputedInclude = directives.some(({ keyword }) => keyword === "include_next");
  for (const [at, directive] of directives.entries()) {
    const { keyword, operand, start } = directive;
    const block = open.at(-1);
    if (keyword === "include" || keyword === "import") {
      const [spelling, quoted, bracketed] = HEADER_NAME.exec(operand) ?? [""];
      const name = (quoted ?? bracketed)?.replaceAll("\\", "/");
      if (name) includes.push({ name, isQuoted: quoted !== undefined, start, end: start + spelling.length, within });
      else hasComputedInclude = true;
    } else if (keyword === "define" || keyword === "undef") {
      const name = macroNameIn(operand);
      const isPlain = keyword === "define" && !within && !macros.has(name);
      macros.set(name, { start, value: isPlain ? withoutComments(operand.slice(name.length)) : undefined });
    } else if (keyword.startsWith("if")) {
      const isGuard = at === firstTest && isIncludeGuard(directive, directives[at + 1]);
      const test = isGuard ? undefined : { expression: expressionOf(directive), holds: true, parent: within };
      open.push({ outer: within, test });
      within = test ?? within;
    } else if (block && keyword === "endif") within = open.pop()?.outer;
    else if (block && /^(?:else|elif)/.test(keyword)) {
      within = { expression: "1", parent: block.outer, ...block.test, holds: false };
      if (keyword !== "else") within = { expression: expressionOf(directive), holds: true, parent: within };
      block.test = within;
    }
  }
  return { includes, macros, hasComputedInclude };
}
