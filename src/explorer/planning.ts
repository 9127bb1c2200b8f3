import type { Choices, Flips } from "../interpreter/choices/choices.js";
import type { Goal } from "../interpreter/conditions/steering.js";

export interface Plan {
  readonly flips: Map<string, string>;
  readonly goals: readonly Goal[];
  readonly worth: number;
}

function fits(way: Flips, goal: Goal, flips: Flips, unflipped: ReadonlySet<string>): boolean {
  for (const [id, value] of way) if (unflipped.has(id) || (flips.get(id) ?? value) !== value) return false;
  for (const id of goal.unflipped) if (flips.has(id) && !way.has(id)) return false;
  return true;
}

/** Packs the next way of as many goals as do not contradict each other, the most valuable first. */
export function planRun(
  goals: readonly Goal[],
  choices: Choices,
  admits: (way: Flips) => boolean,
  worthOf: (goal: Goal) => number,
): Plan | undefined {
  const flips = new Map<string, string>();
  const unflipped = new Set<string>();
  const packed: Goal[] = [];
  let worth = 0;
  for (const goal of goals.toSorted((left, right) => worthOf(right) - worthOf(left))) {
    const [way] = goal.ways;
    if (!way || !admits(way) || !fits(way, goal, flips, unflipped)) continue;
    packed.push(goal);
    worth += worthOf(goal);
    for (const [id, value] of way) flips.set(id, value);
    for (const id of goal.unflipped) if (!way.has(id)) unflipped.add(id);
  }
  for (const [id, value] of flips) if (choices.get(id)?.initial === value) flips.delete(id);
  return worth > 0 ? { flips, goals: packed, worth } : undefined;
}
