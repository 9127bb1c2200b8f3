import type { RuleInfo } from "../../core/findings.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { callAt } from "../../model/places.js";
import type { Premise } from "../../model/premises.js";
import type { Report } from "../../model/report.js";
import type { LintRule } from "../../rules/shared/lint-rule.js";

/** What one rule says of one configuration, before the evidence is weighed. */
export interface Claim {
  readonly rule: RuleInfo & Pick<LintRule, "evidence" | "harm">;
  readonly report: Report;
  readonly model: Model;
  /** The calls at its place and at its related places. */
  readonly calls: readonly Call[];
}

export function claimOf(model: Model, rule: Claim["rule"], report: Report): Claim {
  return { rule, report, model, calls: [report, ...(report.related ?? [])].flatMap(({ at }) => callAt(at) ?? []) };
}

export function premisesOf<Kind extends Premise["kind"]>(
  { report }: Claim,
  kind: Kind,
): Extract<Premise, { kind: Kind }>[] {
  return (report.premises ?? []).filter(
    (premise): premise is Extract<Premise, { kind: Kind }> => premise.kind === kind,
  );
}
