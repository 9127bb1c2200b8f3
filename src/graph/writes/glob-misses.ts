import { compareBytes } from "../../core/bytes.js";
import { addTo } from "../../core/graphs.js";
import { BUILD_ROOT, foldersUpFrom, isWithin, nameOf, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { countLeading } from "../../core/sorted.js";
import { hasWildcard, isFoundAsSource, matchesGlob } from "../../core/wildcards.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument, Place } from "../../model/call.js";
import type { Glob } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { effectsOf, workingDirectoryOf } from "../../queries/commands/index.js";
import { handMarks, lateFiles, outputsOf, runsLinker, targetFile } from "../../queries/targets/index.js";
import { programKind } from "../../shell/program-kinds.js";
import { buildFolders } from "./folders.js";
import { filesOfSteps, makersOf } from "./writers.js";

/** A file that does not exist until after configuring, or a folder that is only filled then. */
export interface LatePath {
  readonly path: string;
  /** What says so. */
  readonly at: Place;
  readonly step: Step | undefined;
}

interface LateFolder extends LatePath {
  /** Of an unknown program, a `given` folder is an argument, an `entered` one is where it runs, and a `stamped` one holds its output. */
  readonly sign: "filled" | "given" | "entered" | "stamped";
}

function* allLateFiles(model: Model): Generator<LatePath> {
  for (const path of filesOfSteps(model).keys())
    for (const { action, at } of makersOf(model, path)) yield { path, at, step: action };
  for (const [path, files] of lateFiles(model))
    for (const { output } of files) yield { path, at: output, step: undefined };
  for (const [path, marks] of handMarks(model))
    for (const { argument } of marks) yield { path, at: argument, step: undefined };
  for (const target of model.configuration.targets) {
    const hasFile = !target.isImported && (runsLinker(target) || target.type === "STATIC_LIBRARY");
    if (hasFile) yield { path: targetFile(model, target), at: target.nameArgument, step: undefined };
  }
}

/** Sorted by path, so that those of one folder stand together. */
const lateFileIndex = answeredOnce((model: Model): readonly LatePath[] =>
  [...allLateFiles(model)]
    .filter(({ path }) => model.configuration.files.kind(path) === "missing")
    .sort((left, right) => compareBytes(left.path, right.path)),
);

/** The part of a pattern before its first wildcard, up to a slash. */
export function fixedFolderOf(pattern: string): string {
  const parts = parentOf(pattern).split("/");
  const first = parts.findIndex(hasWildcard);
  return parts.slice(0, first < 0 ? undefined : first).join("/");
}

export function wouldMatch({ call, isRecursive }: Glob, pattern: Argument, path: string): boolean {
  return matchesGlob(pattern.value, path, isRecursive) && (call.name === "file" || isFoundAsSource(nameOf(path)));
}

/** The files that the pattern would find if it ran after the build. */
export function lateMatchesOf(model: Model, glob: Glob, pattern: Argument): LatePath[] {
  const index = lateFileIndex(model);
  const prefix = `${fixedFolderOf(pattern.value)}/`;
  let low = countLeading(index, ({ path }) => path < prefix);
  const matches: LatePath[] = [];
  for (let file = index[low]; file?.path.startsWith(prefix); file = index[++low]) {
    if (wouldMatch(glob, pattern, file.path)) matches.push(file);
  }
  return matches;
}

function* foldersOfStep(model: Model, step: Step): Generator<LateFolder> {
  const { writtenFolders, writes, mentions, writesUnknown } = effectsOf(model, step);
  for (const { path, argument } of [...writtenFolders, ...writes.filter(({ isGuess }) => isGuess)]) {
    yield { path, at: argument, step, sign: "filled" };
  }
  if (!writesUnknown) return;
  for (const { path, argument } of outputsOf(model, step))
    yield { path: parentOf(path), at: argument, step, sign: "stamped" };
  for (const { path, argument, invocation } of mentions)
    if (programKind(invocation) !== "text") yield { path, at: argument, step, sign: "given" };
  yield { path: workingDirectoryOf(model, step), at: step.workingDirectory ?? step.call, step, sign: "entered" };
}

const lateFolderIndex = answeredOnce((model: Model): ReadonlyMap<string, readonly LateFolder[]> => {
  const index = new Map<string, LateFolder[]>();
  for (const step of model.configuration.steps)
    for (const folder of foldersOfStep(model, step)) addTo(index, folder.path, folder);
  for (const { externalProject: project, nameArgument } of model.configuration.targets) {
    for (const path of project ? [project.sourceDirectory, project.binaryDirectory, project.installDirectory] : []) {
      addTo(index, path, { path, at: nameArgument, step: undefined, sign: "filled" });
    }
  }
  return index;
});

/**
 * For a pattern that found nothing: what fills its folder during the build, with files whose names are not known.
 * A folder that has other purposes, such as a directory's own build folder, counts only for a step that `isAwaited`.
 */
export function fillerOf(model: Model, pattern: Argument, isAwaited: (step: Step) => boolean): LatePath | undefined {
  const { files } = model.configuration;
  const searched = fixedFolderOf(pattern.value);
  if (files.kind(pattern.value) === "unknown") return undefined;
  for (let folder = searched; folder.length > 1; folder = parentOf(folder)) {
    const isShared = isWithin(folder, BUILD_ROOT)
      ? buildFolders(model).has(folder)
      : files.list(folder).some((name) => !name.startsWith("."));
    const counts = ({ step, sign }: LateFolder): boolean => {
      if (!isShared && sign !== "stamped") return true;
      if (step === undefined || !isAwaited(step)) return false;
      if (sign === "stamped") return !isShared;
      // A folder of checked-in files that a program is given is most likely its input.
      if (!isWithin(folder, BUILD_ROOT)) return sign === "filled" && folder === searched;
      return sign !== "entered" || step.kind === "target";
    };
    const filler = lateFolderIndex(model).get(folder)?.find(counts);
    if (filler || isShared) return filler;
  }
  return undefined;
}

/** For a pattern in a folder that the checkout lacks: an unknown program that is sent to work in a source folder above. */
export function builderAbove(
  model: Model,
  pattern: Argument,
  runsFirst: (step: Step) => boolean,
): LatePath | undefined {
  const searched = fixedFolderOf(pattern.value);
  if (model.configuration.files.kind(searched) !== "missing" || !model.isIgnoredByGit(`${searched}/file`))
    return undefined;
  return foldersUpFrom(searched)
    .flatMap((folder) => (isWithin(folder, SOURCE_ROOT) && lateFolderIndex(model).get(folder)) || [])
    .find(({ sign, step }) => sign === "entered" && step !== undefined && runsFirst(step));
}
