import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Export } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { exportedLinksOf } from "./exported-interfaces.js";
import { exportsOf } from "./exports.js";

export const installedExportOf = answeredOnce(
  (model: Model): ReadonlyMap<Target, Export> =>
    new Map(
      exportsOf(model).flatMap((each) => (each.isInstalled ? each.members.map(({ target }) => [target, each]) : [])),
    ),
);

export function exportedNameOf({ namespace }: Export, { name, properties }: Target): string {
  return namespace + (propertyValue(properties, "EXPORT_NAME") || name);
}

/** A target that the users of an export must have from elsewhere. */
export interface ExportNeed {
  /** As they know it. */
  readonly name: string;
  readonly link: Argument;
  /** For a target of the project, the other export that has it. */
  readonly from?: Export;
}

const WITH_NAMESPACE = /^[\w.+-]+(?:::[\w.+-]+)+$/;

export const needsOfExport = answeredPer((model, each: Export): readonly ExportNeed[] => {
  const needs = new Map<string, ExportNeed>();
  for (const { argument: link, way } of each.members.flatMap(({ target }) => exportedLinksOf(model, target, true))) {
    if ("isConditional" in link && link.isConditional) continue;
    const target = model.configuration.targetsByName.get(link.value);
    const from = target && installedExportOf(model).get(target);
    const isOwnName = each.namespace !== "" && link.value.startsWith(each.namespace);
    const isImported = target?.isImported ?? (WITH_NAMESPACE.test(link.value) && !isOwnName);
    if (target && from && from !== each && way !== "nested")
      needs.set(link.value, { name: exportedNameOf(from, target), link, from });
    else if (isImported && way !== "private-shared") needs.set(link.value, { name: target?.name ?? link.value, link });
  }
  return [...needs.values()];
});

/** Of the file that CMake writes for an export, the part that makes the targets and asks for those of other exports. */
export function textOfExport(model: Model, each: Export): string {
  const creations = [...new Set(each.members.map(({ target }) => target))].map((target) => {
    const name = exportedNameOf(each, target);
    const type = target.type.replace("_LIBRARY", "");
    return type === "EXECUTABLE" ? `add_executable("${name}" IMPORTED)` : `add_library("${name}" ${type} IMPORTED)`;
  });
  const checks = needsOfExport(model, each)
    .filter(({ from }) => from)
    .map(({ name }) => `if(NOT TARGET "${name}")\nset(\${CMAKE_FIND_PACKAGE_NAME}_FOUND FALSE)\nendif()`);
  return [...creations, ...checks, ""].join("\n");
}
