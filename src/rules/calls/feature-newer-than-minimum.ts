import { releaseName } from "../../core/versions.js";
import { callOf } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { defineRule } from "../rule.js";
import { featuresNewerThanMinimum, requiredRelease } from "./checks/features.js";

function littleHarmOf({ configuration }: Model, isPassedOver = false): string | undefined {
  if (isPassedOver) return "An older CMake passes the keyword over.";
  return configuration.flips.size > 0 ? "With the defaults, an older CMake does not get here." : undefined;
}

export const featureNewerThanMinimum = defineRule({
  id: "feature-newer-than-minimum",
  severity: "warning",
  precision: "high",
  summary: "A command, keyword or expression is newer than the CMake version that the project requires.",
  evidence: "one-command",

  *check(model) {
    // Which tests of the version lead to swept code is not known.
    if (model.configuration.kind === "sweep") return;
    for (const { at, feature, since, isPassedOver } of featuresNewerThanMinimum(model)) {
      const minimum = releaseName(requiredRelease(model, callOf(at)) ?? 0);
      yield {
        at,
        message: `${feature} needs CMake ${since}, but the project requires only ${minimum}.`,
        help: `Require ${since} in cmake_minimum_required(), or test CMAKE_VERSION before each use.`,
        littleHarm: littleHarmOf(model, isPassedOver),
        group: { key: `${model.configuration.root} ${since}`, label: `this needs ${since} too` },
      };
    }
  },
});
