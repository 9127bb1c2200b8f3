import { analyse, open, readBaseline } from "./lint.js";
import { type LintResult, toResult } from "./reporters/result.js";
import type { LintOptions } from "./workspace/request.js";

export type { Severity } from "./core/findings.js";
export { InputError } from "./core/input-error.js";
export type * from "./reporters/result.js";
export type { LintOptions };

/**
 * Analyses a project as the command line does, and prints and writes nothing. It rejects with an `InputError` if the
 * analysis cannot start; one that starts and cannot be completed has `failures`.
 */
export async function lint(options: LintOptions = {}): Promise<LintResult> {
  const workspace = await open(options);
  return toResult(analyse(workspace, { baseline: readBaseline(workspace) }));
}
