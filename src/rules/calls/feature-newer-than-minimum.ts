import { releaseName, releaseNumber } from "../../core/versions.js";
import { graphOf } from "../../graph/index.js";
import { MOST_STEPS } from "../../queries/configuring/index.js";
import { type Call, callOf, defineLintRule, guardsOf, type Model, originsOf, show, Topic } from "../shared/index.js";
import { type FeatureUse, featuresNewerThanMinimum, requiredVersion } from "./checks/features.js";
import { releaseNeededByPackages } from "./checks/package-minimum.js";

/** A check that would have stopped CMake does not count: whoever builds at all has passed it. */
function needsOtherChoices({ configuration: { flips } }: Model, { guard }: Call): boolean {
  const tests = flips.size > 0 ? [...guardsOf(guard)].filter(({ passedAt }) => passedAt === undefined) : [];
  return tests.some(({ reads }) =>
    [...originsOf(reads, Topic.choice, MOST_STEPS)].some((origin) => origin.kind === "choice" && flips.has(origin.id)),
  );
}

function littleHarmOf(model: Model, { at, since, isPassedOver }: FeatureUse): string | undefined {
  if (isPassedOver) return "An older CMake passes the keyword over.";
  const needed = releaseNeededByPackages(model);
  if (releaseNumber(since) <= needed)
    return `A package that the project always loads needs CMake ${releaseName(needed)} itself.`;
  return needsOtherChoices(model, callOf(at)) ? "With the defaults, an older CMake does not get here." : undefined;
}

export const featureNewerThanMinimum = defineLintRule({
  id: "feature-newer-than-minimum",
  harm: "stops",
  precision: "high",
  summary: "A command, keyword or expression is newer than the CMake version that the project requires.",
  evidence: "one-command",

  *check(model) {
    // Which tests of the version lead to swept code is not known.
    if (model.configuration.kind === "sweep") return;
    const { root, steps } = model.configuration;
    const uses = [...featuresNewerThanMinimum(model)]
      .map((use) => {
        const step = use.isPartOfStep ? steps.find(({ call }) => call === callOf(use.at)) : undefined;
        return { ...use, step, release: releaseNumber(use.since), littleHarm: littleHarmOf(model, use) };
      })
      .sort((left, right) => right.release - left.release);
    // To require what the default build needs cures every use of something older too.
    const highest = uses.find(
      ({ littleHarm, step }) => !littleHarm && !(step && graphOf(model).goalOf(step) === "by-hand"),
    );
    for (const { at, feature, since, release, step, littleHarm } of uses) {
      const cure = highest && highest.release > release ? highest.since : since;
      yield {
        at,
        message: `${feature} needs CMake ${since}, but the project requires only ${show(requiredVersion(model, callOf(at)) ?? "")}.`,
        help: `Require ${since} in cmake_minimum_required(), or test CMAKE_VERSION before each use.`,
        harm: { in: [step] },
        littleHarm,
        group: { key: `${root} ${cure}`, label: `this needs ${since}${cure === since ? " too" : ""}` },
      };
    }
  },
});
