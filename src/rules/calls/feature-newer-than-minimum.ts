import { releaseName } from "../../core/versions.js";
import { MOST_STEPS } from "../../queries/configuring/index.js";
import { type Call, callOf, defineLintRule, guardsOf, type Model, originsOf, Topic } from "../shared/index.js";
import { featuresNewerThanMinimum, requiredRelease } from "./checks/features.js";

/** A check that would have stopped CMake does not count: whoever builds at all has passed it. */
function needsOtherChoices({ configuration: { flips } }: Model, { guard }: Call): boolean {
  const tests = flips.size > 0 ? [...guardsOf(guard)].filter(({ passedAt }) => passedAt === undefined) : [];
  return tests.some(({ reads }) =>
    [...originsOf(reads, Topic.choice, MOST_STEPS)].some((origin) => origin.kind === "choice" && flips.has(origin.id)),
  );
}

function littleHarmOf(model: Model, call: Call, isPassedOver = false): string | undefined {
  if (isPassedOver) return "An older CMake passes the keyword over.";
  return needsOtherChoices(model, call) ? "With the defaults, an older CMake does not get here." : undefined;
}

export const featureNewerThanMinimum = defineLintRule({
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
        littleHarm: littleHarmOf(model, callOf(at), isPassedOver),
        group: { key: `${model.configuration.root} ${since}`, label: `this needs ${since} too` },
      };
    }
  },
});
