import { Context } from "./core/context.js";
import { finish } from "./core/steps.js";
import { IdlePatterns } from "./findings/idle-patterns.js";
import { failureOf, Judge } from "./findings/judge.js";
import { Tally } from "./findings/tally.js";
import { conclude } from "./pipeline/conclusion.js";
import { evaluate } from "./pipeline/evaluation.js";
import { reviewFixes } from "./pipeline/fix-review.js";
import { knownRules, RULES } from "./pipeline/known-rules.js";
import type { AnalysisOptions, Outcome } from "./pipeline/options.js";
import { enabledRules } from "./workspace/settings/settings.js";
import type { Workspace } from "./workspace/workspace.js";

export function analyse(workspace: Workspace, options: AnalysisOptions = {}): Outcome {
  return finish(analyseInSteps(workspace, options));
}

/** Pauses after each configuration. Other analyses may run in between. */
export function analyseInSteps(workspace: Workspace, options: AnalysisOptions = {}): Generator<void, Outcome> {
  const context = new Context(options.isCancelled);
  return context.runInSteps(pipeline(workspace, options, context));
}

/** Discover and parse, evaluate, judge, settle. Each configuration is dropped once the rules have seen it. */
function* pipeline(workspace: Workspace, options: AnalysisOptions, context: Context): Generator<void, Outcome> {
  const { rules = RULES, fixes, onModel } = options;
  const tally = new Tally(workspace);
  const evaluation = evaluate(workspace, options);
  const known = knownRules(rules);
  const enabled = enabledRules(known, workspace.settings);
  const affordable = options.replay ? rules.filter(({ configuresAgain }) => !configuresAgain) : rules;
  const judge = new Judge(affordable, fixes === "to-make" ? rules : enabled, evaluation);
  const idlePatterns = new IdlePatterns(workspace.settings.bans);
  tally.lap("read and parse");
  try {
    for (const model of evaluation.modelsAndSweep()) {
      const description = evaluation.explorer.describe(model.configuration);
      tally.count(model.configuration, description);
      tally.lap("evaluate");
      onModel?.(model, description);
      judge.judge(model);
      idlePatterns.note(model);
      if (!options.replay) tally.countPrograms(model);
      // The loop still holds this model while the next configuration is made.
      model.answers.length = 0;
      tally.lap("rules");
      yield;
    }
  } catch (error) {
    tally.fail([failureOf(error, "its interpreter")]);
  }
  const outcome = {
    ...conclude(workspace, options, { evaluation, judge, tally, known, enabled, idlePatterns }),
    context,
  };
  if (fixes === "unwanted" || outcome.failures.length > 0) return outcome;
  const findings = yield* reviewFixes(outcome.findings, { ...outcome, workspace }, fixes === "to-make");
  tally.lap("fixes");
  return { ...outcome, findings };
}
