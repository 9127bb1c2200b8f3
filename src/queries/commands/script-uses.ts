import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { CommandLine, Step } from "../../model/targets.js";
import type { Invocation } from "../../shell/invocations.js";
import { unwrap } from "../../shell/programs.js";
import { commandsOf } from "./command-lines.js";
import { commandUses, invocationsOfUse } from "./command-uses.js";
import { type ScriptCall, scriptCallOf } from "./scripts.js";

/** A `cmake -P` that the build, a test or `execute_process` runs. */
export interface ScriptUse {
  /** The project's command that asks for it. */
  readonly owner: Call;
  readonly step: Step | undefined;
  readonly invocation: Invocation;
  readonly call: ScriptCall;
}

function mayRunScript({ words }: CommandLine): boolean {
  return words.some(({ value }) => value.includes("-P"));
}

function usesAmong(invocations: readonly Invocation[], owner: Call, step?: Step): ScriptUse[] {
  return invocations
    .flatMap((each) => unwrap(each))
    .flatMap((invocation) => {
      const call = scriptCallOf(invocation);
      return call ? [{ owner, step, invocation, call }] : [];
    });
}

export const scriptUses = answeredOnce((model: Model): readonly ScriptUse[] => {
  const steps = model.configuration.steps.filter(({ commands }) => commands.some(mayRunScript));
  const direct = commandUses(model).filter(
    ({ kind, lines }) => (kind === "test" || kind === "process") && lines.some(mayRunScript),
  );
  return [
    ...steps.flatMap((step) => usesAmong(commandsOf(model, step), step.call, step)),
    ...direct.flatMap((use) => usesAmong(invocationsOfUse(model, use), use.call)),
  ];
});
