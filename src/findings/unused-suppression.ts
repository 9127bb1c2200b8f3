import { quote } from "../core/display.js";
import type { RuleInfo } from "../core/findings.js";
import { spanKey } from "../core/source.js";
import { didYouMean } from "../core/suggest.js";
import type { Occurrence } from "./judge.js";
import type { Suppression } from "./suppressions.js";

/** It judges the other rules' findings, not the model, so it is not among the rules. */
export const unusedSuppression: RuleInfo = {
  id: "unused-suppression",
  severity: "warning",
  precision: "very-high",
  summary: "A suppression comment names no known rule, or suppresses nothing.",
};

export function reportUnused(suppression: Suppression, knownRules: readonly string[]): Occurrence {
  const { span } = suppression;
  return {
    rule: unusedSuppression,
    site: spanKey(span),
    harm: "none",
    isSwept: false,
    concerns: [[]],
    restsOnCaller: false,
    span,
    ...wordsFor(suppression, knownRules),
    related: [],
    callStack: [],
    callers: [],
    conditions: [],
    doubts: [],
    // Or every false positive that a release fixes would fail the runs of those who had suppressed it.
    littleHarm: knownRules.includes(suppression.rule) ? "It hides nothing today, so it does no harm yet." : undefined,
    fix: undefined,
  };
}

function wordsFor({ rule, covers }: Suppression, knownRules: readonly string[]): { message: string; help: string } {
  if (rule === "") {
    return {
      message: "This suppression names no rule, so it suppresses nothing.",
      help: "Name the rules in brackets, as in cmake-lint-ignore[missing-verbatim].",
    };
  }
  if (!knownRules.includes(rule)) {
    const meant = didYouMean(rule, knownRules);
    return {
      message: `This suppression names ${quote(rule)}, which is not a rule.`,
      help: meant ? `Write '${meant}'.` : "Use an id from the list that 'cmake-lint explain' prints.",
    };
  }
  const where = covers === "file" ? "in this file" : "at this command";
  return {
    message: covers
      ? `There is no '${rule}' finding ${where} to suppress.`
      : `No command follows this suppression of '${rule}'.`,
    help: `Remove '${rule}' from the comment.`,
  };
}
