import { didYouMean } from "../../core/suggest.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Absence } from "../../model/premises.js";
import { possibleTargetNames, writtenTargetNames } from "../code/index.js";

/** Each search looks at every target, so a configuration with thousands of wrong names stops getting suggestions. */
const comparisons = answeredOnce((_: Model) => ({ left: 2_000_000 }));

/** The name of a target that is one slip from this one. */
export const similarTargetName = answeredPer((model, name: string): string | undefined => {
  const { targetsByName } = model.configuration;
  const budget = comparisons(model);
  budget.left -= targetsByName.size;
  return budget.left < 0 ? undefined : didYouMean(name, targetsByName.keys());
});

/** A target of the project's own, in any configuration, of which this name looks like a slip. */
export const meantTarget = answeredPer((model, name: string): string | undefined => {
  const written = writtenTargetNames(model);
  const { targetsByName, kind } = model.configuration;
  if (written.has(name) || (kind !== "project" && possibleTargetNames(model).has(name))) return undefined;
  const similar = similarTargetName(model, name);
  if (similar !== undefined && !targetsByName.get(similar)?.isImported) return similar;
  const budget = comparisons(model);
  budget.left -= written.size;
  return budget.left < 0 ? undefined : didYouMean(name, written);
});

/** The premise that no target has the name which this word gives. */
export function absentTarget(model: Model, name: string, by: Call, isDueAtEnd: boolean): Absence {
  return { kind: "absent", what: "target", name, by, isDueAtEnd, meant: meantTarget(model, name) };
}
