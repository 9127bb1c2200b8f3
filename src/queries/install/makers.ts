import { PER_COMMAND, spend } from "../../core/effort.js";
import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT, extensionOf, isWithin, nameOf, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { isTypingError } from "../../core/typing-errors.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { InstallRule } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import { propertyValue, type Step, type Target } from "../../model/targets.js";
import { couldWrite, declaredBy, effectsOf, targetDirectories, targetGuessedBy } from "../commands/index.js";
import { hasArtifact } from "../expressions/index.js";
import { fillersOf, isExternalProject, undeclaredWritersOf } from "../generated/index.js";
import {
  declaredFiles,
  holdersOf,
  isBuiltByDefault,
  isCompiled,
  lateFiles,
  producersOf,
  targetFile,
  targetOfFile,
} from "../graph/index.js";
import { exportsOf } from "./exports.js";
import { isMadeByEarlierCode } from "./install-code.js";
import { headersInstalledBy, installRulesOf, isInExcludedDirectory, pathsInstalledBy } from "./install-rules.js";

/** Something that an install rule needs, and that is not there when configuring ends. */
export interface AwaitedPath extends PathUse {
  readonly rule: InstallRule;
  /** The target whose file it is. */
  readonly target: Target | undefined;
  /** The steps that declare it, are seen to write it, or are told its name. */
  readonly steps: readonly Step[];
}

export function runsByDefault(model: Model, step: Step): boolean {
  return holdersOf(model, step).some((holder) => isBuiltByDefault(model, holder));
}

function isWrittenWhileGenerating(model: Model, path: string): boolean {
  const written = [...lateFiles(model).keys(), ...exportsOf(model).map((each) => each.path)];
  const folders = [...targetDirectories(model), ...model.configuration.directories.map(({ binary }) => binary)];
  return [...written, ...folders].some((each) => isWithin(each, path));
}

function stepsMaking(model: Model, path: string, isFolder: boolean): Step[] {
  const named = [...producersOf(model, path), ...undeclaredWritersOf(model, path), ...fillersOf(model, path)];
  const makesFolder = (step: Step): boolean => {
    const { writes, writtenFolders, madeDirectories, mentions } = effectsOf(model, step);
    const uses = [...declaredBy(model, step), ...writes, ...writtenFolders, ...madeDirectories, ...mentions];
    return uses.some((use) => isWithin(use.path, path));
  };
  return [...named.map(({ step }) => step), ...(isFolder ? model.configuration.steps.filter(makesFolder) : [])];
}

export const awaitedPathsOf = answeredOnce((model: Model): readonly AwaitedPath[] =>
  installRulesOf(model)
    .filter(({ isOptional, call }) => !isOptional && !call.isEmulated && !isInExcludedDirectory(call))
    .flatMap((rule) =>
      [...pathsInstalledBy(model, rule), ...headersInstalledBy(model, rule)].flatMap(({ path, argument }) => {
        if (hasHole(path) || model.configuration.files.kind(path) !== "missing") return [];
        if (isWrittenWhileGenerating(model, path) || isMadeByEarlierCode(model, path, rule.call)) return [];
        const target = targetOfFile(model, path) ?? targetGuessedBy(model, path);
        const steps = stepsMaking(model, path, rule.kind === "DIRECTORY");
        return [{ path, argument, rule, target: target?.isImported ? undefined : target, steps }];
      }),
    ),
);

/** A program that is not understood writes into the source tree only where it runs, or is pointed to. */
function isLedTo(model: Model, step: Step, path: string): boolean {
  const { unknownWriters, mentions, writtenFolders, reads } = effectsOf(model, step);
  const places = [
    ...unknownWriters.map(({ invocation }) => invocation.workingDirectory),
    ...[...mentions, ...writtenFolders].map((use) => use.path),
    ...[...mentions, ...reads].map((use) => parentOf(use.path)),
  ];
  return places.some((place) => isWithin(place, SOURCE_ROOT) && isWithin(path, place));
}

/** A step that is told the names of the files that it declares is taken to write others only where it is pointed to. */
function keepsToItsOutputs(model: Model, step: Step, path: string): boolean {
  const { mentions, writes, writtenFolders } = effectsOf(model, step);
  const given = [...mentions, ...writes, ...writtenFolders].map((use) => use.path);
  const declared = declaredBy(model, step).map((use) => use.path);
  const isStamp = (output: string): boolean => /stamp|done$/i.test(nameOf(output));
  if (!declared.some((output) => given.includes(output) && !isStamp(output))) return false;
  return !given.some((each) => hasHole(each) || isWithin(path, each) || stemOf(each) === stemOf(path));
}

/** A step of the default build whose programs are not understood, and may write the file or folder. */
export const possibleMakerOf = answeredPer((model, path: string): Step | undefined =>
  model.configuration.steps.find((step) => {
    if (isExternalProject(step)) return runsByDefault(model, step);
    if (couldWrite(model, step, path) === "no" || !runsByDefault(model, step)) return false;
    return !keepsToItsOutputs(model, step, path) && (isWithin(path, BUILD_ROOT) || isLedTo(model, step, path));
  }),
);

const WRITTEN_BY_TOOLCHAIN = /^\.(?:pdb|s?mod|lib|exp|dll|map|dSYM|dwo|o|obj|swift\w+|app|framework|wasm|js|qm)$/;

function stemOf(path: string): string {
  return nameOf(path).replace(/^lib|\..*$/g, "");
}

/** The call of a target whose compiler or linker may leave the file behind, beside what CMake asks of it. */
export function toolchainWriterOf(model: Model, path: string): Call | undefined {
  if (!isWithin(path, BUILD_ROOT)) return undefined;
  const name = nameOf(path);
  const isSideFile = (target: Target): boolean =>
    hasArtifact(target) &&
    stemOf(targetFile(model, target)) === stemOf(path) &&
    (extensionOf(path) === "" || /\.(?:so|a|dylib|exe|elf|pyd|data|xml|def)\b/.test(name));
  const isTold = ({ properties, directory }: Target): boolean =>
    [...properties].some(
      ([property, args]) =>
        /OPTIONS|FLAGS|_DIRECTORY|^LINK_LIB/.test(property) && args.some(({ value }) => value.includes(name)),
    ) ||
    ["C", "CXX", "Fortran", "EXE_LINKER"].some((kind) => directory.variable(`CMAKE_${kind}_FLAGS`)?.includes(name));
  const runsUic = ({ properties }: Target): boolean =>
    name.startsWith("ui_") && isOn(propertyValue(properties, "AUTOUIC"));
  return model.configuration.targets.find(
    (target) =>
      isCompiled(target) &&
      (WRITTEN_BY_TOOLCHAIN.test(extensionOf(path)) || isSideFile(target) || isTold(target) || runsUic(target)),
  )?.call;
}

/** Where the project makes a file of the build tree that has the same name, below the same folder. */
export function buildTreeTwinOf(model: Model, { path, argument }: PathUse): PathUse | undefined {
  const { source, binary } = argument.call.directory;
  if (!isWithin(path, source)) return undefined;
  const twin = binary + path.slice(source.length);
  const made =
    producersOf(model, twin)[0]?.use.argument ??
    lateFiles(model).get(twin)?.[0]?.output ??
    model.configuration.fileAccesses.find((access) => access.path === twin && /^(?:write|make)/.test(access.action))
      ?.argument ??
    undeclaredWritersOf(model, twin).find(({ isSeen }) => isSeen)?.step.call.args[0];
  return made && { path: twin, argument: made };
}

/** A file that configuring or the build makes, and whose path is easily mistaken for this one. */
export function lookalikeOf(model: Model, path: string): string | undefined {
  const written = model.configuration.fileAccesses.filter(({ action }) => action.startsWith("write"));
  const made = [...declaredFiles(model).keys(), ...lateFiles(model).keys(), ...written.map((access) => access.path)];
  spend(made.length / PER_COMMAND.comparisons);
  const name = nameOf(path);
  return (
    made.find((each) => nameOf(each) === name) ??
    made.find((each) => parentOf(each) === parentOf(path) && isTypingError(name, nameOf(each)))
  );
}
