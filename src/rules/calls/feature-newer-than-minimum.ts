import { releaseName, releaseNumber } from "../../core/versions.js";
import { graphOf } from "../../graph/index.js";
import { MOST_STEPS } from "../../queries/configuring/index.js";
import {
  type Call,
  callOf,
  defineLintRule,
  guardsOf,
  type Harm,
  harmless,
  type Model,
  originsOf,
  show,
  Topic,
} from "../shared/index.js";
import { type FeatureUse, featuresNewerThanMinimum, requiredVersion } from "./checks/features.js";
import { releaseNeededByPackages } from "./checks/package-minimum.js";

/** A check that would have stopped CMake does not count: whoever builds at all has passed it. */
function needsOtherChoices({ configuration: { flips } }: Model, { guard }: Call): boolean {
  const tests = flips.size > 0 ? [...guardsOf(guard)].filter(({ passedAt }) => passedAt === undefined) : [];
  return tests.some(({ reads }) =>
    [...originsOf(reads, Topic.choice, MOST_STEPS)].some((origin) => origin.kind === "choice" && flips.has(origin.id)),
  );
}

/** Nothing where the default build fails with an older CMake. */
function lesserHarmOf(model: Model, { at, since, isPassedOver }: FeatureUse): Partial<Harm> | undefined {
  const needed = releaseNeededByPackages(model);
  if (releaseNumber(since) <= needed)
    return harmless(`A package that the project always loads needs CMake ${releaseName(needed)} itself.`);
  if (isPassedOver) return { effect: "wrong-value", needs: "old-cmake" };
  return needsOtherChoices(model, callOf(at)) ? { needs: "old-cmake" } : undefined;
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
        return { ...use, step, release: releaseNumber(use.since), lesser: lesserHarmOf(model, use) };
      })
      .sort((left, right) => right.release - left.release);
    // To require what the default build needs cures every use of something older too.
    const highest = uses.find(({ lesser, step }) => !lesser && !(step && graphOf(model).goalOf(step) === "by-hand"));
    for (const { at, feature, since, release, step, lesser, isPassedOver } of uses) {
      const cure = highest && highest.release > release ? highest.since : since;
      const required = show(requiredVersion(model, callOf(at)) ?? "");
      const outcome = isPassedOver ? "misreads this call" : "fails here";
      yield {
        at,
        message: `CMake ${required}, which the project allows, ${outcome}: ${feature} needs CMake ${since}.`,
        help: `Require ${since} in cmake_minimum_required(), or test CMAKE_VERSION before each use.`,
        harm: { ...lesser, in: [step] },
        group: { key: `${root} ${cure}`, label: `this needs ${since}${cure === since ? " too" : ""}` },
      };
    }
  },
});
