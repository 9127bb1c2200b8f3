import { setImmediate } from "node:timers/promises";
import { analyseInSteps } from "./lint.js";
import { open, readBaseline } from "./pipeline/opening.js";
import { type LintResult, toResult } from "./reporters/shared/result.js";
import { findingsAt } from "./since.js";
import { revisionNamed } from "./workspace/revision.js";
import { checkOptions } from "./workspace/settings/check-options.js";
import type { LintOptions } from "./workspace/settings/request.js";

export type { Severity } from "./core/findings.js";
export { InputError } from "./core/input-error.js";
export type * from "./reporters/shared/result.js";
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
  const finish = async <Result>(steps: Generator<void, Result>): Promise<Result> => {
    for (;;) {
      options.signal?.throwIfAborted();
      const step = steps.next();
      if (step.done) return step.value;
      await setImmediate();
    }
  };
  const workspace = await open(options);
  const baseline = readBaseline(workspace);
  const earlier =
    options.since === undefined
      ? undefined
      : await finish(findingsAt(revisionNamed(workspace, options.since), workspace, { baseline }));
  const outcome = await finish(analyseInSteps(workspace, { baseline, earlier }));
  return outcome.context.run(() => toResult(outcome));
}
