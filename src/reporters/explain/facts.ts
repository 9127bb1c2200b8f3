import { show } from "../../core/display.js";
import { groupsOf } from "../../core/graphs.js";
import { lineOf } from "../../core/positions.js";
import {
  type Action,
  type FileRead,
  graphOf,
  hasUnseenOrder,
  isStep,
  runnersOf,
  type Wait,
  type Writer,
  waitsOf,
} from "../../graph/index.js";
import type { Model } from "../../model/model.js";
import { spanAt } from "../../model/places.js";
import type { Target } from "../../model/targets.js";
import { workingDirectoryOf } from "../../queries/commands/index.js";
import { outputsOf, sourcesOf } from "../../queries/targets/index.js";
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
  readonly how: "output" | "byproduct" | "undeclared" | "link" | "configuring";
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
  readonly usedBy: readonly { readonly user: string; readonly how: FileRead["how"]; readonly location: LintLocation }[];
  readonly remadeByEditsOf: readonly string[];
}

/** `most` bounds the lists and the walks through the build, for those who want a short answer on each of many subjects. */
export function targetFacts(model: Model, target: Target, most = Infinity): TargetFacts {
  return {
    name: show(target.name),
    type: target.type,
    location: toLocation(target.nameArgument.node),
    isImported: target.isImported,
    isBuiltByDefault: graphOf(model).goalOf(target) === "default",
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

function describeAction(model: Model, action: Action): string {
  if (isStep(action)) return describeStep(model, action);
  if (action.kind === "configure") return "CMake";
  if (action.kind === "test")
    return `the test at line ${lineOf(action.use.call.node.file, action.use.call.node.start)}`;
  return action.kind === "install" ? "the installation" : `the target '${show(action.target.name)}'`;
}

function howMade(model: Model, { action, basis, path }: Writer): MakerFacts["how"] {
  if (!isStep(action)) return action.kind === "link" ? "link" : "configuring";
  if (basis !== "declared") return "undeclared";
  return outputsOf(model, action).some((output) => output.path === path) ? "output" : "byproduct";
}

function makerFacts(model: Model, writer: Writer, most: number): MakerFacts {
  const { action, at } = writer;
  const step = isStep(action) ? action : undefined;
  return {
    maker: describeAction(model, action),
    how: howMade(model, writer),
    location: toLocation(spanAt(at)),
    commands: (step?.commands ?? [])
      .slice(0, most)
      .map(({ words }) => [
        ...words.slice(0, most).map(({ value }) => show(value)),
        ...(words.length > most ? ["..."] : []),
      ]),
    ...(step && { workingDirectory: show(workingDirectoryOf(model, step)) }),
    runBy: runnersOf(model, action)
      .slice(0, most)
      .map(({ name }) => show(name)),
    runsAtEveryBuild: step !== undefined && graphOf(model).runsAtEveryBuild(step) === "yes",
  };
}

export function fileFacts(model: Model, path: string, most = Infinity): FileFacts {
  const graph = graphOf(model);
  // A file that configuring writes in several pieces has one maker.
  const writers = groupsOf(graph.writers(path), ({ action }) => action).map(([first]) => first);
  return {
    path: show(path),
    madeBy: writers.slice(0, most).map((writer) => makerFacts(model, writer, most)),
    usedBy: graph
      .readers(path)
      .slice(0, most)
      .map(({ action, how, at }) => ({ user: describeAction(model, action), how, location: toLocation(spanAt(at)) })),
    remadeByEditsOf: graph.editsThatRemake(path, most).map(show),
  };
}
