import { answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Step, Target } from "../../model/targets.js";
import { dependenciesOf, linkDependenciesOf, objectDependenciesOf } from "./dependencies.js";
import { holdingOf, stepsOf } from "./holders.js";
import { absentFilesLinkedBy, isCompiled, runsLinker } from "./links.js";
import { sourcesOf } from "./sources.js";
import { targetOfFile } from "./target-files.js";

/** A file that a target's build names, whatever the build type. */
export interface Need extends PathUse {
  readonly how: "source" | "depends" | "object-depends" | "link-depends" | "link";
  /** The step whose DEPENDS it is in. */
  readonly step?: Step;
  /** The imported target whose location is linked. */
  readonly imported?: Target;
}

/** Of link items it holds only those that are absent when configuring ends, and are no built target's file. */
export const needsOf = answeredPer((model, target: Target): readonly Need[] => {
  const needs: Need[] = [];
  if (target.isImported) return needs;
  for (const { path, argument, isConditional } of sourcesOf(model, target))
    if (!isConditional) needs.push({ path, argument, how: "source" });
  for (const step of stepsOf(model, target)) {
    if (holdingOf(model, target).rules.get(step)?.isCertain === false) continue;
    for (const dependency of dependenciesOf(model, step)) {
      if (dependency.kind === "file" && !dependency.isConditional)
        needs.push({ path: dependency.path, argument: dependency.argument, how: "depends", step });
    }
  }
  for (const use of isCompiled(target) ? objectDependenciesOf(model, target) : [])
    needs.push({ ...use, how: "object-depends" });
  for (const { path, argument, isConditional } of linkDependenciesOf(model, target))
    if (!isConditional && !targetOfFile(model, path)) needs.push({ path, argument, how: "link-depends" });
  for (const use of runsLinker(target) ? absentFilesLinkedBy(model, target) : [])
    if (targetOfFile(model, use.path)?.isImported !== false) needs.push({ ...use, how: "link" });
  return needs;
});

export function* allNeeds(model: Model): Generator<readonly [Target, Need]> {
  for (const target of model.configuration.targets) for (const need of needsOf(model, target)) yield [target, need];
}
