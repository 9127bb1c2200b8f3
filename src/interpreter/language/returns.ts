import type { Interpreter } from "../state/interpreter.js";

export function propagate(run: Interpreter, names: readonly string[]): void {
  for (const name of names) {
    const { top } = run.variables.slot(name);
    run.reads = top?.origin;
    run.setInParent(name, top?.value);
  }
}

/** Takes the `return()` that ended a function or a file. */
export function finishReturn(run: Interpreter, hasParentScope: boolean): void {
  if (run.signal === "return" && hasParentScope) propagate(run, run.propagated);
  run.signal = undefined;
  run.propagated = [];
}
