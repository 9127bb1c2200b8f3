import type { Place } from "../../model/call.js";
import type { Guess } from "../../model/premises.js";

/** The doubts that a rule can raise by itself, each with what would settle it. */
const SETTLE = {
  "unseen-order": "Let the tool read the package or project that makes the target, or state the order in CMake.",
  "unseen-writer": "Declare what that step writes, in OUTPUT or BYPRODUCTS.",
  "unseen-code": "Let the tool read that package or module.",
  "unknown-value": "Pin the value with -D or --preset.",
  "unknown-program": "Describe the program in the settings, or declare what it reads and writes.",
  "other-configuration": "Pin the configuration that you mean with -D or --preset.",
  "on-purpose": "If it is intended, nothing needs to be done.",
  spelling: "Read the code: no setting can tell.",
} as const;

export type GuessCode = keyof typeof SETTLE;

/** A doubt, or none, to be spread into `premises`. `reason` is a sentence that says why the code could be right. */
export function doubtIf(applies: unknown, code: GuessCode, reason: string, at?: Place): Guess[] {
  return applies ? [{ kind: "guess", code, reason, settle: SETTLE[code], ...(at && { at }) }] : [];
}
