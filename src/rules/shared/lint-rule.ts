import type { RuleInfo } from "../../core/findings.js";
import type { Demonstration } from "../../model/demonstration.js";
import type { Effect } from "../../model/harm.js";
import type { Model } from "../../model/model.js";
import type { Report, ReportPlace } from "../../model/report.js";

export interface RuleDefinition extends Omit<RuleInfo, "severity"> {
  /** What goes wrong, for the reports that do not say so themselves. */
  readonly harm: Effect;
  /**
   * `one-command`: a single call shows the mistake, so the rule also judges swept code.
   * `project`: it rests on two places, an absence or an empty value. It never sees swept code, and in a configuration
   * that flips unknown choices it counts only once a rerun confirms it.
   */
  readonly evidence: "one-command" | "project";
  /** Lets a rule with `project` evidence see the sweep too, for those of its reports that need only one call. */
  readonly alsoJudgesSweep?: true;
  /** It has the project run once more, which the preview of an edit does not wait for. */
  readonly configuresAgain?: true;
  /** For those of its reports that do not say so themselves. */
  readonly shownBy?: Demonstration;
  check(model: Model): Iterable<Report>;
  /** For a mistake that must hold in every configuration: the places that this one, or the sweep, shows to be fine. */
  placesKnownCorrect?(model: Model): Iterable<ReportPlace>;
}

/** A rule with the highest level that its findings may have. */
export type LintRule = RuleDefinition & RuleInfo;

export function defineLintRule(rule: RuleDefinition): RuleDefinition {
  return rule;
}
