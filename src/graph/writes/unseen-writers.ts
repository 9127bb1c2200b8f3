import { lowerCase } from "../../core/bytes.js";
import { hasHole } from "../../core/holes.js";
import {
  BUILD_ROOT,
  extensionOf,
  foldersUpFrom,
  isWithin,
  nameOf,
  parentOf,
  resolve,
  SOURCE_ROOT,
} from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { answeredPer } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Step, type Target } from "../../model/targets.js";
import { couldWrite, declaredBy, effectsOf } from "../../queries/commands/index.js";
import { hasArtifact } from "../../queries/expressions/index.js";
import { isCompiled, stepsOf, targetFile } from "../../queries/targets/index.js";
import { isExternalProject } from "../order/actions.js";
import { runsByDefault, targetsBuiltWith } from "../order/order.js";
import { isKnown, type Writer, writerOf } from "./writers.js";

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
export const placesGivenTo = answeredPer((model, step: Step): ReadonlySet<string> => {
  const { mentions, writes, writtenFolders, unknownWriters } = effectsOf(model, step);
  const prefix = step.target?.externalProject?.installPrefix;
  return new Set([
    ...[...mentions, ...writes, ...writtenFolders].map(({ path }) => path),
    ...unknownWriters.map(({ invocation }) => invocation.workingDirectory),
    ...(prefix === undefined ? [] : [prefix]),
  ]);
});

/** Whether a program that is not understood runs above the file, or is pointed to it or to a file beside it. */
export function isLedTo(model: Model, step: Step, path: string): boolean {
  if (couldWrite(model, step, path) === "no") return false;
  const places = [...placesGivenTo(model, step), ...effectsOf(model, step).reads.map((use) => use.path)];
  return places.some((place) => isWithin(path, place) || parentOf(place) === parentOf(path));
}

/**
 * Of the steps that the target waits for, the one that is pointed to the nearest folder above the file, or that declares
 * another file there. Any command may be started in the target's own folders, so those tell nothing.
 */
export function suspectOf(model: Model, user: Target, path: string): Writer<Step> | undefined {
  const steps = possibleWritersBehind(model, user, path);
  for (const folder of steps.length > 0 ? foldersUpFrom(parentOf(path)) : []) {
    const isOwnFolder = [user.directory.source, user.directory.binary].some((own) => isWithin(own, folder));
    const declaresThere = (step: Step): boolean =>
      isWithin(folder, SOURCE_ROOT) &&
      declaredBy(model, step).some(({ path: declared, argument }) =>
        [declared, resolve(step.directory.source, argument.value)].some((each) => parentOf(each) === folder),
      );
    const step = steps.find(
      (each) =>
        (!isOwnFolder || isExternalProject(each)) && (placesGivenTo(model, each).has(folder) || declaresThere(each)),
    );
    if (step) return { ...writerOf(step, path, "guessed", step.target?.nameArgument ?? step.call), scope: "folder" };
  }
  return undefined;
}

/** Several external projects may share an install folder. A library's name then tells whose it is. */
export function likeliestAmong(writers: readonly Writer<Step>[], path: string): Writer<Step> | undefined {
  const isNamed = ({ action }: Writer<Step>): boolean =>
    lowerCase(action.target?.name ?? "").includes(lowerCase(stemOf(path)));
  return writers.find((writer) => isKnown(writer) || isNamed(writer)) ?? writers[0];
}

function stemOf(path: string): string {
  return nameOf(path).replace(/^lib|\..*$/g, "");
}

/** A step that is told the names of the files that it declares is taken to write others only where it is pointed to. */
function keepsToItsOutputs(model: Model, step: Step, path: string): boolean {
  const { mentions, writes, writtenFolders } = effectsOf(model, step);
  const given = [...mentions, ...writes, ...writtenFolders].map((use) => use.path);
  const isStamp = (output: string): boolean => /stamp|done$/i.test(nameOf(output));
  if (!declaredBy(model, step).some((output) => given.includes(output.path) && !isStamp(output.path))) return false;
  return !given.some((each) => hasHole(each) || isWithin(path, each) || stemOf(each) === stemOf(path));
}

/** A step of the default build whose programs are not understood, and may write the file or folder. */
export const possibleWriterByDefault = answeredPer((model, path: string): Step | undefined =>
  model.configuration.steps.find((step) => {
    if (isExternalProject(step)) return runsByDefault(model, step);
    if (couldWrite(model, step, path) === "no" || !runsByDefault(model, step)) return false;
    return !keepsToItsOutputs(model, step, path) && (isWithin(path, BUILD_ROOT) || isLedTo(model, step, path));
  }),
);

const WRITTEN_BY_TOOLCHAIN = /^\.(?:pdb|s?mod|lib|exp|dll|map|dSYM|dwo|o|obj|swift\w+|app|framework|wasm|js|qm)$/;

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
