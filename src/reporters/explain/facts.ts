import { show } from "../../core/display.js";
import type { Span } from "../../core/source.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { workingDirectoryOf } from "../../queries/commands/index.js";
import {
  configuredFiles,
  editsThatRemake,
  type FileUser,
  type Maker,
  makersOf,
  usersOf,
  type Wait,
  waitsOf,
} from "../../queries/explain/index.js";
import { hasUnseenOrder, holdersOf, isBuiltByDefault, sourcesOf } from "../../queries/graph/index.js";
import { runsAtEveryBuild } from "../../queries/inputs/index.js";
import { describeStep } from "../../rules/shared/step-names.js";
import { type LintLocation, toLocation } from "../shared/location.js";

/** Plain data in ordinary text, as `explain --format json` prints it. */
export interface TargetFacts {
  readonly name: string;
  readonly type: Target["type"];
  readonly location: LintLocation;
  readonly isImported: boolean;
  readonly isBuiltByDefault: boolean;
  readonly sources: readonly string[];
  readonly waitsFor: readonly {
    readonly target: string;
    readonly reason: Wait["reason"];
    readonly through?: string;
    readonly isCertain: boolean;
    readonly location: LintLocation;
  }[];
  /** Code that could not be seen may add to the order. */
  readonly mayWaitForMore: boolean;
}

export interface MakerFacts {
  readonly maker: string;
  readonly how: Maker["how"] | "configuring";
  readonly location: LintLocation;
  /** The words of each command. */
  readonly commands: readonly (readonly string[])[];
  readonly workingDirectory?: string;
  /** The targets whose build runs it. */
  readonly runBy: readonly string[];
  readonly runsAtEveryBuild: boolean;
}

export interface FileFacts {
  readonly path: string;
  readonly madeBy: readonly MakerFacts[];
  readonly usedBy: readonly { readonly user: string; readonly how: FileUser["how"]; readonly location: LintLocation }[];
  readonly remadeByEditsOf: readonly string[];
}

/** `most` bounds the lists and the walks through the build, for those who want a short answer on each of many subjects. */
export function targetFacts(model: Model, target: Target, most = Infinity): TargetFacts {
  return {
    name: show(target.name),
    type: target.type,
    location: toLocation(target.nameArgument.node),
    isImported: target.isImported,
    isBuiltByDefault: isBuiltByDefault(model, target),
    sources: sourcesOf(model, target)
      .slice(0, most)
      .map(({ path }) => show(path)),
    waitsFor: waitsOf(model, target, most).map(({ target: other, reason, through, isCertain, argument }) => ({
      target: show(other.name),
      reason,
      ...(through && { through: show(through.name) }),
      isCertain,
      location: toLocation(argument.node),
    })),
    mayWaitForMore: hasUnseenOrder(model, target),
  };
}

function makerFacts(model: Model, { step, span, how }: Maker, most: number): MakerFacts {
  return {
    maker: describeStep(model, step),
    how,
    location: toLocation(span),
    commands: step.commands
      .slice(0, most)
      .map(({ words }) => [
        ...words.slice(0, most).map(({ value }) => show(value)),
        ...(words.length > most ? ["..."] : []),
      ]),
    workingDirectory: show(workingDirectoryOf(model, step)),
    runBy: holdersOf(model, step)
      .slice(0, most)
      .map(({ name }) => show(name)),
    runsAtEveryBuild: step.kind === "target" || (step.kind === "rule" && runsAtEveryBuild(model, step)),
  };
}

function configuringFacts(span: Span): MakerFacts {
  return {
    maker: "CMake",
    how: "configuring",
    location: toLocation(span),
    commands: [],
    runBy: [],
    runsAtEveryBuild: false,
  };
}

export function fileFacts(model: Model, path: string, most = Infinity): FileFacts {
  const configured = configuredFiles(model).get(path);
  const nameOf = (user: Step | Target): string =>
    "name" in user ? `the target '${show(user.name)}'` : describeStep(model, user);
  return {
    path: show(path),
    madeBy: [
      ...makersOf(model, path)
        .slice(0, most)
        .map((maker) => makerFacts(model, maker, most)),
      ...(configured ? [configuringFacts(configured)] : []),
    ],
    usedBy: usersOf(model, path)
      .slice(0, most)
      .map(({ user, how, span }) => ({
        user: nameOf(user),
        how,
        location: toLocation(span),
      })),
    remadeByEditsOf: editsThatRemake(model, path, most).map(show),
  };
}
