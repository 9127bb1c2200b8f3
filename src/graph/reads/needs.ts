import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import type { Step, Target } from "../../model/targets.js";
import {
  absentFilesLinkedBy,
  dependenciesOf,
  exists,
  holdingOf,
  interfaceLinksOf,
  isCompiled,
  linkDependenciesOf,
  locationsOf,
  objectDependenciesOf,
  ownLinksOf,
  runsLinker,
  sourcesOf,
  stepsOf,
  targetOfFile,
} from "../../queries/targets/index.js";
import { type Access, type BuildAction, compileOf, linkOf } from "../order/actions.js";
import { isKnown, linkWriting } from "../writes/writers.js";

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

/** It is named only under a condition that the model cannot decide. */
function asGuess(need: Need): Need {
  return { ...need, basis: "guessed" };
}

export function dependsReadsOf(model: Model, step: Step, user?: Target): Need[] {
  return dependenciesOf(model, step).flatMap((each) => {
    if (each.kind !== "file") return [];
    const need = needOf(step, "depends", each, user);
    return each.isConditional ? asGuess(need) : need;
  });
}

export const needsAndGuessesOf = answeredPer((model, user: Target): readonly Need[] => {
  const needs: Need[] = [];
  if (user.isImported) return needs;
  const [compile, link] = [compileOf(model, user), linkOf(model, user)];
  const need = (action: BuildAction, how: Need["how"], use: PathUse): Need => needOf(action, how, use, user);
  for (const source of sourcesOf(model, user)) {
    const listed = need(compile, "source", source);
    const isOfBuildType = (): boolean => /^"?\$<\$<CONFIG:/.test(source.argument.node.text);
    needs.push(!source.isConditional ? listed : isOfBuildType() ? { ...listed, isConditional: true } : asGuess(listed));
  }
  for (const step of stepsOf(model, user)) {
    const isHeld = holdingOf(model, user).rules.get(step)?.isCertain !== false;
    for (const each of dependsReadsOf(model, step, user)) needs.push(isHeld ? each : asGuess(each));
  }
  for (const use of isCompiled(user) ? objectDependenciesOf(model, user) : [])
    needs.push(need(compile, "object-depends", use));
  for (const use of linkDependenciesOf(model, user).filter(({ path }) => !targetOfFile(model, path))) {
    const named = need(link, "link-depends", use);
    needs.push(use.isConditional ? asGuess(named) : named);
  }
  for (const use of runsLinker(user) ? absentFilesLinkedBy(model, user) : [])
    if (!linkWriting(model, use.path)) needs.push({ ...need(link, "link", use), imported: use.imported });
  return needs;
});

/** Of link items it holds only those that are absent when configuring ends, and are no built target's file. */
export const needsOf = answeredPer((model, user: Target): readonly Need[] =>
  needsAndGuessesOf(model, user).filter(isKnown),
);

function checkedInAmong(model: Model, uses: readonly PathUse[]): PathUse[] {
  return uses.filter(({ path }) => isWithin(path, SOURCE_ROOT) && exists(model, path));
}

const librariesInCheckout = answeredOnce((model: Model): ReadonlyMap<Target, readonly PathUse[]> => {
  const located = model.configuration.targets.map(
    (each) => [each, checkedInAmong(model, locationsOf(model, each))] as const,
  );
  return new Map(located.filter(([, files]) => files.length > 0));
});

/** The checked-in files that a target links or hands on, by their paths or as imported libraries. */
export function checkedInLinksOf(model: Model, user: Target): Need[] {
  const libraries = librariesInCheckout(model);
  return [ownLinksOf(model, user), interfaceLinksOf(model, user)]
    .flatMap(({ files, targets }) => [
      ...checkedInAmong(model, files),
      ...(libraries.size > 0 ? targets : []).flatMap(({ target }) => libraries.get(target) ?? []),
    ])
    .map((use) => needOf(linkOf(model, user), "link", use, user));
}

export function* allNeeds(model: Model): Generator<Need> {
  for (const target of model.configuration.targets) yield* needsOf(model, target);
}
