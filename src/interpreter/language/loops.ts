import { derivedHole, hasHole, hasUnknownLength, ofVariable } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isOn } from "../../core/truth.js";
import type { Call } from "../../model/call.js";
import { type Choice, concerns, type Guard, newGuard, type Origin, Topic } from "../../model/origins.js";
import type { BlockNode } from "../../parser/syntax.js";
import { codeOf } from "../../parser/words.js";
import { namesAssignedIn } from "../conditions/outline.js";
import type { Interpreter } from "../state/interpreter.js";
import { enterCondition, sweepPerhaps } from "./branches.js";

/** A loop whose end depends on something unknown may never end here. It gets at most this many turns. */
const PATIENCE = 5000;
const SETS_COMPUTED_NAME = /\bset\s*\(\s*"?\$\{\w+\}"?\s/i;

interface Turns {
  readonly names: readonly string[];
  readonly count: number;
  value(turn: number, name: number): string | undefined;
}

function over(name: string, items: readonly string[]): Turns {
  return { names: [name], count: items.length, value: (turn) => items[turn] };
}

function range(name: string, bounds: readonly string[]): Turns {
  if (bounds.some(hasHole)) return over(name, [derivedHole("range", bounds, "word")]);
  const [first = 0, second, third] = bounds.map((bound) => Number.parseInt(bound, 10) || 0);
  const [start, stop] = second === undefined ? [0, first] : [first, second];
  const step = third || (start > stop ? -1 : 1);
  return { names: [name], count: Math.floor((stop - start) / step) + 1, value: (turn) => String(start + turn * step) };
}

function zip(run: Interpreter, variables: readonly string[], listNames: readonly string[]): Turns {
  const lists = listNames.map((name) => splitList(run.get(name) ?? "", true));
  const names = variables.length === 1 ? lists.map((_, at) => `${variables[0]}_${at}`) : variables;
  return {
    names,
    count: Math.max(0, ...lists.map(({ length }) => length)),
    value: (turn, name) => lists[name]?.[turn],
  };
}

function turnsOf(run: Interpreter, { values }: Call): Turns {
  const [name = "", mode] = values;
  if (mode === "RANGE") return range(name, values.slice(2));
  const keyword = values.indexOf("IN");
  if (keyword > 0 && values[keyword + 1] === "ZIP_LISTS")
    return zip(run, values.slice(0, keyword), values.slice(keyword + 2));
  if (mode !== "IN") return over(name, values.slice(1));
  const items: string[] = [];
  let isLists = false;
  for (const value of values.slice(2)) {
    if (value === "LISTS" || value === "ITEMS") isLists = value === "LISTS";
    else if (!isLists) items.push(value);
    else for (const item of splitList(run.get(value) ?? "", true)) items.push(item);
  }
  return over(name, items);
}

/** Runs one turn, and tells whether the loop goes on. */
function runTurn(run: Interpreter, { body }: BlockNode): boolean {
  const { guard } = run;
  run.loopDepth++;
  run.execute(body);
  run.loopDepth--;
  run.guard = guard;
  const { signal } = run;
  if (signal !== "return") run.signal = undefined;
  return signal === undefined || signal === "continue";
}

/** A list that a choice filled guards the body as a condition would. */
function guardByList(run: Interpreter, call: Call, origin: Origin | undefined): void {
  if (!concerns(origin, Topic.choice)) return;
  run.guard = newGuard({ node: call.node, values: [], holds: true, reads: choicesOnly(origin), parent: run.guard });
}

/** Keeps the way back to the choices, without making the body count as guarded by a test of the platform. */
function choicesOnly(origin: Origin | undefined): Origin | undefined {
  return origin && { kind: "union", topics: Topic.choice, versionFloor: 0, older: origin, newer: origin };
}

/** A loop that turns unknown lines, such as those of a generated file, into variables may set any of them. */
function noteImportedSettings(run: Interpreter, { head, close }: BlockNode, call: Call, turns: Turns): void {
  if (run.isSweep || turns.count !== 1 || !hasUnknownLength(turns.value(0, 0) ?? "")) return;
  if (!SETS_COMPUTED_NAME.test(codeOf(head.file).slice(head.end, close.start))) return;
  run.configuration.gaps.push({
    call,
    description: "the variables that a loop takes from unknown text",
    variables: true,
  });
}

export function runForeach(run: Interpreter, block: BlockNode): void {
  const call = run.begin(block.head);
  if (!call) return;
  run.keep(call);
  const known = turnsOf(run, call);
  const { reads, guard } = run;
  // The list of configurations is empty only under this generator, so the sweep looks at the body all the same.
  const isEmptyHere = run.isSweep && known.count === 0 && concerns(reads, Topic.multiConfig);
  const turns = isEmptyHere ? over(call.values[0] ?? "", [derivedHole("build type", [], "word", "<CONFIG>")]) : known;
  const slots = turns.names.map((name) => run.variables.slot(name));
  const staysDefined = turns.count > 0 && !call.policies.isNew("CMP0124");
  const saved = slots.map(({ top, cache }) => {
    // Before that policy, the value of a cache entry comes back as a normal variable.
    const holder = top?.value === undefined && staysDefined ? (cache ?? top) : top;
    return { value: holder?.value, origin: holder?.origin };
  });
  guardByList(run, call, reads);
  noteImportedSettings(run, block, call, turns);
  for (let turn = 0; turn < turns.count; turn++) {
    run.count(block.head);
    for (let at = 0; at < slots.length; at++) run.set(turns.names[at] ?? "", turns.value(turn, at), reads);
    if (!runTurn(run, block)) break;
  }
  run.guard = guard;
  slots.forEach((slot, at) => {
    run.variables.bind(slot, saved[at]?.value ?? (staysDefined ? "" : undefined), saved[at]?.origin);
  });
}

/** How much of its patience a turn that met something unknown uses up. */
function doubtOfTurn({ values, reads }: Guard, consulted: readonly Choice[]): number {
  // A test that is wholly a guess passes once; a known list with a hole in it is walked to its end.
  if (consulted.some(({ subject }) => subject.type === "test")) return PATIENCE;
  const endsOnlyByBreak = values.length === 1 && isOn(values[0]) && !reads;
  return endsOnlyByBreak || consulted.some((choice) => concerns(choice, Topic.unknown)) ? PATIENCE / 50 : 1;
}

/** The turns that were not run might have set anything that the body sets. */
function forgetResults(run: Interpreter, block: BlockNode): void {
  const { file, start } = block.close;
  for (const name of namesAssignedIn(block))
    run.set(name, derivedHole(`${name} after ${file.path}:${start}`, [], "text", ofVariable(name)));
}

export function runWhile(run: Interpreter, block: BlockNode): void {
  const { guard, decisions } = run;
  if (run.isSweep) {
    enterCondition(run, block.head, []);
    sweepPerhaps(run, block.close, [() => runTurn(run, block)]);
  }
  let doubt = 0;
  while (!run.isSweep && doubt < PATIENCE) {
    run.guard = guard;
    const { guesses } = decisions;
    const consulted: Choice[] = [];
    const test = enterCondition(run, block.head, consulted);
    decisions.relyOn(consulted);
    if (!test.holds && decisions.guesses > guesses) doubt = PATIENCE;
    if (!test.holds || !runTurn(run, block)) break;
    if (decisions.guesses > guesses) doubt += doubtOfTurn(test, consulted);
  }
  if (doubt >= PATIENCE) forgetResults(run, block);
  run.guard = guard;
}
