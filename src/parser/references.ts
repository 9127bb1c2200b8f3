import { quote } from "../core/display.js";
import { HOLE_RANGE } from "../core/holes.js";
import { LIMITS, LimitExceeded } from "../core/limits.js";
import type { Reference, Template, TemplatePart } from "./syntax.js";

const PLAIN_TEXT = /[^$\\]+/y;
const PLAIN_NAME = new RegExp(String.raw`[\w/.+\n${HOLE_RANGE}-]+`, "y");
const OPENING = /\$([\w/.+-]*)\{/y;
const SCOPES = new Map<string, Reference["scope"]>([
  ["", "variable"],
  ["ENV", "environment"],
  ["CACHE", "cache"],
]);
const ESCAPES = new Map([
  ["t", "\t"],
  ["n", "\n"],
  ["r", "\r"],
  ["\n", ""],
]);

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function append(parts: TemplatePart[], literal: string): void {
  const last = parts.at(-1);
  if (typeof last === "string") parts[parts.length - 1] = last + literal;
  else parts.push(literal);
}

function refused(problem: string): Template {
  return { parts: [], problem, word: undefined };
}

/** Parses the escapes and references of a quoted or unquoted argument. */
export function parseTemplate(text: string): Template {
  const open: { scope: Reference["scope"]; outer: TemplatePart[] }[] = [];
  let parts: TemplatePart[] = [];
  for (let at = 0; at < text.length; ) {
    const plain = matchAt(open.length > 0 ? PLAIN_NAME : PLAIN_TEXT, text, at)?.[0];
    if (plain) {
      append(parts, plain);
      at += plain.length;
    } else if (text[at] === "\\") {
      const next = text.charAt(at + 1);
      const known = ESCAPES.get(next) ?? (next === ";" && open.length === 0 ? "\\;" : undefined);
      if (known === undefined && /^[A-Za-z0-9]?$/.test(next)) {
        return refused(`Expected t, n, r or punctuation after a backslash, but found the escape '\\${next}'.`);
      }
      append(parts, known ?? next);
      at += 2;
    } else if (text[at] === "$") {
      const [opening = "$", word] = matchAt(OPENING, text, at) ?? [];
      at += opening.length;
      if (word === undefined) {
        append(parts, opening);
        continue;
      }
      const scope = SCOPES.get(word);
      if (!scope)
        return refused(`Expected ENV, CACHE or nothing before the brace of a reference, but found ${quote(word)}.`);
      if (open.push({ scope, outer: parts }) > LIMITS.nesting) {
        throw new LimitExceeded(`variable references are nested deeper than the limit of ${LIMITS.nesting}`);
      }
      parts = [];
    } else {
      const reference = text[at] === "}" ? open.pop() : undefined;
      if (!reference)
        return refused(`Expected a variable's name or a closing brace, but found ${quote(text.charAt(at))}.`);
      reference.outer.push({ scope: reference.scope, name: parts });
      parts = reference.outer;
      at++;
    }
  }
  return open.length > 0
    ? refused("Expected a closing brace for the variable reference.")
    : { parts, problem: undefined, word: undefined };
}

/** The variable of a word that is written as `${NAME}` and nothing else. */
export function soleReferenceIn(text: string): string | undefined {
  return /^\$\{(\w+)\}$/.exec(text)?.[1];
}
