import type { Doubt } from "../core/findings.js";
import type { Call } from "../model/call.js";
import type { Model } from "../model/model.js";
import type { Claim } from "./claim.js";

/** What confirming needs of the explorer. */
export interface Reruns {
  /** The model in which a finding that rests on these calls must recur; nothing if there is none. */
  confirm(model: Model, calls: readonly Call[]): Model | undefined;
  /** The model with only the choices that these calls depend on; nothing if it cannot be had. */
  isolate(model: Model, calls: readonly Call[]): Model | undefined;
  conditionsOf(model: Model, calls: readonly Call[]): string[];
  /** Every choice that makes this model, unless they are too many to tell. */
  recipeOf(model: Model, calls: readonly Call[]): string[] | undefined;
}

export interface Confirmation {
  /** The choices that bring the claim about. */
  readonly conditions: readonly string[];
  readonly doubts: readonly Doubt[];
}

const settle = "Pin the configuration that you mean with -D or --preset.";
const UNCONFIRMED: Doubt = {
  code: "unconfirmed",
  reason: "No run with only the choices that it needs could be made.",
  settle,
};
const GUESSED: Doubt = {
  code: "guessed-choices",
  reason: "It shows only together with guesses that its own conditions do not need.",
  settle,
};
const TOO_MANY: Doubt = {
  code: "many-choices",
  reason: "It takes more options at once than anybody is likely to combine.",
  settle,
};

/**
 * Two guesses may describe a machine that cannot exist, so a claim about the whole project must recur without those
 * that it does not need. An error may come from a choice that its own calls know nothing of, such as one that removes a
 * target; then every choice is named.
 */
export function confirm(
  { model, rule, calls }: Claim,
  reruns: Reruns,
  recursIn: (rerun: Model) => boolean,
): Confirmation {
  if (model.configuration.kind === "sweep") return { conditions: [], doubts: [] };
  const withDoubts = (...doubts: Doubt[]): Confirmation => ({ conditions: reruns.conditionsOf(model, calls), doubts });
  if (rule.evidence !== "project") return withDoubts();
  const rerun = reruns.confirm(model, calls);
  if (!rerun) return withDoubts(UNCONFIRMED);
  if (rerun !== model && !recursIn(rerun)) return withDoubts(GUESSED);
  const alone = rule.severity === "error" && reruns.isolate(model, calls);
  if (!alone || alone === model || recursIn(alone)) return withDoubts();
  const recipe = reruns.recipeOf(model, calls);
  return recipe ? { conditions: recipe, doubts: [] } : withDoubts(TOO_MANY);
}
