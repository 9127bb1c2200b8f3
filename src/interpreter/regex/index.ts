import { perAnalysis } from "../../core/context.js";
import { spend } from "../../core/effort.js";
import type { Run } from "../state/run.js";
import { compileProgram } from "./compile.js";
import { type Match, Regex } from "./regex.js";

export { matchWithHoles } from "./holes.js";
export { type Match, Regex };

type Compiled = Regex | { readonly problem: string };

/** The length of all cached patterns together. */
const MOST_CACHED = 200_000;
const MATCH_COUNT = "CMAKE_MATCH_COUNT";
const MATCH_VARIABLES = Array.from({ length: 10 }, (_, group) => `CMAKE_MATCH_${group}`);

const compiledPatterns = perAnalysis(() => ({ byText: new Map<string, Compiled>(), length: 0 }));

/** `problem` is ordinary text that continues "does not compile: ". */
export function compileRegex(pattern: string): Compiled {
  const cache = compiledPatterns();
  let compiled = cache.byText.get(pattern);
  if (compiled === undefined) {
    spend(pattern.length);
    const program = compileProgram(pattern);
    compiled = "problem" in program ? program : new Regex(program);
    cache.length += pattern.length;
    if (cache.length > MOST_CACHED) {
      cache.byText.clear();
      cache.length = pattern.length;
    }
    cache.byText.set(pattern, compiled);
  }
  return compiled;
}

/** Sets CMAKE_MATCH_<n>, or clears them. As in CMake, a variable that never held a capture stays undefined. */
export function storeMatch(run: Run, match: Pick<Match, "groups"> | undefined): void {
  const previous = run.peek(MATCH_COUNT);
  if (!match && previous === undefined) return;
  const stale = previous === undefined ? -1 : Number(previous);
  const last = Math.min(Math.max(stale, (match?.groups.length ?? 0) - 1), MATCH_VARIABLES.length - 1);
  let count = match ? "" : "0";
  for (let group = 0; group <= last; group++) {
    const name = MATCH_VARIABLES[group] as string;
    const captured = match?.groups[group];
    if (captured) {
      run.set(name, captured);
      count = String(group);
    } else if (group <= stale && run.peek(name)) run.set(name, "");
  }
  if (match || previous !== count) run.set(MATCH_COUNT, count);
}
