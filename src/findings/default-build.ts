import type { Claim } from "../evidence/shared/claim.js";
import { graphOf } from "../graph/index.js";
import type { Step, Target } from "../model/targets.js";

/** For the reports that do not say how CMake shows them: Ninja refuses the build file, whichever target is built. */
const SPOILS_BUILD_FILE = new Set(["make-syntax", "duplicate-output"]);
/** The same where the report names no step or target either. */
const STOPS_BUILD = new Set([
  "dependency-cycle",
  "generated-header-not-on-include-path",
  "glob-generated-sources",
  "target-named-like-output",
]);

/** Whether it is an error at which configuring the user's own project stops, or a plain `cmake --build` of it. */
export function stopsBuild(claim: Claim): boolean {
  const { model, rule, report } = claim;
  const { kind, root, generator } = model.configuration;
  if (rule.severity !== "error" || kind !== "project" || model.isCopy(root)) return false;
  const isPartOfBuild = (subject: Step | Target): boolean => graphOf(model).goalOf(subject) === "default";
  const { shownBy } = report;
  if (shownBy?.kind === "refused") return (shownBy.generator ?? generator) === generator;
  if (shownBy?.kind === "fails-alone") return !shownBy.goal || isPartOfBuild(shownBy.goal);
  const uses = report.harm?.in?.filter((each) => each !== undefined) ?? [];
  if (SPOILS_BUILD_FILE.has(rule.id) || (uses.length === 0 && STOPS_BUILD.has(rule.id))) return true;
  return uses.some(isPartOfBuild);
}
