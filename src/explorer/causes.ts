import { asHole } from "../core/holes.js";
import type { Call } from "../model/call.js";
import { type Choice, concerns, guardsOf, type Origin, Topic } from "../model/origins.js";

const MOST_STEPS = 2000;

/** The wanted choices that are the fewest conditions away from a value. */
function nearestChoices(start: Origin | undefined, isWanted: (choice: Choice) => boolean): Choice[] {
  const seen = new Set<Origin>();
  for (let level = [start]; level.length > 0 && seen.size < MOST_STEPS; ) {
    const found: Choice[] = [];
    const next: typeof level = [];
    for (const origin of level) {
      if (!origin || !concerns(origin, Topic.choice) || seen.has(origin) || seen.size >= MOST_STEPS) continue;
      seen.add(origin);
      if (origin.kind === "union") level.push(origin.older, origin.newer);
      else if (origin.kind === "choice" && isWanted(origin)) found.push(origin);
      else if (origin.kind === "guard")
        next.push(origin.passedAt === undefined ? origin.reads : undefined, origin.parent);
    }
    if (found.length > 0) return found;
    level = next;
  }
  return [];
}

/** A value that is unknown under either choice tells nothing about it. */
function originsOfKnownValues({ args, expansions }: Call): (Origin | undefined)[] {
  const known = [...args.filter(({ value }) => !asHole(value)), ...expansions.filter(({ count }) => count === 0)];
  return known.map(({ origin }) => origin);
}

/**
 * The flipped choices that let these calls run, and the declared ones that gave the first its arguments. A check that the
 * run merely got past is no cause.
 */
export function causesOf(calls: readonly Call[], isFlipped: (choice: Choice) => boolean): Choice[] {
  const guards = calls.flatMap(({ guard, order }) =>
    [...guardsOf(guard)].filter(({ passedAt }) => passedAt === undefined || order <= passedAt),
  );
  const guarding = [...new Set(guards)].flatMap(({ reads }) => nearestChoices(reads, isFlipped));
  if (guarding.length === 0) return [];
  const origins = new Set(calls.slice(0, 1).flatMap(originsOfKnownValues));
  const read = [...origins].flatMap((origin) => nearestChoices(origin, isFlipped));
  return [...new Set([...guarding, ...read.filter(({ isDeclared }) => isDeclared)])];
}
