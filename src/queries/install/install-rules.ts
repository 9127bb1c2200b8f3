import { hasUnknownLength } from "../../core/holes.js";
import { isAbsolute, isWithin, normalize, relative, resolve } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument, Call } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { InstallRule } from "../../model/installation.js";
import { partsOf } from "../../model/keywords.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import { propertyValue, type Target } from "../../model/targets.js";
import { evaluateExpressions, evaluateList } from "../expressions/index.js";

const KINDS = new Set(["TARGETS", "FILES", "PROGRAMS", "DIRECTORY", "EXPORT", "CODE"]);

function kindOf({ values: [first = ""] }: Call): InstallRule["kind"] {
  if (first === "SCRIPT") return "CODE";
  return KINDS.has(first) ? (first as InstallRule["kind"]) : "OTHER";
}

/** Whether the word could be any number of words. */
function isOpenWord({ value, node }: Argument): boolean {
  return node.style === "unquoted" && hasUnknownLength(value) && !value.includes("/");
}

function readRule(call: Call): InstallRule {
  const { args } = call;
  const parts = partsOf(call);
  return {
    kind: kindOf(call),
    call,
    items: parts.leading.filter(({ value }) => value !== ""),
    parts,
    destinations: parts.all("DESTINATION"),
    // FILES_MATCHING takes a folder that is absent for a file that does not match.
    isOptional: parts.has("OPTIONAL", "FILES_MATCHING"),
    isOpen: args.some(
      (word, at) => isOpenWord(word) && !/^(?:DESTINATION|COMPONENT|EXPORT|RENAME)$/.test(args[at - 1]?.value ?? ""),
    ),
  };
}

/** In the order of the calls. Swept code has none, since it takes arms that exclude each other. */
export const installRulesOf = answeredOnce(({ configuration: { calls, kind } }: Model): readonly InstallRule[] =>
  kind === "sweep" ? [] : calls.filter(({ name }) => name === "install").map(readRule),
);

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
export function installedPath(model: Model, { value, call }: Pick<Argument, "value" | "call">, name: string): string {
  const { directory } = call;
  const path = normalize(`${evaluateExpressions(model, value, { directory })}/${name}`);
  const prefix = installPrefixOf(model);
  return isAbsolute(path) && isWithin(path, prefix) ? relative(prefix, path) : path;
}

/** The headers that `install(TARGETS)` copies along. A relative name starts at the folder of that call, not of the target. */
export function headersInstalledBy(model: Model, rule: InstallRule): (PathUse & { target: Target; kind: string })[] {
  const { kind, items, call } = rule;
  if (kind !== "TARGETS" || rule.parts.has("NAMELINK_ONLY")) return [];
  const { directory } = call;
  return items.flatMap(({ value }) => {
    const target = model.configuration.targetsByName.get(value);
    if (!target || target.properties.has("FRAMEWORK")) return [];
    return ["PUBLIC_HEADER", "PRIVATE_HEADER"].flatMap((property) => {
      const entries = target.properties.get(property)?.filter((entry) => entry.call.order < call.order) ?? [];
      return evaluateList(model, entries, { directory }).map((argument) => ({
        path: resolve(directory.source, argument.value),
        argument,
        target,
        kind: property,
      }));
    });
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
