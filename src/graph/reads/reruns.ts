import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { couldBeSame } from "../../core/partly-known-paths.js";
import { isWithin } from "../../core/paths.js";
import { Reachability } from "../../core/reachability.js";
import type { Answer } from "../../core/truth.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { templatesByResult } from "../../queries/code/index.js";
import { outputsOf, producersOf } from "../../queries/targets/index.js";
import { headersReachedBy, mayBeIncluded } from "../headers/includes.js";
import { type Action, type BuildAction, isBuildAction, isStep } from "../order/actions.js";
import { isKnown, writersOf } from "../writes/writers.js";
import { couldRerunCMake } from "./configure-inputs.js";
import { isFolder } from "./inputs.js";
import { isNamedLikePlaceholder, isNeverWritten } from "./placeholders.js";
import { type Trigger, watchOf } from "./triggers.js";
import { unknownEntryBehind } from "./upstream.js";

/** The watches that have been worked out, which for any question are all that lie behind its action. */
class Watches {
  readonly watchers = new Map<string, Trigger[]>();
  readonly all: Reachability<Trigger>;
  /** Only the compiles, and the rules that are or seem never up to date. */
  readonly special: Reachability<Trigger>;
  private readonly indexed = new Set<Trigger>();

  constructor(model: Model) {
    const successors = (node: Trigger): readonly Trigger[] => {
      const { files, actions } = watchOf(model, node);
      if (!this.indexed.has(node)) for (const path of files) addTo(this.watchers, path, node);
      this.indexed.add(node);
      return actions;
    };
    this.all = new Reachability(successors, () => true);
    this.special = new Reachability(successors, (node) => node.kind === "compile" || idleness(model, node) !== "yes");
  }

  /** One file of a step stands for all of them, as a stamp does. */
  leadTo(reader: Trigger, path: string, writers: readonly Trigger[]): boolean {
    this.all.reaches(reader, reader);
    return [...writers, ...(this.watchers.get(path) ?? [])].some((node) => this.all.reaches(reader, node));
  }
}

const watchesOf = answeredOnce((model: Model) => new Watches(model));

/** Whether it is ever up to date, whatever its inputs do. Of a rule, only the name of an output may say no. */
const idleness = answeredPer((model, node: Trigger): Answer => {
  const outputs = node.kind === "rule" ? outputsOf(model, node) : [];
  if (node.kind !== "rule") return "yes";
  if (outputs.some((output) => isNeverWritten(model, node, output))) return "no";
  return outputs.some((output) => isNamedLikePlaceholder(model, node, output)) ? "unknown" : "yes";
});

/** Whether the step is never up to date, or depends on a rule that is not. */
export function runsAtEveryBuild(model: Model, step: Step): Answer {
  if (step.kind === "target" || step.target?.type === "UTILITY") return "yes";
  const behind = watchesOf(model)
    .special.marksFrom([step])
    .map((node) => idleness(model, node));
  return behind.includes("no") ? "yes" : behind.includes("unknown") ? "unknown" : "no";
}

/** Whether a compile behind the reader includes the file, or a header that is made from it. */
function isIncludedBehind(
  model: Model,
  reader: BuildAction,
  isMeant: (path: string) => boolean,
  path: string,
): boolean {
  const watches = watchesOf(model);
  const compiles = watches.special.marksFrom([reader]).filter((node) => node.kind === "compile");
  // Reading the sources of all of them pays only for a header.
  const targets = compiles
    .map(({ target }) => target)
    .filter((target) => mayBeIncluded(path) || (reader.kind === "event" && target === reader.target));
  return targets.some((target) =>
    [...headersReachedBy(model, target).keys()].some(
      (header) =>
        isMeant(header) ||
        producersOf(model, header).some(({ step }) =>
          watches.leadTo(
            step,
            path,
            producersOf(model, path).map((each) => each.step),
          ),
        ),
    ),
  );
}

/** Whether a change to the file, or to one in the folder, makes the action run again by what the build knows. */
export function rerunsOn(model: Model, reader: Action, path: string): Answer {
  if (reader.kind === "configure") return couldRerunCMake(model, path) ? "yes" : "no";
  // A dependency file is how a rule states what DEPENDS does not.
  if (!isBuildAction(reader) || watchOf(model, reader).files.has(path) || (isStep(reader) && reader.depfile))
    return "yes";
  const watches = watchesOf(model);
  const writers = writersOf(model, path)
    .filter(isKnown)
    .flatMap(({ action }) => (action.kind === "configure" ? [] : action));
  if (watches.leadTo(reader, path, writers)) return "yes";
  const isMeant = (file: string): boolean => isWithin(file, path);
  const behind = isFolder(model, path) ? watches.all.marksFrom([reader]) : [];
  if (behind.some((node) => [...watchOf(model, node).files].some(isMeant))) return "yes";
  if (isIncludedBehind(model, reader, isMeant, path)) return "yes";
  const isOpen = isStep(reader)
    ? unknownEntryBehind(model, reader)
    : [...watchOf(model, reader).files].some((file) => couldBeSame(file, path));
  return isOpen || hasHole(path.charAt(0)) ? "unknown" : "no";
}

/** The files that nothing makes, and whose change makes the build write this one again. It stops near `most`. */
export function editsThatRemake(model: Model, path: string, most: number): string[] {
  const reached = new Set<Trigger>(
    writersOf(model, path).flatMap(({ action }) => (action.kind === "configure" ? [] : action)),
  );
  const files = new Set(templatesByResult(model).get(path));
  for (const node of reached) {
    if (files.size >= most) break;
    const watch = watchOf(model, node);
    for (const file of watch.files) if (files.add(file).size >= most) break;
    for (const action of watch.actions) if (reached.add(action).size > most) break;
  }
  return [...files].filter((file) => !writersOf(model, file).some(isKnown));
}
