import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { couldBeWithin } from "../../core/partly-known-paths.js";
import { BUILD_ROOT, foldersUpFrom, isWithin, parentOf, resolve } from "../../core/paths.js";
import { gapCouldMake } from "../../interpreter/state/gaps.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Step, type Target } from "../../model/targets.js";
import {
  commandsOf,
  declaredBy,
  effectsOf,
  targetDirectories,
  workingDirectoryOf,
} from "../../queries/commands/index.js";
import { evaluateExpressions } from "../../queries/expressions/index.js";
import {
  dependenciesOf,
  holdersOf,
  lateFiles,
  producersOf,
  stepsOf,
  targetNamed,
} from "../../queries/targets/index.js";
import type { Invocation } from "../../shell/invocations.js";
import { cmakeMode, toolName } from "../../shell/programs.js";
import { runsByDefault, runsOrAwaits } from "../order/order.js";

const KEPT_BY_CMAKE = /\/(?:CMakeFiles|Testing|_deps|[^/]*_autogen|[^/]*\.(?:dir|app|framework|bundle))(?:\/|$)/;

/** The build folder of each directory. */
export const buildFolders = answeredOnce(
  ({ configuration }: Model) => new Set(configuration.directories.map(({ binary }) => binary)),
);

/** The folders that CMake itself makes when it generates or links. */
const cmakeFolders = answeredOnce((model: Model): ReadonlySet<string> => {
  const { directories, targets } = model.configuration;
  const outputFolders = (target: Target): string[] =>
    [...target.properties.keys()]
      .filter((name) => /_(?:OUTPUT|MODULE)_DIRECTORY/.test(name))
      .map((name) =>
        evaluateExpressions(model, propertyValue(target.properties, name) ?? "", {
          target,
          directory: target.directory,
        }),
      )
      .map((folder) => resolve(target.directory.binary, folder));
  const folders = [
    ...targetDirectories(model),
    ...targets.flatMap(outputFolders),
    ...directories.map(({ binary }) => binary),
    ...[...lateFiles(model).keys()].map(parentOf),
    ...targets.flatMap(externalFolders),
  ];
  return new Set([...new Set(folders)].flatMap(foldersUpFrom));
});

function externalFolders({ externalProject: project }: Target): string[] {
  return project ? [project.sourceDirectory, project.binaryDirectory, project.installDirectory] : [];
}

/** The folders that a step makes or may make, each with the position of the program that does. */
function foldersMadeBy(model: Model, step: Step): { path: string; order: number }[] {
  const { madeDirectories, writes, writtenFolders, mentions, unknownWriters } = effectsOf(model, step);
  const [unknown] = unknownWriters;
  const needed = new Set([...writes.map(({ path, folder }) => folder === "needed" && parentOf(path))]);
  const neededFolders = writtenFolders.filter(({ folder }) => folder === "needed");
  const isLeftToTool = (path: string): boolean =>
    !needed.has(parentOf(path)) && !neededFolders.some((each) => isWithin(path, each.path));
  return [
    ...madeDirectories,
    ...writtenFolders.filter(({ folder }) => folder !== "needed"),
    ...writes
      .filter(({ folder }) => folder !== "needed")
      .map(({ path, order, isGuess }) => ({ path: isGuess ? path : parentOf(path), order })),
    ...mentions.filter(
      ({ path, invocation }) => producersOf(model, path).length === 0 && !isWithin(invocation.workingDirectory, path),
    ),
    ...(unknown
      ? declaredBy(model, step).flatMap(({ path }) => (isLeftToTool(path) ? [{ path, order: unknown.order }] : []))
      : []),
  ];
}

const folderMakers = answeredOnce((model: Model) => {
  const makers = new Map<string, Step[]>();
  const withHoles = new Set<string>();
  for (const step of model.configuration.steps) {
    const paths = foldersMadeBy(model, step).map(({ path }) => path);
    const start = workingDirectoryOf(model, step);
    for (const folder of new Set(paths.flatMap(foldersUpFrom)))
      if (!isWithin(start, folder)) addTo(makers, folder, step);
    for (const { path } of effectsOf(model, step).madeDirectories)
      if (hasHole(path) && !isOutsidePath(path)) withHoles.add(path);
  }
  return { makers, withHoles: [...withHoles] };
});

/** Whether some step makes this folder, or one below it, by a command that says so. */
export function isMadeByStep(model: Model, folder: string): boolean {
  const makes = (step: Step): boolean =>
    effectsOf(model, step).madeDirectories.some(({ path }) => isWithin(path, folder));
  return folderMakers(model).makers.get(folder)?.some(makes) ?? false;
}

/** The folders whose content the model cannot list, with the steps that fill them. None for an external project. */
const openFolders = answeredOnce((model: Model) => {
  const index = new Map<string, (Step | undefined)[]>();
  for (const folder of model.configuration.targets.flatMap(externalFolders)) addTo(index, folder, undefined);
  for (const step of model.configuration.steps) {
    for (const use of effectsOf(model, step).writtenFolders) {
      if (use.folder !== "needed" && use.copyOf === undefined) addTo(index, use.path, step);
    }
  }
  return index;
});

const copiedFolders = answeredOnce((model: Model) => {
  const index = new Map<string, string[]>();
  for (const step of model.configuration.steps) {
    for (const { path, copyOf } of effectsOf(model, step).writtenFolders)
      if (copyOf !== undefined) addTo(index, path, copyOf);
  }
  return index;
});

/** Whether the path may turn up below something unpacked, copied, linked or built by others than `user`. */
export function mayArriveWithFolder(model: Model, path: string, user: Step): boolean {
  const { files } = model.configuration;
  const isCopied = (folder: string, original: string): boolean =>
    !isWithin(original, model.configuration.root) || files.kind(original + path.slice(folder.length)) !== "missing";
  return foldersUpFrom(path).some(
    (folder) =>
      openFolders(model)
        .get(folder)
        ?.some((step) => step !== user) ||
      copiedFolders(model)
        .get(folder)
        ?.some((original) => isCopied(folder, original)) ||
      files.kind(folder) === "file",
  );
}

/** A step that this one names as a dependency, and that runs a program which may write anywhere. */
export function unknownWriterBefore(model: Model, step: Step): Step | undefined {
  const owners = step.target ? [step.target] : holdersOf(model, step);
  const added = owners.flatMap(
    ({ properties }) => propertyValue(properties, "MANUALLY_ADDED_DEPENDENCIES")?.split(";") ?? [],
  );
  const awaited = added.flatMap((name) => targetNamed(model, name) ?? []);
  const earlier = dependenciesOf(model, step).flatMap((dependency) => {
    if (dependency.kind === "target") return stepsOf(model, dependency.target);
    return dependency.kind === "file" ? producersOf(model, dependency.path).map((producer) => producer.step) : [];
  });
  const events = step.kind === "event" && step.target ? [step.target.step ?? [], step.target.events].flat() : [];
  return [...earlier, ...awaited.flatMap((target) => stepsOf(model, target)), ...events].find(
    (other) => other !== step && effectsOf(model, other).writesUnknown,
  );
}

export function followsUnknownWriter(model: Model, step: Step): boolean {
  return unknownWriterBefore(model, step) !== undefined;
}

/** Only the default build has an order that is known. In it, rules and events of other targets get the benefit of the doubt. */
function mayRunBefore(model: Model, maker: Step, step: Step): boolean {
  if (maker === step) return false;
  if (!runsByDefault(model, step)) return true;
  const holders = holdersOf(model, step);
  const isLaterEvent = maker.timing === "POST_BUILD" && step.timing !== "POST_BUILD";
  if (isLaterEvent && holders.every((holder) => holder === maker.target)) return false;
  if (holders.some((holder) => runsOrAwaits(model, holder, maker) !== "no")) return true;
  const isOnlyForFolders = maker.kind === "target" && commandsOf(model, maker).every(makesOnlyFolders);
  return runsByDefault(model, maker) && !isOnlyForFolders;
}

function makesOnlyFolders(invocation: Invocation): boolean {
  return cmakeMode(invocation) === "make_directory" || toolName(invocation.program.value) === "mkdir";
}

/** Targets that are run by hand come in an order that their user knows, and a script may make a folder where it runs. */
function makerRunByHand(model: Model, folder: string, step: Step): Step | undefined {
  const isRunByHand = (each: Step): boolean => each.kind === "target" && !runsByDefault(model, each);
  const runsScriptAbove = (other: Step): boolean =>
    effectsOf(model, other).reads.some(({ isRun }) => isRun) &&
    effectsOf(model, other).writesUnknown &&
    workingDirectoryOf(model, other) === parentOf(folder);
  return isRunByHand(step)
    ? model.configuration.steps.find((other) => isRunByHand(other) && runsScriptAbove(other))
    : undefined;
}

/** Whether nothing is seen to make a folder of the build tree before the program at position `order` of the step needs it. */
export function isFolderUnmade(model: Model, folder: string, step: Step, order: number): boolean {
  const { configuration } = model;
  if (!isWithin(folder, BUILD_ROOT) || configuration.files.kind(folder) !== "missing") return false;
  if (KEPT_BY_CMAKE.test(folder) || cmakeFolders(model).has(folder) || hasHole(folder)) return false;
  if (effectsOf(model, step).writtenFolders.some((use) => use.order < order && isWithin(folder, use.path)))
    return false;
  if (foldersMadeBy(model, step).some((made) => made.order < order && couldBeWithin(made.path, folder))) return false;
  const { makers, withHoles } = folderMakers(model);
  return !(
    makers.get(folder)?.some((maker) => mayRunBefore(model, maker, step)) ||
    withHoles.some((path) => couldBeWithin(path, folder)) ||
    mayArriveWithFolder(model, folder, step)
  );
}

/** A step whose unknown program could make the folder in time all the same. */
export function possibleMakerOfFolder(model: Model, folder: string, step: Step, order: number): Step | undefined {
  if (effectsOf(model, step).unknownWriters.some((writer) => writer.order < order)) return step;
  return unknownWriterBefore(model, step) ?? (order < 0 ? makerRunByHand(model, folder, step) : undefined);
}

/** Whether the folder is surely not there. */
export function isFolderMissing(model: Model, folder: string, step: Step, order: number): boolean {
  return (
    isFolderUnmade(model, folder, step, order) &&
    !gapCouldMake(model.configuration, folder) &&
    !possibleMakerOfFolder(model, folder, step, order)
  );
}
