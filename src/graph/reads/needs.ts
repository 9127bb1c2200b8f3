import { answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Step, Target } from "../../model/targets.js";
import {
  absentFilesLinkedBy,
  dependenciesOf,
  holdingOf,
  isCompiled,
  linkDependenciesOf,
  objectDependenciesOf,
  runsLinker,
  sourcesOf,
  stepsOf,
  targetOfFile,
} from "../../queries/targets/index.js";
import { type Access, type BuildAction, compileOf, linkOf } from "../order/actions.js";
import { linkWriting } from "../writes/writers.js";

/** A file that the build of a target names. */
export interface Need extends Access<BuildAction>, PathUse {
  readonly at: Argument;
  readonly how: "source" | "depends" | "object-depends" | "link-depends" | "link";
  /** None for the DEPENDS of a rule that no target holds. */
  readonly user: Target | undefined;
  /** It is named only for some build type. */
  readonly isConditional?: boolean;
  /** The imported target whose location is linked. */
  readonly imported?: Target | undefined;
}

function needOf(action: BuildAction, how: Need["how"], { path, argument }: PathUse, user: Target | undefined): Need {
  return { action, path, basis: "declared", at: argument, argument, how, user };
}

export function dependsReadsOf(model: Model, step: Step, user?: Target): Need[] {
  return dependenciesOf(model, step).flatMap((each) =>
    each.kind === "file" && !each.isConditional ? needOf(step, "depends", each, user) : [],
  );
}

/** Of link items it holds only those that are absent when configuring ends, and are no built target's file. */
export const needsOf = answeredPer((model, user: Target): readonly Need[] => {
  const needs: Need[] = [];
  if (user.isImported) return needs;
  const [compile, link] = [compileOf(model, user), linkOf(model, user)];
  const need = (action: BuildAction, how: Need["how"], use: PathUse): Need => needOf(action, how, use, user);
  for (const source of sourcesOf(model, user)) {
    if (!source.isConditional) needs.push(need(compile, "source", source));
    else if (/^"?\$<\$<CONFIG:/.test(source.argument.node.text))
      needs.push({ ...need(compile, "source", source), isConditional: true });
  }
  for (const step of stepsOf(model, user)) {
    if (holdingOf(model, user).rules.get(step)?.isCertain === false) continue;
    for (const each of dependsReadsOf(model, step, user)) needs.push(each);
  }
  for (const use of isCompiled(user) ? objectDependenciesOf(model, user) : [])
    needs.push(need(compile, "object-depends", use));
  for (const use of linkDependenciesOf(model, user))
    if (!use.isConditional && !targetOfFile(model, use.path)) needs.push(need(link, "link-depends", use));
  for (const use of runsLinker(user) ? absentFilesLinkedBy(model, user) : [])
    if (!linkWriting(model, use.path)) needs.push({ ...need(link, "link", use), imported: use.imported });
  return needs;
});

export function* allNeeds(model: Model): Generator<Need> {
  for (const target of model.configuration.targets) yield* needsOf(model, target);
}
