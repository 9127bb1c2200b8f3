import { isWithin, SOURCE_ROOT } from "../core/paths.js";
import { assess } from "../evidence/assess.js";
import { claimOf } from "../evidence/shared/claim.js";
import { answeredOnce } from "../model/answers.js";
import type { Call } from "../model/call.js";
import type { Model } from "../model/model.js";
import { callAt, spanAt } from "../model/places.js";
import type { Guess } from "../model/premises.js";
import type { Report } from "../model/report.js";
import { scriptRunOf, scriptUses } from "../queries/commands/index.js";
import type { LintRule } from "../rules/shared/lint-rule.js";
import { doubtIf } from "../rules/shared/premises.js";

/** The first run of each script that the project has checked in. */
const scriptRuns = answeredOnce((model: Model) => {
  const seen = new Set<string>();
  return scriptUses(model).flatMap(({ owner, step, invocation, call }) => {
    if (seen.has(call.path) || !isWithin(call.path, SOURCE_ROOT)) return [];
    seen.add(call.path);
    const configuration = scriptRunOf(model, invocation, call);
    return configuration ? [{ owner, step, script: { ...model, answers: [], configuration } }] : [];
  });
});

/** A script that the build runs meets files and an environment that the model does not have. */
function mayGetOtherValues(call: Call | undefined): boolean {
  if (!call) return false;
  return call.guard !== undefined || call.name === "list" || call.expansions.some(({ count }) => count === 0);
}

const REFUSALS = "invalid-arguments";
/** The rules whose mistakes a script makes just as a project does. */
const JUDGES_SCRIPTS = [REFUSALS, "unstripped-process-output", "execute-process-runs-together"];

/** The mistakes in the scripts of `cmake -P`, with the values that the project passes. */
export function* reportsOnScripts(model: Model, rule: LintRule): Generator<Report> {
  if (!JUDGES_SCRIPTS.includes(rule.id) || model.configuration.kind === "sweep") return;
  for (const { owner, step, script } of scriptRuns(model)) {
    for (const report of rule.check(script)) {
      const span = spanAt(report.at);
      // The sweep finds those, whether or not anything runs the script.
      if (report.isWrongAsWritten || !isWithin(span.file.path, SOURCE_ROOT)) continue;
      const { doubts } = assess(claimOf(script, rule, report));
      const isUnsure = rule.id === REFUSALS && mayGetOtherValues(callAt(report.at));
      yield {
        at: { span, call: owner },
        message: report.message,
        help: report.help,
        related: [{ at: owner, label: "the script is run from here" }],
        premises: [
          ...doubts.map(({ code, reason, settle }): Guess => ({ kind: "guess", code, reason, settle })),
          ...doubtIf(isUnsure, "unknown-value", "When the script runs, the build may have given it other values."),
        ],
        harm: { ...report.harm, in: [step] },
      };
    }
  }
}
