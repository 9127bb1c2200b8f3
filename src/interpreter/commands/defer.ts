import { lowerCase } from "../../core/bytes.js";
import { hold, PER_COMMAND, spend } from "../../core/effort.js";
import type { Call } from "../../model/call.js";
import type { DeferredCall } from "../state/deferred-call.js";
import type { Interpreter } from "../state/interpreter.js";
import { inputHole } from "../state/scope.js";
import { directoryAt } from "./property-holders.js";

const OPERATION = /^(?:CALL|CANCEL_CALL|GET_CALL|GET_CALL_IDS)$/;

function schedule(call: Call, run: Interpreter, queue: DeferredCall[], name: string, id: string): void {
  hold(1000);
  const { guard, substitution } = run;
  // The arguments expand only when the call is made.
  const args = call.node.args.slice(call.node.args.findIndex(({ text }) => text === "CALL") + 2);
  const node = { ...call.node, name: lowerCase(name), args };
  const deferred: DeferredCall = {
    id,
    words: [name, ...args.map(({ text }) => text)],
    perform() {
      if (deferred.id === undefined) return;
      deferred.id = undefined;
      run.inside(call, substitution, () => {
        run.guard = guard;
        run.execute([node]);
        run.signal = undefined;
      });
    },
  };
  queue.push(deferred);
}

/** `cmake_language(DEFER)`. */
export function defer(call: Call, run: Interpreter): void {
  const start = call.values.findIndex((value) => OPERATION.test(value));
  const options = call.values.slice(0, start);
  const option = (keyword: string): string | undefined =>
    options.includes(keyword) ? options[options.indexOf(keyword) + 1] : undefined;
  const [operation, ...operands] = start < 0 ? [] : call.values.slice(start);
  const [first = "", second = ""] = operands;
  const queue = run.deferred.get(directoryAt(run, option("DIRECTORY")) ?? run.directory) ?? [];
  const answer = (name: string | undefined, value: string): void => {
    if (name) run.set(name, run.isSweep ? inputHole(name) : value);
  };
  if (operation === "CALL") {
    const id = option("ID") ?? `__${run.deferredIds++}`;
    answer(option("ID_VAR"), id);
    if (first && !run.isSweep) schedule(call, run, queue, first, id);
    return;
  }
  spend(queue.length / PER_COMMAND.elements);
  if (operation === "GET_CALL_IDS") answer(first, queue.flatMap(({ id }) => id ?? []).join(";"));
  else if (operation === "GET_CALL") answer(second, queue.find(({ id }) => id === first)?.words?.join(";") ?? "");
  else for (const deferred of queue) if (operands.includes(deferred.id ?? "")) deferred.id = undefined;
}
