import type { Call } from "../../model/call.js";
import type { Configuration } from "../../model/configuration.js";
import { type Choice, originsOf, Topic } from "../../model/origins.js";

/**
 * Whether the call runs only because a variable is set that the project never declares. Whatever sets it, such as a
 * parent project or a toolchain file, may bring commands and targets too.
 */
export function runsByOutsideSwitch(configuration: Configuration, call: Call): boolean {
  return outsideSwitchOf(configuration, call) !== undefined;
}

/** The variable that makes `runsByOutsideSwitch` true. */
export function outsideSwitchOf({ flips }: Configuration, { guard }: Call): Choice | undefined {
  for (const origin of flips.size > 0 ? originsOf(guard, Topic.choice) : []) {
    if (origin.kind !== "choice" || !flips.has(origin.id)) continue;
    if (origin.initial === undefined && origin.subject.type === "variable") return origin;
  }
  return undefined;
}
