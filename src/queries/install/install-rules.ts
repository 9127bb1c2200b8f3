import { hasUnknownLength } from "../../core/holes.js";
import { isAbsolute, isWithin, normalize, relative, resolve } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { type KeywordSignature, Keywords } from "../../interpreter/values/keywords.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument, Call } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { InstallRule } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import { propertyValue } from "../../model/targets.js";
import { evaluateExpressions, evaluateList } from "../expressions/index.js";

const COMMON = {
  flags: "OPTIONAL EXCLUDE_FROM_ALL",
  single: "DESTINATION COMPONENT RENAME TYPE",
  multiple: "PERMISSIONS CONFIGURATIONS",
};

const SIGNATURES: Readonly<Record<InstallRule["kind"], KeywordSignature>> = {
  FILES: COMMON,
  PROGRAMS: COMMON,
  OTHER: COMMON,
  TARGETS: {
    flags: `${COMMON.flags} ARCHIVE LIBRARY RUNTIME OBJECTS FRAMEWORK BUNDLE PRIVATE_HEADER PUBLIC_HEADER RESOURCE
      CXX_MODULES_BMI NAMELINK_ONLY NAMELINK_SKIP INCLUDES`,
    single: "COMPONENT EXPORT FILE_SET NAMELINK_COMPONENT RUNTIME_DEPENDENCY_SET",
    multiple: `${COMMON.multiple} DESTINATION RUNTIME_DEPENDENCIES`,
  },
  DIRECTORY: {
    flags: `${COMMON.flags} EXCLUDE FILES_MATCHING MESSAGE_NEVER USE_SOURCE_PERMISSIONS EXCLUDE_EMPTY_DIRECTORIES`,
    single: `${COMMON.single} PATTERN REGEX`,
    multiple: `${COMMON.multiple} FILE_PERMISSIONS DIRECTORY_PERMISSIONS`,
  },
  EXPORT: {
    flags: `${COMMON.flags} EXPORT_LINK_INTERFACE_LIBRARIES EXPORT_PACKAGE_DEPENDENCIES`,
    single: `${COMMON.single} FILE NAMESPACE CXX_MODULES_DIRECTORY`,
    multiple: COMMON.multiple,
  },
  CODE: { flags: "ALL_COMPONENTS EXCLUDE_FROM_ALL", single: "CODE SCRIPT COMPONENT" },
};

function kindOf({ values: [first = ""] }: Call): InstallRule["kind"] {
  if (first === "SCRIPT") return "CODE";
  return Object.hasOwn(SIGNATURES, first) ? (first as InstallRule["kind"]) : "OTHER";
}

/** Whether the word could be any number of words. */
function isOpenWord({ value, node }: Argument): boolean {
  return node.style === "unquoted" && hasUnknownLength(value) && !value.includes("/");
}

function readRule(call: Call): InstallRule {
  const kind = kindOf(call);
  const args = call.args.slice(kind === "CODE" ? 0 : 1);
  const keywords = new Keywords(args, SIGNATURES[kind]);
  const { groups } = keywords;
  const end = groups[0] ? args.indexOf(groups[0].keyword) : args.length;
  return {
    kind,
    call,
    items: args.slice(0, end).filter(({ value }) => value !== ""),
    clauses: groups,
    destinations: groups.flatMap(({ keyword, values }, at) =>
      keyword.value === "DESTINATION" && groups[at - 1]?.keyword.value !== "INCLUDES" ? values.slice(0, 1) : [],
    ),
    // FILES_MATCHING takes a folder that is absent for a file that does not match.
    isOptional: keywords.has("OPTIONAL", "FILES_MATCHING"),
    isOpen: args.some(
      (word, at) => isOpenWord(word) && !/^(?:DESTINATION|COMPONENT|EXPORT|RENAME)$/.test(args[at - 1]?.value ?? ""),
    ),
  };
}

/** In the order of the calls. Swept code has none, since it takes arms that exclude each other. */
export const installRulesOf = answeredOnce(({ configuration: { calls, kind } }: Model): readonly InstallRule[] =>
  kind === "sweep" ? [] : calls.filter(({ name }) => name === "install").map(readRule),
);

export function valuesOf({ clauses }: Pick<InstallRule, "clauses">, name: string): Argument[] {
  return clauses.flatMap(({ keyword, values }) => (keyword.value === name ? values : []));
}

export function hasClause({ clauses }: Pick<InstallRule, "clauses">, name: string): boolean {
  return clauses.some(({ keyword }) => keyword.value === name);
}

const ENDS_INCLUDES =
  /^(?:ARCHIVE|LIBRARY|RUNTIME|OBJECTS|FRAMEWORK|BUNDLE|P\w+_HEADER|RESOURCE|FILE_SET|CXX_MODULES_BMI|INCLUDES)$/;

/** All that CMake takes for the folders of `INCLUDES DESTINATION`: the words up to the next kind of file. */
export function includeDestinationsOf({ kind, call: { args, values } }: InstallRule): readonly Argument[] {
  const start = kind === "TARGETS" ? values.indexOf("INCLUDES") + 2 : 0;
  if (start < 2) return [];
  const end = values.findIndex((value, at) => at >= start && ENDS_INCLUDES.test(value));
  return args.slice(start, end < 0 ? undefined : end);
}

/** The install rules of an EXCLUDE_FROM_ALL directory are left out of the project's. */
export function isInExcludedDirectory({ directory }: Call): boolean {
  for (let within: Directory = directory; within.parent; within = within.parent)
    if (isOn(propertyValue(within.properties, "EXCLUDE_FROM_ALL"))) return true;
  return false;
}

export function installPrefixOf({ configuration }: Model): string {
  return normalize(configuration.directories[0]?.variable("CMAKE_INSTALL_PREFIX") || "/usr/local");
}

/** One spelling for a place that is installed to: relative to the prefix, unless it lies outside. */
export function installedPath(model: Model, { value, call: { directory } }: Argument, name: string): string {
  const path = normalize(`${evaluateExpressions(model, value, { directory })}/${name}`);
  const prefix = installPrefixOf(model);
  return isAbsolute(path) && isWithin(path, prefix) ? relative(prefix, path) : path;
}

/** The headers that `install(TARGETS)` copies along. A relative name starts at the folder of that call, not of the target. */
export function headersInstalledBy(model: Model, rule: InstallRule): PathUse[] {
  const { kind, items, call } = rule;
  if (kind !== "TARGETS" || hasClause(rule, "NAMELINK_ONLY")) return [];
  const { directory } = call;
  return items.flatMap(({ value }) => {
    const properties = model.configuration.targetsByName.get(value)?.properties;
    if (!properties || properties.has("FRAMEWORK")) return [];
    const entries = ["PUBLIC_HEADER", "PRIVATE_HEADER"]
      .flatMap((name) => properties.get(name) ?? [])
      .filter((entry) => entry.call.order < call.order);
    return evaluateList(model, entries, { directory }).map((argument) => ({
      path: resolve(directory.source, argument.value),
      argument,
    }));
  });
}

/** The files or folders that a rule copies. A relative name means the source tree, whatever the build tree has. */
export const pathsInstalledBy = answeredPer((model, { kind, items, call }: InstallRule): readonly PathUse[] => {
  if (kind !== "FILES" && kind !== "PROGRAMS" && kind !== "DIRECTORY") return [];
  const { directory } = call;
  return evaluateList(model, items, { directory }).map((argument) => ({
    path: resolve(directory.source, argument.value),
    argument,
  }));
});
