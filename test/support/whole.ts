import { expand } from "./commands.js";
import { completeFindingsOf, type Files, lineOf } from "./project.js";

function findings(code: string, files: Files) {
  const common = { "main.c": "", "lib.c": "", "a.in": "", "gen.sh": "" };
  return completeFindingsOf({ ...common, ...files, "CMakeLists.txt": expand(code) });
}

/** The rule of every finding, for a top file with the shorthands of `expand`. */
export function rulesOf(code: string, files: Files = {}): string[] {
  return findings(code, files).map(({ rule }) => rule);
}

/** The lines of the code, from 1, at which the findings have a place. */
export function linesOf(code: string): number[] {
  const spans = findings(code, {}).flatMap(({ span, related }) => [span, ...related.map((place) => place.span)]);
  return [...new Set(spans.map((span) => lineOf(span) - 2))].sort((left, right) => left - right);
}
