import { setImmediate } from "node:timers/promises";
import { analyseInSteps, open, readBaseline } from "./lint.js";
import { type LintResult, toResult } from "./reporters/result.js";
import { checkOptions } from "./workspace/check-options.js";
import type { LintOptions } from "./workspace/request.js";

export type { Severity } from "./core/findings.js";
export { InputError } from "./core/input-error.js";
export type * from "./reporters/result.js";
export type { LintOptions };

/**
 * Analyses a project as the command line does, and prints and writes nothing. It rejects with an `InputError` if the
 * analysis cannot start; one that starts and cannot be completed has `failures`. Between two configurations it lets
 * other work run, and heeds `signal`.
 */
export async function lint(
  options: LintOptions & { readonly signal?: AbortSignal | undefined } = {},
): Promise<LintResult> {
  checkOptions(options);
  const workspace = await open(options);
  const steps = analyseInSteps(workspace, { baseline: readBaseline(workspace) });
  for (;;) {
    options.signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value.context.run(() => toResult(step.value));
    await setImmediate();
  }
}
