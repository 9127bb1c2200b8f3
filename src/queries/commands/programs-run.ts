import { answeredPer } from "../../model/answers.js";
import type { Argument, Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import type { Invocation } from "../../shell/invocations.js";
import { unwrap } from "../../shell/programs.js";
import { commandsOf } from "./command-lines.js";
import { DEEPEST_SCRIPT, invocationsOfProcess } from "./program-effects.js";
import { scriptCallOf, scriptRunOf } from "./scripts.js";

interface ProgramRun {
  readonly invocation: Invocation;
  /** The word of the step's own command that leads to it: the program, or the script that starts it. */
  readonly argument: Argument;
  /** For a `cmake -P`, the calls that the script makes. */
  readonly calls: readonly Call[];
}

function runsOf(model: Model, outer: Invocation, word: Argument | undefined, depth: number): ProgramRun[] {
  return unwrap(outer).flatMap((invocation) => {
    const call = depth < DEEPEST_SCRIPT ? scriptCallOf(invocation) : undefined;
    const script = call && scriptRunOf(model, invocation, call);
    const argument = word ?? call?.script ?? invocation.program;
    const inner = script?.processes.flatMap(invocationsOfProcess) ?? [];
    return [
      { invocation, argument, calls: script?.calls ?? [] },
      ...inner.flatMap((each) => runsOf(model, each, argument, depth + 1)),
    ];
  });
}

/** Every program that a step starts, without wrappers, and with those that its CMake scripts start. */
export const programsRunBy = answeredPer((model, step: Step): readonly ProgramRun[] =>
  commandsOf(model, step).flatMap((invocation) => runsOf(model, invocation, undefined, 0)),
);
