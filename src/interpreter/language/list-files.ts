import { quote, show } from "../../core/display.js";
import { isWithheld } from "../../core/file-system.js";
import { hasHole, variableHole } from "../../core/holes.js";
import { LIMITS, LimitExceeded } from "../../core/limits.js";
import { parentOf } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { ListFile } from "../../parser/syntax.js";
import type { Interpreter } from "../state/interpreter.js";
import { newDirectory } from "../state/new-records.js";
import { finishReturn } from "./returns.js";
import { recordUnseenCode } from "./unseen.js";

const INHERITED_PROPERTIES = [
  "INCLUDE_DIRECTORIES",
  "COMPILE_DEFINITIONS",
  "DEFINITIONS",
  "COMPILE_OPTIONS",
  "LINK_OPTIONS",
  "LINK_DIRECTORIES",
  "LINK_LIBRARIES",
];
/** The model asks for these after the run. Others are looked up in the parent as it was at its own end. */
const VARIABLES_KEPT_EXACTLY = [
  "CMAKE_INCLUDE_CURRENT_DIR",
  "CMAKE_RUNTIME_OUTPUT_DIRECTORY",
  "PROJECT_NAME",
  "CMAKE_TESTING_ENABLED",
];

/** Nothing where the file does not exist or cannot be seen. One that cannot be read has no commands. */
export function loadListFile(run: Interpreter, call: Call | undefined, path: string): ListFile | undefined {
  const content = run.files.read(path);
  if (content.status === "refused") {
    const failure = { message: `cannot read ${show(path)}: ${content.reason}`, ...(call && { span: call.node }) };
    if (run.configuration.failures.length < 20) run.configuration.failures.push(failure);
  } else if (content.status !== "read") return undefined;
  const file = run.settings.environment.listFiles.parse(path, content.status === "read" ? content.text : "");
  run.settings.coverage.enter(file);
  // Unknown text in a file that the project wrote may be any code.
  if (file.problem && !hasHole(file.source.text))
    run.record({ kind: "syntax", span: file.problem.span, call, message: file.problem.message });
  if ((file.problem && (file.commands.length === 0 || hasHole(file.source.text))) || content.status === "refused")
    recordUnseenCode(run, call, `${show(path)}, which could not be parsed`, true);
  return file;
}

function provideListFile(run: Interpreter, path: string | undefined, parent: string | undefined): void {
  run.provide("CMAKE_CURRENT_LIST_FILE", path);
  run.provide("CMAKE_CURRENT_LIST_DIR", path && parentOf(path));
  run.provide("CMAKE_PARENT_LIST_FILE", parent);
}

/** Runs a file in the current scope of variables. */
export function runListFile(run: Interpreter, call: Call | undefined, file: ListFile, isDirectory = false): void {
  const valueNow = (name: string): string | undefined => run.variables.slot(name).top?.value;
  const [outer, outerParent] = [valueNow("CMAKE_CURRENT_LIST_FILE"), valueNow("CMAKE_PARENT_LIST_FILE")];
  const { loopDepth } = run;
  provideListFile(run, file.source.path, isDirectory ? file.source.path : outer);
  run.loopDepth = 0;
  run.inside(call, undefined, () => {
    run.execute(file.body);
    finishReturn(run, true);
    for (const deferred of (isDirectory && run.deferred.get(run.directory)) || []) deferred.perform();
  });
  run.loopDepth = loopDepth;
  if (!isDirectory) provideListFile(run, outer, outerParent);
}

/** Runs `work`, and takes back what it changes of the policies. */
function withPolicyScope(run: Interpreter, work: () => void): void {
  const { policies } = run;
  const changes = run.policyChanges.length;
  work();
  run.policies = policies;
  run.policyChanges.length = Math.min(changes, run.policyChanges.length);
}

export function includeFile(run: Interpreter, call: Call, path: string, hasPolicyScope: boolean): boolean {
  const file = run.isSweep ? undefined : loadListFile(run, call, path);
  const isPrivate = !file && !run.isSweep && isWithheld(run.files.read(path));
  const [argument] = call.args;
  if (argument && (file || isPrivate)) run.configuration.fileAccesses.push({ action: "track", path, argument });
  if (isPrivate) recordUnseenCode(run, call, `${quote(path)}, which git ignores`, [run.directory.binary]);
  if (!file) return isPrivate;
  if (hasPolicyScope) withPolicyScope(run, () => runListFile(run, call, file));
  else runListFile(run, call, file);
  return true;
}

function enterDirectory(run: Interpreter, directory: Directory): void {
  if (run.configuration.directories.push(directory) > LIMITS.directories) {
    throw new LimitExceeded("one configuration has more directories than the limit of 50,000");
  }
  run.directory = directory;
  run.provide("CMAKE_CURRENT_SOURCE_DIR", directory.source);
  run.provide("CMAKE_CURRENT_BINARY_DIR", directory.binary);
}

function freezeVariables(run: Interpreter, directory: Directory): void {
  const { variables } = run;
  const own = new Map<string, string | undefined>();
  for (const { name, top } of variables.boundHere) own.set(name, top?.value);
  for (const name of VARIABLES_KEPT_EXACTLY) own.set(name, variables.slots.get(name)?.top?.value);
  directory.variable = (name) =>
    (own.has(name) ? own.get(name) : directory.parent?.variable(name)) ?? variables.slots.get(name)?.cache?.value;
}

/** Runs a `CMakeLists.txt` as a new directory. Without a call it is the top one, whose scope stays open. */
export function runDirectory(
  run: Interpreter,
  call: Call | undefined,
  file: ListFile,
  source: string,
  binary: string,
): void {
  const { directory: outer, minimumVersion, functionDepth } = run;
  const directory = newDirectory(source, binary, call, run.policies);
  for (const name of INHERITED_PROPERTIES) {
    const inherited = call?.directory.properties.get(name);
    if (inherited) directory.properties.set(name, [...inherited]);
  }
  if (call?.values.includes("EXCLUDE_FROM_ALL") && call.args[0]) {
    directory.properties.set("EXCLUDE_FROM_ALL", [{ ...call.args[0], value: "TRUE" }]);
  }
  directory.variable = (name) => run.variables.slots.get(name)?.top?.value ?? run.cacheEntry(name)?.value;
  run.files.makeDirectory(binary);
  if (call) run.variables.openScope();
  enterDirectory(run, directory);
  run.deferred.set(directory, []);
  run.functionDepth = 0;
  withPolicyScope(run, () => {
    runListFile(run, call, file, true);
    directory.policies = run.policies;
  });
  run.deferred.delete(directory);
  if (!call) return;
  freezeVariables(run, directory);
  run.variables.closeScope();
  Object.assign(run, { directory: outer, minimumVersion, functionDepth });
}

/** For swept code that could be called from anywhere. */
export function inUnknownDirectory(run: Interpreter, work: () => void): void {
  const { directory } = run;
  const folder = (name: string): string => variableHole(`sweep:${name}`, name, "path");
  run.variables.openScope();
  enterDirectory(
    run,
    newDirectory(folder("CMAKE_CURRENT_SOURCE_DIR"), folder("CMAKE_CURRENT_BINARY_DIR"), undefined, run.policies),
  );
  work();
  run.variables.closeScope();
  run.directory = directory;
}
