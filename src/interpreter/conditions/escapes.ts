import { isCMakeVariable } from "../../knowledge/cmake-names.js";
import { variableOf } from "../../model/origins.js";
import type { Arm, IfNode } from "../../parser/syntax.js";
import type { Flips } from "../choices/choices.js";
import type { Interpreter } from "../state/interpreter.js";
import { solve } from "./solver.js";

const MOST_OTHER_ARMS = 3;

/** Makes an input of the variable in a test like `if(NOT NAME)` that ends in a fatal error, if nothing has set it. */
export function demandVariable(run: Interpreter, { arms: [first] }: IfNode): boolean {
  const [name, ...more] =
    first?.head.args.map(({ text }) => text).filter((word) => !/^(?:NOT|DEFINED)$/.test(word)) ?? [];
  if (name === undefined || more.length > 0 || !/^[A-Za-z]\w*$/.test(name) || isCMakeVariable(name)) return false;
  const slot = run.variables.slot(name);
  if (slot.wasAssigned || !slot.isOwned || slot.isDemanded || name.startsWith("ARG")) return false;
  slot.isDemanded = true;
  return true;
}

/** Flips that may lead past the arm that was taken, the likeliest first. */
export function waysAround(run: Interpreter, block: IfNode, taken: Arm): Flips[] {
  if (taken.head.name !== "else") return solve(run, [[taken.head, false]]);
  return block.arms
    .slice(0, -1)
    .slice(0, MOST_OTHER_ARMS)
    .flatMap(({ head }) => solve(run, [[head, true]]));
}

/**
 * Changes this run's own choices so that it avoids a fatal error, which saves running again. That is sound where
 * nothing has depended on those choices yet.
 */
export function changeCourse(run: Interpreter, ways: readonly Flips[]): boolean {
  const way = ways.find((flips) => [...flips.keys()].every((id) => run.decisions.isStillOpen(id)));
  for (const [id, value] of way ?? []) {
    const choice = run.decisions.choices.get(id);
    if (value === choice?.initial) run.decisions.flips.delete(id);
    else run.decisions.flips.set(id, value);
    const name = choice && variableOf(choice);
    if (name === undefined) continue;
    const entry = run.cacheEntry(name);
    if (entry) entry.value = value;
    else run.defineFromOutside(name, value, choice);
  }
  return way !== undefined;
}
