import { Lexer } from "chevrotain";
import { BYTE_ORDER_MARK } from "../core/bytes.js";
import { lazy } from "../core/lazy.js";
import { LIMITS, LimitExceeded } from "../core/limits.js";
import type { SourceFile, Span } from "../core/source.js";
import { repairBlocks } from "./block-repair.js";
import { nestBlocks } from "./blocks.js";
import { CommandParser } from "./grammar.js";
import { ParseProblem } from "./problem.js";
import { damagedCommand, damagedStretch } from "./recovery.js";
import type { CommandNode, ListFile, Statement, SyntaxProblem } from "./syntax.js";
import { COMMENTS, TOKENS } from "./tokens.js";

/** After each problem the rest of the file is read anew, so their number is bounded. */
const MOST_RECOVERIES = 10;

const lexer = lazy(
  () => new Lexer(TOKENS, { positionTracking: "onlyOffset", skipValidations: true, recoveryEnabled: false }),
);
const parser = lazy(() => new CommandParser());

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

/** What `work` throws, if that is a problem of the text. */
function problemOf(work: () => void): ParseProblem | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof ParseProblem) return error;
    throw error;
  }
}

/** Adds the commands and comments from `offset` on. At a problem it adds a damaged command, and stops after it. */
function readFrom(
  source: SourceFile,
  offset: number,
  commands: CommandNode[],
  comments: Span[],
): ParseProblem | undefined {
  const { tokens, groups } = lexer().tokenize(" ".repeat(offset) + source.text.slice(offset));
  const problem = problemOf(() => parser().parse(source, tokens, commands));
  if (problem) {
    const parsedUpTo = commands.at(-1)?.end ?? 0;
    const first = tokens.find(({ startOffset }) => startOffset >= parsedUpTo);
    commands.push(damagedCommand(source, first?.startOffset ?? problem.start));
  }
  const end = (problem && commands.at(-1)?.start) ?? Infinity;
  for (const { startOffset: start, image } of groups[COMMENTS] ?? [])
    if (start < end) comments.push({ file: source, start, end: start + image.length });
  return problem;
}

function withoutCode(source: SourceFile, problem: SyntaxProblem): ListFile {
  return { source, body: [], commands: [], comments: [], problem };
}

function recover(source: SourceFile, commands: CommandNode[], comments: Span[], problem: SyntaxProblem): ListFile {
  for (
    let count = 0, last = commands.at(-1);
    last?.isDamaged && last.end < source.text.length;
    last = commands.at(-1)
  ) {
    if (count++ === MOST_RECOVERIES) commands.splice(-1, 1, damagedStretch(last, source.text.length));
    else if (!readFrom(source, last.end, commands, comments)) break;
  }
  return { source, body: nestBlocks(repairBlocks(commands)), commands, comments, problem };
}

/** The text with blanks in place of its comments, so that offsets still hold. It need not parse. */
export function withoutComments(text: string): string {
  if (!text.includes("#")) return text;
  let [code, from] = ["", 0];
  for (const { startOffset, image } of lexer().tokenize(text).groups[COMMENTS] ?? []) {
    code += text.slice(from, startOffset) + " ".repeat(image.length);
    from = startOffset + image.length;
  }
  return code + text.slice(from);
}

/** Throws only `LimitExceeded`. */
export function parseListFile(source: SourceFile): ListFile {
  const { text } = source;
  const encoding = wideEncoding(text);
  if (encoding) {
    const message = `Expected UTF-8, but this file is ${encoding}, which CMake cannot read.`;
    return withoutCode(source, describe(source, new ParseProblem(message, 0, 1), 0));
  }
  checkLength(source);
  const [commands, comments]: [CommandNode[], Span[]] = [[], []];
  let body: Statement[] = [];
  const met =
    readFrom(source, text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0, commands, comments) ??
    problemOf(() => {
      if (commands.length === 0) checkLineEnds(text);
      body = nestBlocks(commands);
    });
  if (!met) return { source, body, commands, comments, problem: undefined };
  const problem = describe(source, met, commands.filter(({ isDamaged }) => !isDamaged).length);
  return problem.suggestsTemplate ? withoutCode(source, problem) : recover(source, commands, comments, problem);
}
