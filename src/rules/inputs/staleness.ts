import type { Answer } from "../../core/truth.js";
import { seemsToRunAtEveryBuild } from "../../queries/inputs/index.js";
import { doubtIf, type Model, type Premise, type Step } from "../shared/index.js";

/**
 * That the rule goes stale: DEPENDS does not lead to the input, and the rule does not run at every build anyway. Who
 * runs it does not matter, since a stale result gives no sign.
 */
export function goesStale(model: Model, rule: Step, isListed: Answer = "no"): Premise[] {
  return [
    ...doubtIf(isListed === "unknown", "unknown-value", "An entry of DEPENDS that is not known may lead to it."),
    ...doubtIf(
      seemsToRunAtEveryBuild(model, rule),
      "spelling",
      "The name of an output suggests that the rule runs at every build.",
    ),
  ];
}
