import { quote } from "../../core/display.js";
import { hasHole } from "../../core/holes.js";
import { isOn } from "../../core/truth.js";
import type { Configuration } from "../../model/configuration.js";
import { areRivalChoices, flippedChoicesAt } from "../../queries/configuring/flipped-choices.js";
import { runsForOutsider } from "../../queries/gaps.js";
import { defineRule } from "../rule.js";
import { hasTrustedArguments } from "./checks/call-problems.js";

export const duplicateTarget = defineRule({
  id: "duplicate-target",
  severity: "error",
  precision: "very-high",
  summary: "Two targets have one name.",
  evidence: "project",

  *check(model) {
    for (const refusal of model.configuration.refusals) {
      if (refusal.kind !== "duplicate-target") continue;
      const { at, first } = refusal;
      // Which targets a package imports is a guess.
      if (hasHole(at.value) || (first.isImported && first.call.isEmulated) || !hasTrustedArguments(model, at.call))
        continue;
      if (at.call.name === "add_custom_target" && allowsDuplicates(model.configuration)) continue;
      if ([at.call, first.call].some((call) => runsForOutsider(model.configuration, call))) continue;
      if (areRivalChoices(model, at.call, first.nameArgument.call)) continue;
      // What else has been imported goes together with how the first was found.
      if (first.isImported && flippedChoicesAt(model, at).some(({ isDeclared }) => !isDeclared)) continue;
      const isRepeat = first.call.node === at.call.node;
      yield {
        at,
        message: `A target named ${quote(at.value)} exists already, so CMake stops.`,
        related: [
          {
            at: (isRepeat && first.call.caller) || first.nameArgument,
            label: "the first target of that name is created here",
          },
        ],
        help: isRepeat
          ? "Give each run of this command its own name, or skip it with if(NOT TARGET ...)."
          : "Rename one of them.",
        about: [at.value],
      };
    }
  },
});

function allowsDuplicates({ propertyWrites }: Configuration): boolean {
  return propertyWrites.some(
    ({ name, values }) => name.value === "ALLOW_DUPLICATE_CUSTOM_TARGETS" && isOn(values[0]?.value),
  );
}
