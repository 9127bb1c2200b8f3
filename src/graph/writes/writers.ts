import { addTo, groupBy } from "../../core/graphs.js";
import { BUILD_ROOT, foldersUpFrom, isWithin, nameOf, parentOf } from "../../core/paths.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Place } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Step, type Target } from "../../model/targets.js";
import { effectsOf, lastingWrites } from "../../queries/commands/index.js";
import { exportsOf } from "../../queries/install/index.js";
import { isAbsent, isAbsentAtBuild } from "../../queries/suppliers/index.js";
import {
  declaredFiles,
  dependenciesOf,
  exists,
  lateFiles,
  targetFile,
  targetOfFile,
} from "../../queries/targets/index.js";
import type { FileUse, Write } from "../../shell/effect-log.js";
import {
  type Access,
  CONFIGURE,
  type Configure,
  isExternalProject,
  isStep,
  type Link,
  linkOf,
} from "../order/actions.js";
import { likelyWritersOfHeader } from "./guessed-headers.js";

/** That an action makes a file, or with the scope `folder`, files of unknown names below a path. */
export interface Writer<By extends Configure | Step | Link = Configure | Step | Link> extends Access<By> {
  readonly at: Place;
  readonly scope: "file" | "folder";
  /** What a command line does there. */
  readonly use?: Write;
}

export function writerOf<By extends Writer["action"]>(
  action: By,
  path: string,
  basis: Access["basis"],
  at: Place,
): Writer<By> {
  // An external project is known by its name, whichever of its steps writes the file.
  const name = basis !== "declared" && isStep(action) && isExternalProject(action) && action.target?.nameArgument;
  return { action, path, basis, at: name || at, scope: "file" };
}

function byCommand(step: Step, use: Write): Writer<Step> {
  return { ...writerOf(step, use.path, use.isGuess ? "derived" : "seen", use.argument), use };
}

/** An absent file that an unknown program is given, and that is not among its inputs, can only be its result. */
function guessedResultsOf(model: Model, step: Step): Writer<Step>[] {
  const { mentions } = effectsOf(model, step);
  if (mentions.length === 0 || isExternalProject(step)) return [];
  const inputs = new Set(dependenciesOf(model, step).map((input) => input.kind === "file" && input.path));
  return mentions
    .filter(({ path }) => nameOf(path).includes(".") && !inputs.has(path) && isAbsent(model, path))
    .map(({ path, argument }) => writerOf(step, path, "guessed", argument));
}

/** Every file that a step is known or guessed to write. Its surest writers come first. */
export const filesOfSteps = answeredOnce((model: Model): ReadonlyMap<string, readonly Writer<Step>[]> => {
  const index = new Map<string, Writer<Step>[]>();
  const add = (writer: Writer<Step>): void => {
    const last = index.get(writer.path)?.at(-1);
    if (writer.basis === "declared" || last?.action !== writer.action || last.basis === "declared")
      addTo(index, writer.path, writer);
  };
  const { steps } = model.configuration;
  for (const [path, producers] of declaredFiles(model))
    for (const { step, use } of producers) add(writerOf(step, path, "declared", use.argument));
  for (const step of steps) for (const use of lastingWrites(effectsOf(model, step))) add(byCommand(step, use));
  const guessed = steps.flatMap((step) => guessedResultsOf(model, step)).filter(({ path }) => !index.has(path));
  for (const writer of guessed) add(writer);
  return index;
});

/** Every file that CMake itself writes, while it configures or generates. */
export const filesOfCMake = answeredOnce((model: Model): ReadonlyMap<string, readonly Writer<Configure>[]> => {
  const written = model.configuration.fileAccesses.filter(({ action }) => /^(?:write|append)/.test(action));
  const generated = [...lateFiles(model)].flatMap(([path, files]) => files.map(({ output }) => ({ path, output })));
  const writers = [
    ...written.map(({ path, argument }) => writerOf(CONFIGURE, path, "seen", argument)),
    ...generated.map(({ path, output }) => writerOf(CONFIGURE, path, "declared", output)),
    ...exportsOf(model).flatMap(({ isInstalled, path, call }) =>
      isInstalled ? [] : writerOf(CONFIGURE, path, "seen", call),
    ),
  ];
  return groupBy(writers, ({ path }) => path);
});

/** A prefix counts only as a folder of its own, and not if it holds this project's build too. */
function externalFoldersOf({ kind, target, directory }: Step): string[] {
  const external = kind === "target" ? target?.externalProject : undefined;
  if (!external) return [];
  const { binaryDirectory, installDirectory, installPrefix: prefix } = external;
  const isOwn = prefix !== undefined && isWithin(prefix, BUILD_ROOT) && !isWithin(directory.binary, prefix);
  return [...new Set([binaryDirectory, installDirectory, ...(isOwn ? [prefix] : [])])];
}

const foldersOfSteps = answeredOnce((model: Model): ReadonlyMap<string, readonly Writer<Step>[]> => {
  const writers = model.configuration.steps.flatMap((step) => [
    ...effectsOf(model, step).writtenFolders.map((use) => byCommand(step, use)),
    ...externalFoldersOf(step).map((folder) => writerOf(step, folder, "seen", step.call)),
  ]);
  return groupBy(writers, ({ path }) => path);
});

/** The steps that fill a folder above the path, the nearest first. */
function writersAbove(model: Model, path: string): Writer<Step>[] {
  const folders = foldersOfSteps(model);
  return folders.size === 0 ? [] : foldersUpFrom(parentOf(path)).flatMap((folder) => folders.get(folder) ?? []);
}

/** The external projects, and the tools that are told where their results go, that may put the file there. */
export function fillersOf(model: Model, path: string): Writer<Step>[] {
  return writersAbove(model, path)
    .filter(({ use, path: folder }) => !use || (use.copyOf === undefined && isWithin(folder, BUILD_ROOT)))
    .map((writer) => ({ ...writer, path, basis: "guessed", scope: "folder" }));
}

/** The steps that write a file, the surest first. One that declares it and is seen to write it comes twice. */
export const stepsWriting = answeredPer((model, path: string): readonly Writer<Step>[] => {
  const copies = writersAbove(model, path).flatMap(({ action, use }) => {
    const copyOf = use?.copyOf && use.copyOf + path.slice(use.path.length);
    return copyOf && model.configuration.files.kind(copyOf) === "file"
      ? byCommand(action, { ...use, path, copyOf })
      : [];
  });
  const named = filesOfSteps(model).get(path) ?? [];
  if (copies.length > 0) return [...named.filter(isKnown), ...copies];
  if (named.length > 0) return named;
  return likelyWritersOfHeader(model, path).map(({ step, at }) => writerOf(step, path, "guessed", at));
});

export function isKnown({ basis }: Access): boolean {
  return basis !== "guessed";
}

/** The steps that the file is taken to come from: those that declare it, or else those that write it all the same. */
export function makersOf(model: Model, path: string): readonly Writer<Step>[] {
  const writers = stepsWriting(model, path);
  return writers[0]?.basis === "declared" ? writers.filter(({ basis }) => basis === "declared") : writers;
}

export function isWrittenByCommand(model: Model, path: string): boolean {
  return stepsWriting(model, path).some(({ use }) => use !== undefined);
}

/** The file of a shared library with a version is a link to one that has the version in its name. */
const versionedFiles = answeredOnce((model: Model): ReadonlyMap<string, Target> => {
  const { targets, platform } = model.configuration;
  const libraries = platform === "windows" ? [] : targets.filter(({ type }) => type === "SHARED_LIBRARY");
  return new Map(
    libraries.flatMap((library) =>
      ["VERSION", "SOVERSION"]
        .flatMap((name) => propertyValue(library.properties, name) || [])
        .map((version) => [targetFile(model, library).replace(/(?:\.dylib)?$/, (end) => `.${version}${end}`), library]),
    ),
  );
});

export function linkWriting(model: Model, path: string): Writer<Link> | undefined {
  const target = targetOfFile(model, path) ?? versionedFiles(model).get(path);
  return target?.isImported === false
    ? writerOf(linkOf(model, target), path, "declared", target.nameArgument)
    : undefined;
}

/** Whatever makes a file: steps, the link of a target, and CMake itself. A guess counts only where nothing is known. */
export function writersOf(model: Model, path: string): Writer[] {
  const all = [
    ...makersOf(model, path),
    ...[linkWriting(model, path) ?? []].flat(),
    ...(filesOfCMake(model).get(path) ?? []),
  ];
  return all.some(isKnown) ? all.filter(isKnown) : all;
}

/** Whether the build must make the file before anything can use it. */
export function mustBeBuilt(model: Model, path: string): boolean {
  return !exists(model, path) && !lateFiles(model).has(path);
}

/** Whether a word of a command is the absolute path of a file of the build tree that nothing else makes. */
export function isNewFile(model: Model, { path, relativeName }: FileUse): boolean {
  if (relativeName !== undefined || !isWithin(path, BUILD_ROOT) || !isAbsentAtBuild(model, path)) return false;
  return !writersOf(model, path).some(isKnown) && !targetOfFile(model, path);
}
