import type { RuleInfo } from "../core/findings.js";
import { levelOfRule } from "../evidence/levels/earned.js";
import { unusedSuppression } from "../findings/unused-suppression.js";
import * as ruleIndex from "../rules/index.js";
import type { LintRule } from "../rules/shared/lint-rule.js";

export const RULES: readonly LintRule[] = Object.values(ruleIndex).map((rule) => ({
  ...rule,
  severity: levelOfRule(rule.id),
}));

export function knownRules(rules: readonly LintRule[] = RULES): RuleInfo[] {
  return [...rules, unusedSuppression].sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** Whether one replayed configuration cannot tell that a finding of this rule stands. */
export function needsEveryConfiguration(id: string): boolean {
  return (
    id === unusedSuppression.id ||
    RULES.some((rule) => rule.id === id && (rule.placesKnownCorrect || rule.configuresAgain))
  );
}
