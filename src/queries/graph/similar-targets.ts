import { didYouMean } from "../../core/suggest.js";
import { answeredPer } from "../../model/answers.js";
import { answeredOnce, type Model } from "../../model/model.js";

/** Each search looks at every target, so a configuration with thousands of wrong names stops getting suggestions. */
const comparisons = answeredOnce((_: Model) => ({ left: 2_000_000 }));

/** The name of a target that is one slip from this one. */
export const similarTargetName = answeredPer((model, name: string): string | undefined => {
  const { targetsByName } = model.configuration;
  const budget = comparisons(model);
  budget.left -= targetsByName.size;
  return budget.left < 0 ? undefined : didYouMean(name, targetsByName.keys());
});
