import { spanAt } from "../../model/places.js";
import {
  areAlternativeChoices,
  isInFolderAddedTwice,
  isUnintendedPlatform,
  replacesOtherOption,
  restsOnInnerState,
} from "../../queries/configuring/index.js";
import type { Claim } from "../shared/claim.js";
import { defineDoubt, type Objection } from "../shared/doubt.js";

function unspokenPlatform({ model, report }: Claim): Objection | undefined {
  if (!isUnintendedPlatform(model, spanAt(report.at).file)) return undefined;
  return {
    reason: "It appears only on a platform that the project never mentions.",
    settle: "Name the project's platforms in the setting 'platforms'.",
  };
}

function innerState({ model, rule, report, calls }: Claim): Objection | undefined {
  if (rule.evidence !== "project" || report.isWrongAsWritten || !restsOnInnerState(model, calls)) return undefined;
  return {
    reason: "It needs the user to set a variable that is not an option, and that looks internal to the project.",
  };
}

function twoWaysToOneThing({ model, rule, calls }: Claim): Objection | undefined {
  const inSecondFolder = calls.find((each) => isInFolderAddedTwice(model, each));
  if (inSecondFolder) {
    const reason = "Two options each add this folder, and are probably not meant together.";
    return { reason, at: inSecondFolder.directory.call };
  }
  const [own, other] = calls;
  if (rule.severity !== "error" || !own || !other) return undefined;
  if (!areAlternativeChoices(model, own, other) && !replacesOtherOption(model, own, other)) return undefined;
  const reason =
    "Each of the two places needs an option that the other does not, and the user may be meant to pick one.";
  return { reason, at: other };
}

/**
 * Does anybody mean this configuration? The user does if it is named, and the project if it is its default, a preset
 * or a toolchain file. Beyond those, it depends on the smallest set of choices that shows the finding. The choices
 * that guard its calls are in that set, and are judged here; confirmation.ts finds the rest.
 */
export const unmeantConfiguration = defineDoubt({
  code: "unmeant-configuration",
  settle: "If it is meant, list it in the setting 'configurations', or pin it with -D.",

  find(claim) {
    if (claim.model.configuration.flips.size === 0 || claim.rule.harm === "forbidden") return undefined;
    return unspokenPlatform(claim) ?? innerState(claim) ?? twoWaysToOneThing(claim);
  },
});
