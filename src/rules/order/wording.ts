import type { Need } from "../../graph/index.js";
import { holdersOf, ownLinksOf } from "../../queries/targets/index.js";
import { type Argument, type Model, type Step, show, type Target } from "../shared/index.js";

/** Where the target itself links the imported library whose location it needs. */
export function placesOfLink(model: Model, target: Target, { imported }: Need): { at: Argument; label: string }[] {
  const link = ownLinksOf(model, target).targets.find((each) => each.target === imported);
  return link ? [{ at: link.argument, label: "the imported library is linked here" }] : [];
}

/** `where` describes the custom target that a rule needs which no target holds. */
export function howToAwait(model: Model, waiter: Target, step: Step, where: string): string {
  const [holder] = holdersOf(model, step);
  return holder
    ? `Add add_dependencies(${show(waiter.name)} ${show(holder.name)}).`
    : `Add a custom target ${where}, and name it in add_dependencies(${show(waiter.name)} ...).`;
}
