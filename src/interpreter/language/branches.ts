import { derivedHole, ofVariable } from "../../core/holes.js";
import { type Choice, concerns, type Guard, guardsOf, newGuard, Topic, unite } from "../../model/origins.js";
import type { Arm, CommandNode, IfNode } from "../../parser/syntax.js";
import { evaluateCondition } from "../conditions/conditions.js";
import { changeCourse, demandVariable, waysAround } from "../conditions/escapes.js";
import { fatalErrorsOf, outlineOf, stops } from "../conditions/outline.js";
import type { Interpreter } from "../state/interpreter.js";

const MOST_STEPS = 200;
const TELLING_TOPICS =
  Topic.platform | Topic.generator | Topic.multiConfig | Topic.cmakeVersion | Topic.fileState | Topic.commandExists;

/** Evaluates an `if`, `elseif` or `while`, and makes it the innermost guard. Adds the choices that it read itself. */
export function enterCondition(run: Interpreter, head: CommandNode, consulted: Choice[]): Guard {
  run.decisions.consulted = consulted;
  const call = run.begin(head);
  const holds = call !== undefined && evaluateCondition(run, call);
  run.decisions.consulted = undefined;
  if (call) run.keep(call);
  run.guard = newGuard({ node: head, values: call?.values ?? [], holds, reads: run.reads, parent: run.guard });
  return run.guard;
}

/** `if(WIN32) set(IS_WINDOWS 1)` makes a later `if(IS_WINDOWS)` a test of the platform, on Linux too. */
function taintAssigned(run: Interpreter, block: IfNode, guard: Guard): void {
  for (const name of outlineOf(block).assigned) {
    const slot = run.variables.slot(name);
    run.variables.bind(slot, slot.top?.value, unite(slot.top?.origin, guard));
  }
}

function chooseArm(run: Interpreter, { arms }: IfNode, consulted: Choice[]): Arm | undefined {
  for (const arm of arms) {
    if (arm.head.name === "else") run.settings.coverage.reach(arm.head);
    else if (!enterCondition(run, arm.head, consulted).holds) continue;
    return arm;
  }
  return undefined;
}

/** Where it cannot, it leaves the ways around the error for a later run. */
function avoidsFatalError(run: Interpreter, block: IfNode, taken: Arm): boolean {
  const errors = fatalErrorsOf(taken);
  const escapes = run.settings.steering?.escapes;
  if (!errors[0] || escapes?.has(errors[0]) || run.configuration.kind === "script") return false;
  const ways = waysAround(run, block, taken);
  if (changeCourse(run, ways)) return true;
  for (const error of errors) escapes?.set(error, ways);
  return false;
}

/** Whether the arm ends in a fatal error, and its condition has read nothing that another run could change. */
function isUnexplainedStop({ guard, configuration }: Interpreter, taken: Arm): boolean {
  return !guard?.reads?.topics && configuration.kind === "project" && stops(taken);
}

export function runIf(run: Interpreter, block: IfNode): void {
  if (run.isSweep) {
    sweepIf(run, block);
    return;
  }
  const outer = run.guard;
  const consulted: Choice[] = [];
  let taken = chooseArm(run, block, consulted);
  if (taken && isUnexplainedStop(run, taken) && demandVariable(run, block)) {
    run.guard = outer;
    taken = chooseArm(run, block, consulted);
  }
  if (taken && concerns(run.guard, Topic.choice) && avoidsFatalError(run, block, taken)) {
    run.guard = outer;
    taken = chooseArm(run, block, consulted);
  }
  if (consulted.length > 0) run.decisions.relyOn(consulted);
  const { guard } = run;
  const { steering, coverage } = run.settings;
  const topics = guard?.topics ?? 0;
  if (topics & Topic.choice) steering?.noteBranch(run, block, taken, outer, consulted);
  const isTelling = (topics & ~(outer?.topics ?? 0) & TELLING_TOPICS) !== 0;
  if (guard && (consulted.length > 0 || isTelling)) taintAssigned(run, block, guard);

  const omission = taken || consulted.length === 0 ? undefined : outlineOf(block).omission;
  if (omission) coverage.reach(omission);
  if (taken) run.execute(taken.body);
  if (run.signal !== undefined) return;
  coverage.reach(block.close);
  // Of the checks that stop CMake, only those that say where the project runs are worth carrying along.
  const staysInForce = topics !== 0 && (outlineOf(block).canLeave || (isTelling && outlineOf(block).canStop));
  if (!staysInForce) run.guard = outer;
  else if (!outlineOf(block).canLeave)
    for (let check = run.guard; check && check !== outer; check = check.parent) check.passedAt ??= run.steps;
}

/** Runs code that may or may not run, and leaves unknown whatever it sets. */
export function sweepPerhaps(run: Interpreter, place: CommandNode, bodies: readonly (() => void)[]): void {
  const changed = new Map<string, Guard | undefined>();
  for (const body of bodies) {
    run.variables.openScope();
    body();
    for (const { name } of run.variables.boundHere) changed.set(name, run.guard);
    run.variables.closeScope();
  }
  for (const [name, guard] of changed) {
    run.set(name, derivedHole(`${name} after ${place.file.path}:${place.start}`, [], "text", ofVariable(name)), guard);
  }
}

/** Only the nearest guards are searched, since each arm of a long `if` has all those before it around it. */
function encloses(outer: Guard, innermost: Guard | undefined): boolean {
  let steps = 0;
  for (const guard of guardsOf(innermost)) {
    if (guard === outer) return true;
    if (++steps > MOST_STEPS) break;
  }
  return false;
}

/** Whether the test could come out otherwise. A value that was set under the conditions around it is certain there. */
function isOpenTest({ reads, parent }: Guard): boolean {
  if (!reads?.topics) return false;
  const origins = new Set([reads]);
  for (const origin of origins) {
    if (origins.size > MOST_STEPS) return true;
    if (origin.topics === 0) continue;
    if (origin.kind === "union") origins.add(origin.older).add(origin.newer);
    else if (origin.kind !== "guard" || !encloses(origin, parent)) return true;
  }
  return false;
}

/** Exploring tries the oldest release that the project admits. What is for older ones still, no CMake ever runs. */
function isOnlyForOlderRelease(test: Guard): boolean {
  return !test.holds && test.reads?.topics === (Topic.cmakeVersion | Topic.choice);
}

/** Takes every arm that is not ruled out by what the file itself says. */
function sweepIf(run: Interpreter, block: IfNode): void {
  const outer = run.guard;
  const possible: (() => void)[] = [];
  let isCertain = true;
  for (const { head, body } of block.arms) {
    const parent = run.guard;
    const test = head.name === "else" ? undefined : enterCondition(run, head, []);
    const isOpen = test !== undefined && isOpenTest(test) && !isOnlyForOlderRelease(test);
    const guard = test ? newGuard({ ...test, holds: true, parent }) : parent;
    if (test) run.guard = newGuard({ ...test, holds: false, parent });
    isCertain &&= !isOpen;
    if (test && !isOpen && !test.holds) continue;
    possible.push(() => {
      run.guard = guard;
      run.execute(body);
    });
    if (!isOpen) break;
  }
  const passed = run.guard;
  if (isCertain) possible[0]?.();
  else sweepPerhaps(run, block.close, possible);
  run.guard = outlineOf(block).canLeave || outlineOf(block).canStop ? passed : outer;
}
