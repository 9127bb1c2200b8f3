import { type CustomPatternMatcherFunc, createToken, Lexer, type TokenType } from "chevrotain";

const PLAIN_RUN = /[^ \0\t\r\n()#\\"]+/y;
const MAKE_VARIABLE = /\(\w*\)/y;
const LEGACY_RUN = /[^\0\r\n()#\\"]+/y;
const BRACKET_OPENING = /\[=*\[/y;
const QUOTED_RUN = /[^"\\]+/y;

function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** Passes over `run`, escapes and `$(NAME)`. Loops, since a repeated group overflows on a long argument. */
function endOfWord(run: RegExp, text: string, start: number): number {
  for (let at = start; ; ) {
    const end = endOfMatch(run, text, at);
    if (text[end] === "\\" && !"\0\n".includes(text[end + 1] ?? "\n")) at = end + 2;
    else if (text[end] === "(" && end > at && text[end - 1] === "$") {
      at = endOfMatch(MAKE_VARIABLE, text, end);
      if (at === end) return end;
    } else return end;
  }
}

/** An unquoted argument may hold quoted stretches, as in -Da="b c", if they stay on one line. */
function endOfUnquoted(text: string, start: number): number {
  let end = endOfWord(PLAIN_RUN, text, start);
  while (end > start && text[end] === '"') {
    const closing = endOfWord(LEGACY_RUN, text, end + 1);
    if (text[closing] !== '"') break;
    end = endOfWord(PLAIN_RUN, text, closing + 1);
  }
  return end;
}

function endOfQuoted(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at += 2) {
    at = endOfMatch(QUOTED_RUN, text, at);
    if (text[at] === '"') return at + 1;
  }
  return start;
}

function endOfBracket(text: string, start: number): number {
  const opened = endOfMatch(BRACKET_OPENING, text, start);
  if (opened === start) return start;
  const closing = text.indexOf(`]${"=".repeat(opened - start - 2)}]`, opened);
  return closing < 0 ? start : closing + opened - start;
}

function endOfBracketComment(text: string, start: number): number {
  const end = endOfBracket(text, start + 1);
  return end === start + 1 ? start : end;
}

type Scanner = (text: string, start: number) => number;

function scanned(name: string, firstCharacters: (string | number)[], scan: Scanner, group?: string): TokenType {
  const pattern: CustomPatternMatcherFunc = (text, start) => {
    const end = scan(text, start);
    return end > start ? [text.slice(start, end)] : null;
  };
  return createToken({ name, pattern, line_breaks: false, start_chars_hint: firstCharacters, ...(group && { group }) });
}

function matched(name: string, firstCharacters: string, pattern: RegExp, group?: string): TokenType {
  return scanned(name, [...firstCharacters], (text, start) => endOfMatch(pattern, text, start), group);
}

/** Every byte that can start a word, and one code unit from each of Chevrotain's buckets for the holes above them. */
function wordStarts(): number[] {
  const bytes = Array.from({ length: 255 }, (_, at) => at + 1);
  const buckets = Array.from({ length: 257 }, (_, at) => Math.max(256, (at + 1) * 255));
  return [...bytes.filter((code) => !' \t\r\n()#"'.includes(String.fromCharCode(code))), ...buckets];
}

export const COMMENTS = "comments";
export const Open = matched("Open", "(", /\(/y);
export const Close = matched("Close", ")", /\)/y);
export const Quoted = scanned("Quoted", ['"'], endOfQuoted);
export const Bracket = scanned("Bracket", ["["], endOfBracket);
export const Unquoted = scanned("Unquoted", wordStarts(), endOfUnquoted);
/** The start of something that never ends. No rule of the grammar takes it. */
export const Unclosed = matched("Unclosed", '"[#', /"|#?\[=*\[/y);
const Stray = matched("Stray", "\\\0", /[\s\S]/y);

export const TOKENS = [
  matched("Blank", " \t\r\n", /[ \t\r\n]+/y, Lexer.SKIPPED),
  Open,
  Close,
  Quoted,
  Bracket,
  scanned("BracketComment", ["#"], endOfBracketComment, COMMENTS),
  Unclosed,
  matched("LineComment", "#", /#[^\n]*/y, COMMENTS),
  Unquoted,
  Stray,
];
