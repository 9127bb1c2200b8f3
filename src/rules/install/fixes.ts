import type { Fix } from "../../core/findings.js";
import { textOf } from "../../core/source.js";
import { fixOf, isAsWritten, isLiteral, replace, rewrite } from "../../edits/edits.js";
import { commandAfter } from "../../edits/layout.js";
import { commandsNamed, isFullySeen } from "../../edits/runs.js";
import { BINARY_DIR, SOURCE_DIR } from "../../edits/spelling.js";
import { installPrefixOf, installRulesOf, pathsInstalledBy } from "../../queries/install/index.js";
import { producersOf, targetOfFile } from "../../queries/targets/index.js";
import {
  type Argument,
  answeredOnce,
  isAbsolute,
  isInSourceOrBuildTree,
  type Model,
  nameOf,
  normalize,
} from "../shared/index.js";

/** Where the project installs the headers of a folder, if it says so in words that mean the same everywhere. */
function installedFolderOf(model: Model, folder: string): string | undefined {
  for (const rule of installRulesOf(model)) {
    const [destination] = rule.destinations;
    const use = rule.kind === "DIRECTORY" && pathsInstalledBy(model, rule).find(({ path }) => path === folder);
    if (!use || !destination || !isLiteral(destination.node) || isAbsolute(destination.value)) continue;
    return normalize(`${destination.value}/${use.argument.value.endsWith("/") ? "" : nameOf(folder)}`);
  }
  return undefined;
}

/** Confines a path of `target_include_directories` or the like to the build. */
export function wrapForBuild(model: Model, { call, node, value }: Argument): Fix | undefined {
  const given = call.args.filter((argument) => argument.node === node).map((argument) => argument.value);
  const isRelative = given.length === 1 && !isAbsolute(given[0] ?? "") && isLiteral(node);
  if (!isAsWritten(call) || !call.name.startsWith("target_") || node.style === "bracket") return undefined;
  if (/[>\n]/.test(node.text) || !(isRelative || given.every(isInSourceOrBuildTree))) return undefined;
  const written = isRelative ? `${SOURCE_DIR}/${node.text}`.replace(/\/\.$/, "") : node.text;
  const isOneFolder = given.length === 1 && call.name === "target_include_directories";
  const installed = isOneFolder && call.caller === call.directory.call ? installedFolderOf(model, value) : undefined;
  const words = [`$<BUILD_INTERFACE:${written}>`, ...(installed ? [`$<INSTALL_INTERFACE:${installed}>`] : [])];
  const needsQuotes = node.style === "quoted" || given.length > 1 || /\s/.test(installed ?? "");
  const text = words.map((word) => (needsQuotes ? `"${word}"` : word)).join(" ");
  return fixOf("Wrap the path in $<BUILD_INTERFACE:...>", replace(node, text));
}

/** Adds the installed counterpart of a folder that is only for the build. */
export function addInstalledFolder(model: Model, { call, node, value }: Argument): Fix | undefined {
  const isPlain =
    isAsWritten(call) && call.name === "target_include_directories" && call.caller === call.directory.call;
  const installed = isPlain ? installedFolderOf(model, normalize(value)) : undefined;
  if (installed === undefined || /\s/.test(installed)) return undefined;
  return fixOf("Give users the installed folder", replace(node, `${textOf(node)} $<INSTALL_INTERFACE:${installed}>`));
}

/** Makes a word that names one file of the source folder name the one of the build folder. */
export function nameInBuildTree({ call, node }: Argument): Fix | undefined {
  const given = call.args.filter((argument) => argument.node === node);
  const rest = node.text.startsWith(`${SOURCE_DIR}/`) ? node.text.slice(SOURCE_DIR.length + 1) : node.text;
  const isRelative = rest !== node.text || (!isAbsolute(given[0]?.value ?? "/") && !/^\$(?:<|\{\w+\}$)/.test(rest));
  if (!isAsWritten(call) || given.length !== 1 || !isRelative || call.caller !== call.directory.call) return undefined;
  return fixOf("Name the file in the build directory", rewrite(node, `${BINARY_DIR}/${rest}`));
}

/** Makes a destination that starts with the prefix relative to it. */
export function dropPrefix(model: Model, { call, node, value }: Argument): Fix | undefined {
  const rest = /^\$\{CMAKE_INSTALL_PREFIX\}(?:\/(.*))?$/.exec(node.text);
  const prefix = installPrefixOf(model);
  const isBelow = value.startsWith(`${prefix}/`) && !isAbsolute(value.slice(prefix.length + 1));
  const isSame = rest?.[1] ? isBelow && value.length > prefix.length + 1 : normalize(value) === prefix;
  if (!rest || !isSame || !isAsWritten(call)) return undefined;
  // A first part that is empty, or starts with a slash, would leave an absolute path.
  const [first = ""] = (rest[1] ?? "").split("/");
  if (first.startsWith("$") && !isFullySeen(model, call, { ...node, text: first })) return undefined;
  return fixOf("Make the destination relative to the prefix", rewrite(node, rest[1] || "."));
}

/** With testing enabled, CMake keeps the name `test` for a target of its own, in each directory of the build. */
function takesNameOfTestTarget(model: Model): boolean {
  const { targetsByName, directories } = model.configuration;
  const creations = ["add_executable", "add_library", "add_custom_target"].flatMap((name) =>
    commandsNamed(model, name),
  );
  const isBuilt = (path: string): boolean =>
    targetOfFile(model, path) !== undefined || producersOf(model, path).length > 0;
  return (
    targetsByName.has("test") ||
    creations.some(({ args }) => args[0]?.text === "test") ||
    directories.some(({ binary }) => isBuilt(`${binary}/test`))
  );
}

export const enableTesting = answeredOnce((model: Model): Fix | undefined => {
  const project = model.configuration.calls.find(({ name, caller, guard }) => name === "project" && !caller && !guard);
  if (!project || !isAsWritten(project) || takesNameOfTestTarget(model)) return undefined;
  return fixOf("Enable testing in the top directory", commandAfter(project.node, "enable_testing", []));
});
