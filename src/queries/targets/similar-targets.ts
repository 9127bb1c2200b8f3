import { didYouMean } from "../../core/suggest.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import { giveUp } from "../../model/giving-up.js";
import type { Model } from "../../model/model.js";
import type { Absence } from "../../model/premises.js";
import { possibleTargetNames, writtenTargetNames } from "../code/index.js";

/** Each search looks at every target, so a configuration with thousands of wrong names stops getting suggestions. */
const comparisons = answeredOnce((_: Model) => ({ left: 2_000_000 }));

function similarAmong(model: Model, name: string, names: Iterable<string>, count: number): string | undefined {
  const budget = comparisons(model);
  const wasLeft = budget.left >= 0;
  budget.left -= count;
  if (budget.left >= 0) return didYouMean(name, names);
  if (wasLeft) giveUp("the search for more misspelled targets", model.configuration);
  return undefined;
}

/** The name of a target that is one typo from this one. */
export const similarTargetName = answeredPer((model, name: string): string | undefined => {
  const { targetsByName } = model.configuration;
  return similarAmong(model, name, targetsByName.keys(), targetsByName.size);
});

/** A target of the project's own, in any configuration, of which this name looks like a typo. */
export const meantTarget = answeredPer((model, name: string): string | undefined => {
  const written = writtenTargetNames(model);
  const { targetsByName, kind } = model.configuration;
  if (written.has(name) || (kind !== "project" && possibleTargetNames(model).has(name))) return undefined;
  const similar = similarTargetName(model, name);
  if (similar !== undefined && !targetsByName.get(similar)?.isImported) return similar;
  return similarAmong(model, name, written, written.size);
});

/** The premise that no target has the name which this word gives. */
export function absentTarget(model: Model, name: string, by: Call, isDueAtEnd: boolean): Absence {
  return { kind: "absent", what: "target", name, by, isDueAtEnd, meant: meantTarget(model, name) };
}
