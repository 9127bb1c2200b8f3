import type { Argument } from "./call.js";
import type { Model } from "./model.js";
import { type Choice, originsOf, Topic } from "./origins.js";

const MOST_STEPS = 2000;

/** The choices that the guards of an argument read, and that differ from the first configuration's. */
export function flippedChoicesAt({ configuration: { flips } }: Model, { call }: Argument): Choice[] {
  if (flips.size === 0) return [];
  return [...originsOf(call.guard, Topic.choice, MOST_STEPS)].filter(
    (found): found is Choice => found.kind === "choice" && flips.has(found.id),
  );
}
