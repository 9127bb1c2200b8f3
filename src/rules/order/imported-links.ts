import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { ownLinksOf } from "../../queries/graph/links.js";
import type { Need } from "../../queries/graph/needs.js";

/** Where the target itself links the imported library whose location it needs. */
export function placesOfLink(model: Model, target: Target, { imported }: Need): { at: Argument; label: string }[] {
  const link = ownLinksOf(model, target).targets.find((each) => each.target === imported);
  return link ? [{ at: link.argument, label: "the imported library is linked here" }] : [];
}
