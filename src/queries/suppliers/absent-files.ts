import { lowerCase } from "../../core/bytes.js";
import { splitList } from "../../core/lists.js";
import { resolve } from "../../core/paths.js";
import { isNotFound } from "../../core/truth.js";
import { standardModuleNames } from "../../knowledge/cmake-names.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { type Absence, type Premise, type Unknown, unknownIf } from "../../model/premises.js";
import { buildsOnlyOnWindows } from "../configuring/index.js";
import { inOtherCase, lateFiles } from "../targets/index.js";
import { isEvidentTypo } from "./supplier.js";
import { isSupplied, likeliestSupplierOf } from "./suppliers.js";
import { couldBeMadeUnseen, isAbsent } from "./unseen-files.js";

function ignoresCase({ configuration }: Model): boolean {
  return configuration.host !== "linux";
}

/** Windows and macOS ignore letter case, and Windows takes either slash. */
export function platformFinds(model: Model, path: string): boolean {
  return path.includes("\\") || (ignoresCase(model) && inOtherCase(model, path) !== undefined);
}

/** The same for the name of a module, be it the project's or one of CMake's own. */
export function platformFindsModule(model: Model, { value: name, call }: Argument): boolean {
  const folders = splitList(call.directory.variable("CMAKE_MODULE_PATH") ?? "");
  return (
    folders.some((folder) => platformFinds(model, resolve(call.directory.source, `${folder}/${name}.cmake`))) ||
    (ignoresCase(model) && standardModuleNames().some((module) => lowerCase(module) === lowerCase(name)))
  );
}

/** Whether the file is not there when the build starts, as far as can be seen. State `notMadeUnseen` with it. */
export function seemsAbsent(model: Model, path: string): boolean {
  if (!isAbsent(model, path) || lateFiles(model).has(path)) return false;
  return !couldBeMadeUnseen(model, path) || !isSupplied(model, { kind: "absent", what: "file", name: path });
}

/** That no unseen code writes the file, or declares a rule for it. */
export function notMadeUnseen(model: Model, path: string): Unknown[] {
  if (!couldBeMadeUnseen(model, path)) return [];
  const at = likeliestSupplierOf(model, { kind: "absent", what: "file", name: path })?.at;
  return unknownIf(true, "code", { name: path, at });
}

/** What a claim that this word names no file rests on. Nothing where something plainly supplies the file. */
export function premisesOfAbsentFile(model: Model, at: Argument, absences: readonly Absence[]): Premise[] | undefined {
  if (absences.some((absence) => isSupplied(model, absence))) return undefined;
  const isRecased = absences.some(({ name, meant = "" }) => lowerCase(name) === lowerCase(meant));
  const isComputed = at.node.text.includes("${") && !absences.some(isEvidentTypo);
  return [
    ...absences,
    ...(isComputed ? [{ kind: "value", at } as const] : []),
    ...unknownIf(isRecased && buildsOnlyOnWindows(model), "letter-case"),
    ...unknownIf(isNotFound(at.value) || at.value.includes("-NOTFOUND"), "search"),
  ];
}
