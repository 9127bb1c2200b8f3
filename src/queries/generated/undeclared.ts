import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { couldBeSame } from "../../core/partly-known-paths.js";
import { BUILD_ROOT, isWithin, nameOf, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { gapCouldMake } from "../../interpreter/state/gaps.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Call, Place } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { hasTrait } from "../../shell/tool-calls.js";
import { couldWrite, effectsOf, lastingWrites, writersOf } from "../commands/index.js";
import {
  declaredFiles,
  dependenciesOf,
  exists,
  handMarks,
  isBuiltByDefault,
  lateFiles,
  producersOf,
  stepsOf,
  targetsBuiltWith,
} from "../graph/index.js";
import { likelyWritersOfHeader } from "./guessed-headers.js";
import { sideProductsOf } from "./side-products.js";

/** A step that makes a file without declaring it. */
export interface UndeclaredWriter {
  readonly step: Step;
  readonly at: Place;
  /** False where it is only inferred: an unknown tool is given the absent file's path, or fills its folder. */
  readonly isSeen: boolean;
}

/** The files that no step declares and some command line, other than an external project's, names as its result. */
export const undeclaredFiles = answeredOnce((model: Model): ReadonlyMap<string, readonly UndeclaredWriter[]> => {
  const index = new Map<string, UndeclaredWriter[]>();
  for (const step of model.configuration.steps) {
    if (isExternalProject(step)) continue;
    const effects = effectsOf(model, step);
    for (const { path, argument } of [...lastingWrites(effects), ...sideProductsOf(model, step)]) {
      if (producersOf(model, path).length === 0) addTo(index, path, { step, at: argument, isSeen: true });
    }
    if (effects.mentions.length === 0) continue;
    const inputs = new Set(dependenciesOf(model, step).map((input) => input.kind === "file" && input.path));
    for (const { path, argument } of effects.mentions) {
      if (!nameOf(path).includes(".") || inputs.has(path) || producersOf(model, path).length > 0) continue;
      if (isAbsent(model, path)) addTo(index, path, { step, at: argument, isSeen: false });
    }
  }
  return index;
});

/** The files that the commands of external projects are seen to write. */
export function filesOfExternalProjects(model: Model): string[] {
  const projects = model.configuration.steps.filter(isExternalProject);
  return projects.flatMap((step) =>
    lastingWrites(effectsOf(model, step)).flatMap((use) => (use.isGuess ? [] : use.path)),
  );
}

/** An external project is named by its name, whichever of its steps writes the file. */
function placeOf(step: Step, word: Place): Place {
  return (isExternalProject(step) && step.target?.nameArgument) || word;
}

/** A prefix counts only as a folder of its own, and not if it holds this project's build too. */
function externalFoldersOf({ kind, target, directory }: Step): string[] {
  const external = kind === "target" ? target?.externalProject : undefined;
  if (!external) return [];
  const { binaryDirectory, installDirectory, installPrefix: prefix } = external;
  const isOwn = prefix !== undefined && isWithin(prefix, BUILD_ROOT) && !isWithin(directory.binary, prefix);
  return [binaryDirectory, installDirectory, ...(isOwn ? [prefix] : [])];
}

const fillersByFolder = answeredOnce((model: Model) => {
  const index = new Map<string, UndeclaredWriter[]>();
  for (const step of model.configuration.steps) {
    for (const { path, argument, copyOf } of effectsOf(model, step).writtenFolders) {
      if (copyOf === undefined && isWithin(path, BUILD_ROOT))
        addTo(index, path, { step, at: placeOf(step, argument), isSeen: false });
    }
    for (const folder of new Set(externalFoldersOf(step)))
      addTo(index, folder, { step, at: step.target?.nameArgument ?? step.call, isSeen: false });
  }
  return index;
});

/** The steps that fill a folder above the file: external projects, and tools that are told where their results go. */
export function fillersOf(model: Model, path: string): UndeclaredWriter[] {
  const fillers: UndeclaredWriter[] = [];
  for (let folder = parentOf(path); folder.length > 1; folder = parentOf(folder))
    fillers.push(...(fillersByFolder(model).get(folder) ?? []));
  return fillers;
}

/** The steps whose command lines name a file that nothing declares as their result. Those seen to write it come first. */
export const undeclaredWritersOf = answeredPer((model, path: string): readonly UndeclaredWriter[] => {
  if (producersOf(model, path).length > 0) return [];
  const seen = writersOf(model, path).map(({ step, use }) => ({ step, at: placeOf(step, use.argument), isSeen: true }));
  if (seen.length > 0) return seen;
  const likely = (): UndeclaredWriter[] =>
    likelyWritersOfHeader(model, path).map(({ step, at }) => ({ step, at, isSeen: false }));
  return undeclaredFiles(model).get(path) ?? likely();
});

export function isExternalProject({ kind, target }: Step): boolean {
  return kind === "target" && target?.externalProject !== undefined;
}

/** The steps that run in a build of the target and may write files that their command lines do not name. */
const opaqueStepsBehind = answeredPer((model, target: Target): readonly Step[] =>
  [...new Set(targetsBuiltWith(model, target).flatMap((built) => stepsOf(model, built)))].filter((step) => {
    const { writesUnknown, writes, writtenFolders } = effectsOf(model, step);
    return (
      writesUnknown || isExternalProject(step) || writtenFolders.length > 0 || writes.some(({ path }) => hasHole(path))
    );
  }),
);

/** The steps of the target, and of all that it waits for, that may write the file unseen. */
export function possibleWritersBehind(model: Model, target: Target, path: string): Step[] {
  return opaqueStepsBehind(model, target).filter(
    (step) => isExternalProject(step) || couldWrite(model, step, path) !== "no",
  );
}

/** The paths that a step's programs are given, or are started in. */
function placesGivenTo(model: Model, step: Step): string[] {
  const { mentions, unknownWriters } = effectsOf(model, step);
  const prefix = step.target?.externalProject?.installPrefix;
  return [
    ...mentions.map(({ path }) => path),
    ...unknownWriters.map(({ invocation }) => invocation.workingDirectory),
    ...(prefix === undefined ? [] : [prefix]),
  ];
}

function runsBuildTool(model: Model, step: Step): boolean {
  return effectsOf(model, step).unknownWriters.some(({ invocation }) => hasTrait(invocation, "build-tool"));
}

/** Of the steps that the user waits for, the one that runs another build in a folder nearest above the file. */
export function foreignBuilderOf(model: Model, user: Target, path: string): UndeclaredWriter | undefined {
  const builders = possibleWritersBehind(model, user, path).filter(
    (step) => step.kind === "target" || (step.kind === "rule" && runsBuildTool(model, step)),
  );
  for (let folder = parentOf(path); folder.length > 1; folder = parentOf(folder)) {
    // Any command may be started in the project's own folders.
    const isOwnFolder = [user.directory.source, user.directory.binary].some((own) => isWithin(own, folder));
    const step = builders.find(
      (builder) => (!isOwnFolder || isExternalProject(builder)) && placesGivenTo(model, builder).includes(folder),
    );
    if (step) return { step, at: step.target?.nameArgument ?? step.call, isSeen: false };
  }
  return undefined;
}

const MADE_BY_CMAKE =
  /\/(?:CMakeFiles|[^/]*_autogen)(?:\/|$)|\/(?:CMakeCache\.txt|compile_commands\.json|Makefile|build\.ninja|cmake_install\.cmake|C(?:Pack\w*Config|TestTestfile)\.cmake)$/;

const writtenPathsWithHoles = answeredOnce((model: Model): readonly string[] => {
  const written = model.configuration.fileAccesses.filter(({ action }) => /^(?:write|append)/.test(action));
  const paths = new Set([
    ...declaredFiles(model).keys(),
    ...lateFiles(model).keys(),
    ...handMarks(model).keys(),
    ...written.map(({ path }) => path),
  ]);
  return [...paths].filter((path) => hasHole(path) && !isOutsidePath(path));
});

export function isMadeByCMake(path: string): boolean {
  return isWithin(path, BUILD_ROOT) && MADE_BY_CMAKE.test(path);
}

export function fitsPartlyKnownOutput(model: Model, path: string): boolean {
  return writtenPathsWithHoles(model).some((written) => couldBeSame(written, path));
}

/** Such a script often fetches what the project needs, into a folder that git ignores. */
const configuresWithOwnProgram = answeredOnce(({ configuration }: Model): boolean =>
  configuration.processes.some(({ commands }) =>
    commands.some(({ words }) => isWithin(words[0]?.value ?? "", SOURCE_ROOT)),
  ),
);

/** Whether something that the model cannot see could write or declare this file. */
export function couldBeMadeUnseen(model: Model, path: string, before?: Call): boolean {
  return (
    gapCouldMake(model.configuration, path, before) ||
    isMadeByCMake(path) ||
    (configuresWithOwnProgram(model) && isWithin(path, SOURCE_ROOT) && model.isIgnoredByGit(path)) ||
    fitsPartlyKnownOutput(model, path)
  );
}

/** Whether the file is known not to be there when configuring ends. */
export function isAbsent({ configuration }: Model, path: string): boolean {
  return configuration.files.kind(path) === "missing";
}

/** Whether the file is known not to be there when the build starts. */
export function isAbsentAtBuild(model: Model, path: string): boolean {
  return isAbsent(model, path) && !lateFiles(model).has(path) && !couldBeMadeUnseen(model, path);
}

/** Whether the build must make the file before anything can use it. */
export function mustBeBuilt(model: Model, path: string): boolean {
  return !exists(model, path) && !lateFiles(model).has(path);
}

/** The external projects under whose binary or install folder the file lies, nearest first. */
export function externalProjectsAround(model: Model, path: string): UndeclaredWriter[] {
  return fillersOf(model, path).filter(({ step }) => isExternalProject(step));
}

/** The keyword under which a step declares a file that it writes. */
export function declaringKeyword(step: Step): string {
  if (step.kind === "rule") return "OUTPUT";
  return isExternalProject(step) ? "BUILD_BYPRODUCTS" : "BYPRODUCTS";
}

/** Whether several targets outside the default build write the file, so that the user runs one of them first. */
export const isChosenByHand = answeredPer((model, path: string): boolean => {
  const writers = undeclaredWritersOf(model, path);
  return (
    writers.length > 1 &&
    writers.every(({ step: { target }, isSeen }) => isSeen && target && !isBuiltByDefault(model, target))
  );
});
