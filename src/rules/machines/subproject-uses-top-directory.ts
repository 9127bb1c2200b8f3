import type { Fix } from "../../core/findings.js";
import { VENDOR_FOLDER } from "../../core/roles.js";
import { fixOf, isAsWritten, rewrite } from "../../edits/edits.js";
import { runsOf } from "../../edits/runs.js";
import { callsNamed } from "../../queries/code/index.js";
import { flippedOptionsAt } from "../../queries/configuring/index.js";
import { exportsOf } from "../../queries/install/index.js";
import { aliasForUsersOf, projectAround, runsInSubproject, topLevelTestOf } from "../../queries/machines/index.js";
import {
  type Argument,
  answeredFromText,
  type Call,
  defineLintRule,
  hasHole,
  type Model,
  normalize,
  parentOf,
  quote,
  type Report,
} from "../shared/index.js";
import { untriedIf } from "./premises.js";

const TOP = "${CMAKE_SOURCE_DIR}";
/** These only compare, print or take apart a path. */
const SEEKS_NOTHING = /^(?:if|elseif|while|message|string|source_group|cmake_path)$/;
const SEARCHES = /^(?:find_(?:file|path|library|program|package)|include_directories)$/;
const TAKES_FOLDER = /^(?:target_)?include_directories$/;

/** A path that starts at the top source folder, and the same path from the folder of the project that names it. */
interface Use {
  readonly argument: Argument;
  readonly project: Call;
  readonly given: string;
  readonly own: string;
}

const commandsNamingTop = answeredFromText(
  (listFiles) =>
    new Set(
      listFiles
        .filter(({ source }) => source.text.includes(TOP))
        .flatMap(({ commands }) => commands)
        .filter(({ name, args }) => !SEEKS_NOTHING.test(name) && args.some(({ text }) => text.includes(TOP))),
    ),
);

export const subprojectUsesTopDirectory = defineLintRule({
  id: "subproject-uses-top-directory",
  harm: "wrong-value",
  precision: "high",
  summary: "A project that is, or may be, added to another looks for its own files through CMAKE_SOURCE_DIR.",
  evidence: "project",

  *check(model): Iterable<Report> {
    const nodes = commandsNamingTop(model);
    if (nodes.size === 0 || model.configuration.kind !== "project") return;
    const test = topLevelTestOf(model) ?? aliasForUsersOf(model) ?? exportsOf(model)[0]?.call;
    if (!test && callsNamed(model, "project").every(({ directory }) => !directory.parent)) return;
    for (const call of model.configuration.calls) {
      if (call.isEmulated || !nodes.has(call.node)) continue;
      for (const use of usesIn(model, call)) {
        if (isSearchedToo(use)) continue;
        const report = isThere(model, use.given) ? test && onceAdded(model, use, test) : addedHere(model, use);
        if (report) yield report;
      }
    }
  },
});

function usesIn(model: Model, call: Call): Use[] {
  const { root } = model.configuration;
  const project = projectAround(model, call);
  if (!project || call.values.includes("RELATIVE") || call.values[0] === "RELATIVE_PATH") return [];
  return call.args.flatMap((argument) => {
    const start = argument.node.text.includes(TOP) ? argument.value.indexOf(root) : -1;
    const rest = /^[^\s;>"]*/.exec(argument.value.slice(start + root.length))?.[0] ?? "";
    const isBare = argument.node.text.replace(/[/>]+$/, "").endsWith(TOP);
    if (start < 0 || hasHole(rest) || (isBare && !TAKES_FOLDER.test(call.name))) return [];
    // Of a pattern only the folder can be sought.
    const sought = (base: string): string =>
      normalize(rest.includes("*") ? parentOf(base + rest.split("*")[0]) : base + rest);
    return [{ argument, project, given: sought(root), own: sought(project.directory.source) }];
  });
}

/** Another path of the same search leads to the project's own folder. */
function isSearchedToo({ argument: { call }, given, own }: Use): boolean {
  // In the top project, a second path from CMAKE_SOURCE_DIR would go astray with the first.
  const staysRight = ({ node }: Argument): boolean => given !== own || !node.text.includes(TOP);
  return SEARCHES.test(call.name) && call.args.some((other) => staysRight(other) && normalize(other.value) === own);
}

function isThere({ configuration }: Model, path: string): boolean {
  return /^(?:file|directory)$/.test(configuration.files.kind(path));
}

function reportOn(model: Model, { argument, project }: Use): Pick<Report, "at" | "help" | "harm" | "group" | "fix"> {
  const step = model.configuration.steps.find(({ call }) => call === argument.call);
  return {
    at: argument,
    help: "Use PROJECT_SOURCE_DIR or CMAKE_CURRENT_SOURCE_DIR.",
    harm: { in: [step] },
    group: { key: project.directory.source, label: "so does this path" },
    fix: useProjectFolder(model, argument, project),
  };
}

function addedHere(model: Model, use: Use): Report | undefined {
  const { project, given, own } = use;
  const adding = project.directory.call;
  if (!adding || !isThere(model, own)) return undefined;
  return {
    ...reportOn(model, use),
    message: `${quote(project.values[0] ?? "")} gets ${quote(given)} in place of ${quote(own)}, because CMAKE_SOURCE_DIR is the folder of the project that adds it.`,
    related: [{ at: adding, label: "the project is added here" }],
    // It is the host's build that goes wrong, so a copy's mistake is told where the host adds it.
    ...((model.isCopy(own) || VENDOR_FOLDER.test(own)) && {
      at: adding,
      related: [{ at: use.argument, label: "the path is spelled here" }],
      fix: undefined,
    }),
  };
}

function onceAdded(model: Model, use: Use, test: Call): Report | undefined {
  // A project that never asks whether it is the top one has made no options for that case.
  if (test !== topLevelTestOf(model) && flippedOptionsAt(model, use.argument.call).length > 0) return undefined;
  const isOnlyExported = test === exportsOf(model)[0]?.call;
  const reached = isOnlyExported ? "yes" : runsInSubproject(model, use.argument.call);
  if (reached === "no") return undefined;
  const report = reportOn(model, { ...use, project: callsNamed(model, "project")[0] ?? use.project });
  return {
    ...report,
    message: `${quote(use.given)} is not found where another project adds this one, because CMAKE_SOURCE_DIR is then that project's folder.`,
    related: [{ at: test, label: "the project is meant to be used by others" }],
    harm: { ...report.harm, needs: isOnlyExported ? "parent-project" : undefined },
    premises: untriedIf(reached === "unknown"),
  };
}

function useProjectFolder(model: Model, { call, node }: Argument, project: Call): Fix | undefined {
  const isInside = (run: Call): boolean => projectAround(model, run) === project && run.order > project.order;
  if (!isAsWritten(call) || !runsOf(model, call).every(isInside)) return undefined;
  return fixOf(
    "Use PROJECT_SOURCE_DIR",
    rewrite(
      node,
      node.text.replaceAll(TOP, () => "${PROJECT_SOURCE_DIR}"),
    ),
  );
}
