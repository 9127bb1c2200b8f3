import { createToken, Lexer } from "chevrotain";
import { perAnalysis } from "../core/context.js";
import { LIMITS, LimitExceeded } from "../core/limits.js";

/** `$<name>` or `$<name:parameter,...>`. The name may itself be computed, as in `$<$<CONFIG:Debug>:-g>`. */
export interface Expression {
  readonly name: Parts;
  /** Empty where there is no colon; `$<name:>` has one empty parameter. */
  readonly parameters: readonly Parts[];
  /** From `$<` to `>`. */
  readonly text: string;
}

export type Parts = readonly (string | Expression)[];

interface ParsedValue {
  readonly parts: Parts;
  /** The offset of each `$<` that nothing closes, outermost first. CMake passes these on as text. */
  readonly unclosed: readonly number[];
}

interface OpenExpression {
  readonly start: number;
  /** The name, and then each parameter. */
  readonly sections: (string | Expression)[][];
}

const MOST_CACHED = 20_000;
const parsedValues = perAnalysis(() => new Map<string, ParsedValue>());
let lexer: Lexer | undefined;

export function hasExpression(value: string): boolean {
  return value.includes("$<");
}

/** Throws `LimitExceeded`. */
export function parseExpressions(value: string): ParsedValue {
  if (!hasExpression(value)) return { parts: [value], unclosed: [] };
  const parsed = parsedValues();
  let result = parsed.get(value);
  if (!result) {
    if (parsed.size === MOST_CACHED) parsed.clear();
    result = parse(value);
    parsed.set(value, result);
  }
  return result;
}

function newLexer(): Lexer {
  const tokens = [
    createToken({ name: "Delimiter", pattern: /\$<|[>:,]/, line_breaks: false }),
    createToken({ name: "Text", pattern: /[^$>:,]+|\$/, line_breaks: true }),
  ];
  return new Lexer(tokens, { positionTracking: "onlyOffset", safeMode: true, skipValidations: true });
}

/** Only the end of the text tells whether a `$<` opened anything, so this keeps a stack and does not descend. */
function parse(value: string): ParsedValue {
  lexer ??= newLexer();
  const parts: (string | Expression)[] = [];
  const open: OpenExpression[] = [];
  const add = (part: string | Expression): void => append(open.at(-1)?.sections.at(-1) ?? parts, part);
  for (const { image, startOffset } of lexer.tokenize(value).tokens) {
    const innermost = open.at(-1);
    if (image === "$<") {
      if (open.length === LIMITS.nesting)
        throw new LimitExceeded(`generator expressions are nested deeper than the limit of ${LIMITS.nesting}`);
      open.push({ start: startOffset, sections: [[]] });
    } else if (innermost && image === ">") {
      open.pop();
      const [name = [], ...parameters] = innermost.sections;
      add({ name, parameters, text: value.slice(innermost.start, startOffset + 1) });
    } else if (innermost && image === (innermost.sections.length === 1 ? ":" : ",")) innermost.sections.push([]);
    else add(image);
  }
  for (const { sections } of open) {
    sections.forEach((section, index) => {
      append(parts, ["$<", ":"][index] ?? ",");
      for (const part of section) append(parts, part);
    });
  }
  return { parts, unclosed: open.map(({ start }) => start) };
}

function append(parts: (string | Expression)[], part: string | Expression): void {
  const last = parts.at(-1);
  if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
  else parts.push(part);
}

/** The parts as they were written. */
export function sourceOf(parts: Parts): string {
  let source = "";
  for (const part of parts) source += typeof part === "string" ? part : part.text;
  return source;
}

/** Every expression of a value, each before those nested in it. */
export function expressionsIn(value: string): Expression[] {
  const found: Expression[] = [];
  const visit = (parts: Parts): void => {
    for (const part of parts) {
      if (typeof part === "string") continue;
      found.push(part);
      visit(part.name);
      part.parameters.forEach(visit);
    }
  };
  visit(parseExpressions(value).parts);
  return found;
}

/** How many expressions are open after `text`, if `depth` were open before it. */
export function depthAfter(text: string, depth: number): number {
  let open = depth;
  for (const delimiter of text.match(/\$<|>/g) ?? []) open = delimiter === ">" ? Math.max(open - 1, 0) : open + 1;
  return open;
}
