import { addTo } from "../../core/graphs.js";
import { graphOf } from "../../graph/index.js";
import { couldWrite, declaredBy, effectsOf, lastingWrites } from "../../queries/commands/index.js";
import {
  dependenciesOf,
  lateFiles,
  namesAsDependency,
  producersOf,
  targetOfFile,
} from "../../queries/targets/index.js";
import type { FileUse } from "../../shell/effect-log.js";
import {
  answeredPer,
  extensionOf,
  foldersUpFrom,
  isInSourceOrBuildTree,
  type Model,
  nameOf,
  type PathUse,
  type Premise,
  parentOf,
  resolve,
  type Step,
  unknownIf,
} from "../shared/index.js";

const STAMP = /stamp|\.(?:done|ok|checked)$/i;

/** Indexed, since a rule may have thousands of outputs. */
export const usesOf = answeredPer((model, rule: Step) => {
  const effects = effectsOf(model, rule);
  const { reads, writes, mentions, madeDirectories } = effects;
  const declared = new Set(declaredBy(model, rule).map(({ path }) => path));
  const undeclaredByName = (uses: readonly FileUse[]): ReadonlyMap<string, FileUse[]> => {
    const index = new Map<string, FileUse[]>();
    for (const use of uses) if (!declared.has(use.path)) addTo(index, nameOf(use.path), use);
    return index;
  };
  return {
    scripts: new Map(reads.filter(({ isRun }) => isRun).map((use) => [use.path, use])),
    folders: new Set([...madeDirectories, ...writes].flatMap(({ path }) => foldersUpFrom(path))),
    written: undeclaredByName(lastingWrites(effects)),
    mentioned: undeclaredByName(mentions),
  };
});

/** The rule takes care to write only on change, and yet makes each rule that depends on it run again. */
function defeatsItself(model: Model, rule: Step, { path }: PathUse): boolean {
  const dependsOnIt = (step: Step): boolean => step.kind === "rule" && namesAsDependency(model, step, path);
  const { writes } = effectsOf(model, rule);
  return (
    writes.length > 0 &&
    writes.every(({ manner }) => manner === "if-changed") &&
    model.configuration.steps.some(dependsOnIt)
  );
}

export function excuseFor(model: Model, rule: Step, output: PathUse, written: FileUse): Premise[] | undefined {
  const isTask = isTaskName(output, written, effectsOf(model, rule).writtenFolders);
  const mayBeMeant = isTask ? !defeatsItself(model, rule, output) : isAction(model, rule, written);
  return mayBeMeant ? unknownIf(true, "reruns", { step: rule }) : undefined;
}

/** A bare word for a rule that fills a folder, or writes into another one, names the task and no file. */
function isTaskName({ path }: PathUse, written: FileUse, folders: readonly FileUse[]): boolean {
  if (extensionOf(path) !== "" || STAMP.test(nameOf(path))) return false;
  return folders.includes(written) || parentOf(written.path) !== parentOf(path);
}

/** A rule without inputs that touches a checked-in file has an OUTPUT only in order to run at every build. */
function isAction(model: Model, rule: Step, { path, invocation }: FileUse): boolean {
  const touches = [invocation.program, ...invocation.words].some(({ value }) => /^touch(?:_nocreate)?$/.test(value));
  return touches && dependenciesOf(model, rule).length === 0 && model.configuration.files.kind(path) === "file";
}

/** A later command would fail without the file, so an earlier one that is not understood writes it. */
export function isReadBack(model: Model, rule: Step, path: string): boolean {
  const { reads, unknownWriters } = effectsOf(model, rule);
  const isAfterUnknown = ({ order }: FileUse): boolean => order > (unknownWriters[0]?.order ?? Infinity);
  return unknownWriters.length > 0 && reads.some((use) => use.path === path && isAfterUnknown(use));
}

/** A relative OUTPUT that spells the script means a file of the build tree, which nothing writes. */
export function scriptOfSameName(model: Model, rule: Step, { path, argument }: PathUse): FileUse | undefined {
  const script = usesOf(model, rule).scripts.get(resolve(rule.directory.source, argument.value));
  if (!script || isMadeByOthers(model, path)) return undefined;
  return effectsOf(model, rule).mentions.some((use) => use.path === path) ? undefined : script;
}

export function outputLeavesBuildTree({ path, argument }: PathUse): boolean {
  return argument.value.includes("..") && !isInSourceOrBuildTree(path);
}

export function isMadeByOthers(model: Model, path: string): boolean {
  return (
    graphOf(model).isWrittenByCommand(path) || lateFiles(model).has(path) || targetOfFile(model, path) !== undefined
  );
}

/** A rule may only declare a file that something it waits for leaves behind. */
export function reliesOnOthers(model: Model, rule: Step, path: string): boolean {
  return dependenciesOf(model, rule).some((dependency) => {
    if (dependency.kind === "target") return dependency.target.externalProject !== undefined;
    const producers = dependency.kind === "file" ? producersOf(model, dependency.path) : [];
    return !effectsOf(model, rule).reads.length && producers.some(({ step }) => couldWrite(model, step, path) !== "no");
  });
}

/** A check of files is meant to run only when they change. Other rules that write nothing are meant to run always. */
export function isMeantAsStamp(model: Model, rule: Step, path: string): boolean {
  if (rule.commands.length === 0 || !dependenciesOf(model, rule).some(({ kind }) => kind === "file")) return false;
  return (
    STAMP.test(nameOf(path)) || (extensionOf(path) !== "" && effectsOf(model, rule).reads.some(({ isRun }) => !isRun))
  );
}
