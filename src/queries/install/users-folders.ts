import { hasHole, NAMELESS_HOLE } from "../../core/holes.js";
import { answeredPer } from "../../model/answers.js";
import type { Target } from "../../model/targets.js";
import { hasExpression } from "../../parser/expressions.js";
import { installedExportOf } from "./export-files.js";
import { exportedItems, exportedLinksOf } from "./exported-interfaces.js";
import { exportSetsOf } from "./exports.js";
import { includeDestinationsOf, installedPath } from "./install-rules.js";
import { destinationOf } from "./installed-files.js";

const ownFoldersOf = answeredPer((model, target: Target): readonly string[] => {
  const set = installedExportOf(model).get(target)?.set?.value ?? "";
  const rules =
    exportSetsOf(model)
      .get(set)
      ?.filter(({ items }) => items.some(({ value }) => value === target.name)) ?? [];
  const listed = [
    ...(target.properties.get("INTERFACE_INCLUDE_DIRECTORIES") ?? []),
    ...rules.flatMap(includeDestinationsOf),
  ];
  return [
    ...exportedItems(listed, true).flatMap(({ value, call }) => {
      const folder = value.replace(/^(?:\$<INSTALL_PREFIX>|\$\{_IMPORT_PREFIX\})/, ".");
      if (folder === "") return [];
      return hasExpression(folder) || hasHole(folder)
        ? NAMELESS_HOLE
        : installedPath(model, { value: folder, call }, "") || ".";
    }),
    ...rules.flatMap((rule) =>
      rule.parts.values("FILE_SET").map((name) => destinationOf(model, rule, `FILE_SET ${name}`, "INCLUDE")),
    ),
  ];
});

/** The include directories that the export gives the users of a target, as the install tree spells them. */
export const usersFoldersOf = answeredPer((model, target: Target): readonly string[] => {
  const reached = new Set([target]);
  for (const each of reached) {
    for (const { argument } of exportedLinksOf(model, each, true)) {
      const linked = model.configuration.targetsByName.get(argument.value);
      if (linked && installedExportOf(model).has(linked)) reached.add(linked);
    }
  }
  return [...new Set([...reached].flatMap((each) => ownFoldersOf(model, each)))];
});
