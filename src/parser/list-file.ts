import { Lexer } from "chevrotain";
import { BYTE_ORDER_MARK } from "../core/bytes.js";
import { LIMITS, LimitExceeded } from "../core/limits.js";
import type { SourceFile } from "../core/source.js";
import { nestBlocks } from "./blocks.js";
import { CommandParser } from "./grammar.js";
import { ParseProblem } from "./problem.js";
import type { CommandNode, ListFile, SyntaxProblem } from "./syntax.js";
import { COMMENTS, TOKENS } from "./tokens.js";

let lexer: Lexer | undefined;
let parser: CommandParser | undefined;

function wideEncoding(text: string): string | undefined {
  const start = text.slice(0, 4).replace(/[^\0\xfe\xff]/g, "a");
  if (["\xff\xfe\0\0", "\0\0\xfe\xff", "a\0\0\0", "\0\0\0a"].includes(start)) return "UTF-32";
  return /^(?:\xff\xfe|\xfe\xff|a\0a\0|\0a\0a)/.test(start) ? "UTF-16" : undefined;
}

/** Only a line feed ends a comment, so a file with bare carriage returns can be one long comment. */
function checkLineEnds(text: string): void {
  const at = text.includes("\n") ? -1 : text.search(/\r[ \t]*\w+[ \t]*\(/);
  if (at < 0) return;
  const message =
    "Expected a line feed, but lines end in a bare carriage return, so CMake takes the whole file for a comment.";
  throw new ParseProblem(message, at, at + 1);
}

/** A token takes a hundred times the memory of its text, so they are counted, roughly, before any is made. */
function checkLength(file: SourceFile): void {
  if (file.text.length <= LIMITS.tokensPerFile) return;
  const token = /[()#"]|[^\s()#"]+/g;
  for (let count = 0; token.test(file.text); count++) {
    if (count < LIMITS.tokensPerFile) continue;
    const span = { file, start: token.lastIndex - 1, end: token.lastIndex };
    throw new LimitExceeded("a file has more words and parentheses than the limit of 2 million", span);
  }
}

/** A line that Jinja, ERB, EmPy or the like would act on. */
const TEMPLATE_DIRECTIVE = /^[ \t]*(?:\{%|\{\{|<%|@[[{])/m;

function describe(source: SourceFile, problem: ParseProblem, commandsBefore: number): SyntaxProblem {
  const { message, start, end, isBetweenCommands } = problem;
  const line = source.text.slice(source.text.lastIndexOf("\n", start) + 1, end);
  const suggestsTemplate =
    TEMPLATE_DIRECTIVE.test(source.text) || (isBetweenCommands && (commandsBefore === 0 || /^\s*@\w+@/.test(line)));
  return { span: { file: source, start, end }, message, suggestsTemplate };
}

/** Throws only `LimitExceeded`. */
export function parseListFile(source: SourceFile): ListFile {
  lexer ??= new Lexer(TOKENS, { positionTracking: "onlyOffset", skipValidations: true, recoveryEnabled: false });
  parser ??= new CommandParser();
  const commands: CommandNode[] = [];
  try {
    const encoding = wideEncoding(source.text);
    if (encoding)
      throw new ParseProblem(`Expected UTF-8, but this file is ${encoding}, which CMake cannot read.`, 0, 1);
    const { text } = source;
    checkLength(source);
    const { tokens, groups } = lexer.tokenize(text.startsWith(BYTE_ORDER_MARK) ? `   ${text.slice(3)}` : text);
    const comments = (groups[COMMENTS] ?? []).map(({ startOffset: start, image }) => ({
      file: source,
      start,
      end: start + image.length,
    }));
    parser.parse(source, tokens, commands);
    if (commands.length === 0) checkLineEnds(text);
    return { source, body: nestBlocks(commands), commands, comments, problem: undefined };
  } catch (error) {
    if (!(error instanceof ParseProblem)) throw error;
    return { source, body: [], commands: [], comments: [], problem: describe(source, error, commands.length) };
  }
}
