import { quote } from "../../core/display.js";
import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import type { Call } from "../../model/call.js";
import type { Run } from "../state/run.js";
import { failedResult, parseInteger, refuseValue, valueAt } from "./subcommands.js";

/** The elements of the list that a `list()` call names. Nothing if the variable is not defined. */
export function readList(call: Call, run: Run): string[] | undefined {
  const value = run.get(valueAt(call, 1));
  return value === undefined ? undefined : splitList(value, true);
}

/** Replaces a list that is defined with what `change` makes of it; with a hole if that is nothing. */
export function changeList(call: Call, run: Run, change: (elements: string[]) => readonly string[] | undefined): void {
  const elements = readList(call, run);
  if (!elements) return;
  run.set(valueAt(call, 1), change(elements)?.join(";") ?? failedResult(call, elements));
}

/** Before CMP0121 an index is read as far as it is a number. */
export function parseIndex({ policies }: Call, text: string): number | undefined {
  return (
    parseInteger(text) ?? (policies.isNew("CMP0121") || hasHole(text) ? undefined : Number.parseInt(text, 10) || 0)
  );
}

/** The argument at `index` as a position from 0 to `last`. Nothing if it is unknown or refused. */
export function positionAt(
  call: Call,
  run: Run,
  index: number,
  elements: readonly string[],
  last = elements.length - 1,
): number | undefined {
  const text = valueAt(call, index);
  const given = parseIndex(call, text) ?? Number.NaN;
  const position = given < 0 ? given + elements.length : given;
  if (position >= 0 && position <= last) return position;
  const size = `${elements.length} element${elements.length === 1 ? "" : "s"}`;
  const message = `The list ${quote(valueAt(call, 1))} has ${size} and so no index ${quote(text)}.`;
  if (!elements.some(hasHole)) refuseValue(call, run, index, message, "Test the length of the list first.");
  return undefined;
}

/** The arguments from `from` up to `to` as positions, if all are valid. */
export function positionsAt(
  call: Call,
  run: Run,
  from: number,
  to: number,
  elements: readonly string[],
): number[] | undefined {
  const positions: number[] = [];
  for (let index = from; index < to; index++) {
    const position = positionAt(call, run, index, elements);
    if (position === undefined) return undefined;
    positions.push(position);
  }
  return positions;
}

/** Calls one of the project's functions, which answers in the variable that its last argument names. */
export function askFunction(call: Call, run: Run, name: string, ...inputs: string[]): string {
  const output = "_list_function_result";
  run.unset(output);
  run.emulate(call, "cmake_language", ["CALL", name, ...inputs, output]);
  const answer = run.isMacro(name) ? undefined : run.get(output);
  run.unset(output);
  if (answer === undefined) {
    const message = `list() needs a function that sets the variable which its last argument names, and ${quote(name)} is none.`;
    refuseValue(call, run, call.values.lastIndexOf(name), message, "Use function(), and set(... PARENT_SCOPE) in it.");
  }
  return answer ?? failedResult(call, inputs);
}
