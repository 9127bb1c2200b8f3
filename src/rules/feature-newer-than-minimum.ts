import { addTo } from "../core/graphs.js";
import { releaseName } from "../core/versions.js";
import { callOf } from "../model/call.js";
import { type FeatureUse, featuresNewerThanMinimum, requiredRelease } from "../model/features.js";
import type { CommandNode } from "../parser/syntax.js";
import { defineRule } from "./rule.js";

export const featureNewerThanMinimum = defineRule({
  id: "feature-newer-than-minimum",
  severity: "warning",
  precision: "high",
  summary: "A command, keyword or expression is newer than the CMake version that the project requires.",
  evidence: "one-command",

  *check(model) {
    // Which tests of the version lead to swept code is not known.
    if (model.configuration.kind === "sweep") return;
    const usesByVersion = new Map<string, FeatureUse[]>();
    const seen = new Set<CommandNode>();
    for (const use of featuresNewerThanMinimum(model)) {
      const { node } = callOf(use.at);
      if (!seen.has(node)) addTo(usesByVersion, use.since, use);
      seen.add(node);
    }
    for (const [version, [first, ...others]] of usesByVersion) {
      if (!first) continue;
      const minimum = releaseName(requiredRelease(model, callOf(first.at)) ?? 0);
      yield {
        at: first.at,
        message: `${first.feature} needs CMake ${version}, but the project requires only ${minimum}.`,
        related: others.map(({ at }) => ({ at, label: `this needs ${version} too` })),
        help: `Require ${version} in cmake_minimum_required(), or test CMAKE_VERSION before each use.`,
        group: `${model.configuration.root} ${version}`,
      };
    }
  },
});
