import type { Fix } from "../../src/core/findings.js";
import type { Argument } from "../../src/model/call.js";
import type { Model } from "../../src/model/model.js";
import type { Report } from "../../src/model/report.js";
import type { LintRule } from "../../src/rules/shared/lint-rule.js";

export function argumentsOf({ configuration }: Model, word: string): Argument[] {
  return configuration.calls.flatMap(({ args }) => args).filter(({ value }) => value === word);
}

/** A rule that objects to each argument whose value is `word`, so that the pipeline is tested without real rules. */
export function objectingTo(
  word: string,
  more: (at: Argument) => Partial<Report> = () => ({}),
  rule: Partial<LintRule> = {},
): LintRule {
  return {
    id: word,
    severity: "warning",
    precision: "high",
    summary: "A word is used.",
    evidence: "one-command",
    check: (model) =>
      argumentsOf(model, word).map((at) => ({ at, message: `It says ${word}.`, help: "Don't.", ...more(at) })),
    ...rule,
  };
}

export function replacedBy(text: string): (at: Argument) => { fix: Fix } {
  return ({ node }) => ({ fix: { title: "Replace it", edits: [{ span: node, text }] } });
}
