import { evaluateList } from "../../queries/expressions/index.js";
import {
  exportedItems,
  exportsOf,
  includeDestinationsOf,
  installPrefixOf,
  installRulesOf,
} from "../../queries/install/index.js";
import {
  type Argument,
  BUILD_ROOT,
  defineLintRule,
  type Export,
  type ExportedTarget,
  isInSourceOrBuildTree,
  isWithin,
  type Model,
  normalize,
  quote,
  REFUSED,
  type Report,
  SOURCE_ROOT,
} from "../shared/index.js";
import { wrapForBuild } from "./fixes.js";

const CHECKED = {
  INTERFACE_INCLUDE_DIRECTORIES: "include directories",
  INTERFACE_SOURCES: "sources",
  INTERFACE_LINK_DIRECTORIES: "link directories",
  INTERFACE_LINK_DEPENDS: "link dependencies",
};

const UNDER_CONDITION = new RegExp(`^\\$<.*>:((?:${SOURCE_ROOT}|${BUILD_ROOT})[^>;,]*)`);

/** A prefix inside the build tree is a place to install to, like any other. */
function isOfProjectTree(model: Model, path: string): boolean {
  const prefix = installPrefixOf(model);
  const isInstalled = isInSourceOrBuildTree(prefix) && isWithin(path, prefix);
  return isInSourceOrBuildTree(path) && !isInstalled;
}

function reportOn(model: Model, each: Export, { target }: ExportedTarget, item: Argument, what: string): Report[] {
  const hidden = UNDER_CONDITION.exec(item.value)?.[1];
  const path = normalize(hidden ?? item.value);
  if (!isOfProjectTree(model, path)) return [];
  if (hidden && evaluateList(model, [item], { target, directory: target.directory }).length === 0) return [];
  const tree = isWithin(path, BUILD_ROOT) ? "build" : "source";
  const harm = hidden ? "Users depend on this checkout" : "CMake stops";
  const isInstallWord = item.call.name === "install" || item.node.text.includes("$<INSTALL_INTERFACE:");
  return [
    {
      at: item,
      message: `${harm}: the installed export of ${quote(target.name)} has ${quote(path)}, a path of the ${tree} tree, among its ${what}.`,
      related: [{ at: each.set ?? each.call, label: "the export is installed here" }],
      help: isInstallWord
        ? "Give the place that it is installed to, relative to the prefix."
        : "Wrap it in $<BUILD_INTERFACE:...>, and give the installed place in $<INSTALL_INTERFACE:...>.",
      about: [`export of ${path}`],
      harm: hidden ? { effect: "wrong-value", form: "conditional" } : undefined,
      shownBy: hidden ? undefined : REFUSED,
      fix: hidden ? undefined : wrapForBuild(model, item),
    },
  ];
}

export const exportHasBuildPath = defineLintRule({
  id: "export-has-build-path",
  harm: "stops",
  precision: "very-high",
  evidence: "project",
  summary: "An installed export carries a path of the source or build tree.",

  *check(model) {
    const installed = exportsOf(model).filter(({ isInstalled }) => isInstalled);
    if (installed.length === 0) return;
    const rules = new Map(installRulesOf(model).map((rule) => [rule.call, rule]));
    for (const each of installed) {
      for (const member of each.members) {
        for (const [property, what] of Object.entries(CHECKED)) {
          const rule = property === "INTERFACE_INCLUDE_DIRECTORIES" ? rules.get(member.argument.call) : undefined;
          const args = [
            ...(member.target.properties.get(property) ?? []),
            ...(rule ? includeDestinationsOf(rule) : []),
          ];
          for (const item of exportedItems(args, true)) yield* reportOn(model, each, member, item, what);
        }
      }
    }
  },
});
