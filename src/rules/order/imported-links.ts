import { type Need, ownLinksOf } from "../../queries/graph/index.js";
import type { Argument, Model, Target } from "../shared/index.js";

/** Where the target itself links the imported library whose location it needs. */
export function placesOfLink(model: Model, target: Target, { imported }: Need): { at: Argument; label: string }[] {
  const link = ownLinksOf(model, target).targets.find((each) => each.target === imported);
  return link ? [{ at: link.argument, label: "the imported library is linked here" }] : [];
}
