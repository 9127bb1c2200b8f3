import type { Argument } from "./call.js";
import type { Model } from "./model.js";
import { type Choice, originsOf, Topic, unite } from "./origins.js";

const MOST_STEPS = 2000;

/** The choices that lead to an argument, by its guards or its value, and differ from the first configuration's. */
export function flippedChoicesAt({ configuration: { flips } }: Model, { call, origin }: Argument): Choice[] {
  if (flips.size === 0) return [];
  return [...originsOf(unite(call.guard, origin), Topic.choice, MOST_STEPS)].filter(
    (found): found is Choice => found.kind === "choice" && flips.has(found.id),
  );
}
