import type { Doubt } from "../core/findings.js";
import { textOf } from "../core/source.js";
import type { Shrunk, Symptom } from "../explorer/shrinking.js";
import { Call } from "../model/call.js";
import type { Model } from "../model/model.js";
import { spanAt } from "../model/places.js";
import { unmeantConfiguration } from "./doubts/unmeant-configuration.js";
import { whyTooManyOptions } from "./levels/table.js";
import { type Claim, premisesOf } from "./shared/claim.js";

/** What confirming needs of the explorer. */
export interface Reruns {
  shrink(model: Model, symptom: Omit<Symptom, "showsIn">, showsIn: (rerun: Model) => boolean): Shrunk;
  conditionsOf(model: Model, calls: readonly Call[]): string[];
}

export interface Confirmation extends Pick<Shrunk, "others"> {
  /** The choices that bring the claim about. */
  readonly conditions: readonly string[];
  readonly doubts: readonly Doubt[];
  readonly littleHarm?: string | undefined;
}

const { code, settle } = unmeantConfiguration;

const DOUBTS: Readonly<Record<Shrunk["verdict"], readonly Doubt[]>> = {
  plain: [],
  "stray-guess": [
    {
      code,
      reason: "It appears only if we assume something unrelated, such as that another package is missing.",
      settle,
    },
  ],
  many: [{ code, reason: "It needs more options at once than anybody is likely to combine.", settle }],
  disowned: [{ code, reason: "With these choices the project prints a message that is meant to stop CMake.", settle }],
  unknown: [
    { code: "unconfirmed", reason: "It could not be confirmed by a run with only the options that it needs.", settle },
  ],
};

/** A file that the project names by an argument is missing whatever put that argument there. */
function isAboutNamedFile(claim: Claim): boolean {
  const isAtArgument = !(claim.report.at instanceof Call);
  return isAtArgument && premisesOf(claim, "absent").some(({ what, isDueAtEnd }) => what === "file" && isDueAtEnd);
}

/**
 * Two guesses may describe a machine that cannot exist, so a claim about the whole project must recur without those
 * that it does not need.
 */
export function confirm(claim: Claim, reruns: Reruns, recursIn: (rerun: Model) => boolean): Confirmation {
  const { model, rule, calls } = claim;
  const isPlain = rule.evidence !== "project";
  const asSeen = (): Confirmation => ({ conditions: reruns.conditionsOf(model, calls), doubts: [] });
  const isComputed = textOf(spanAt(claim.report.at)).includes("${");
  // A team forbids a thing in every configuration, likely or not.
  if (rule.harm === "forbidden") return asSeen();
  if (isPlain && (rule.severity !== "error" || model.configuration.flips.size < 2)) return asSeen();
  const symptom = { calls, isThorough: rule.severity === "error", mayBeFedByGuess: isAboutNamedFile(claim) };
  const { verdict, optionCount, ...shrunk } = reruns.shrink(model, symptom, recursIn);
  // What one command shows needs no proof, but a stray guess may have made its words.
  if (isPlain && verdict !== "plain" && !(verdict === "stray-guess" && isComputed)) return asSeen();
  return { ...shrunk, doubts: DOUBTS[verdict], littleHarm: whyTooManyOptions(claim, optionCount ?? 0) };
}
