import { splitList } from "../../core/lists.js";
import { nameOf, parentOf, resolve } from "../../core/paths.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import type { Keywords } from "../../model/keywords.js";
import type { Target } from "../../model/targets.js";
import type { PackageRequest } from "../outside/unseen-packages.js";
import type { Run } from "../state/run.js";
import { CMAKE_COMMAND } from "../world/platforms.js";

/** What including a standard module does. */
export type StandardModule = (call: Call, run: Run) => void;

/** What finding a package does besides supplying its variables. */
export type PackageLoader = (sought: PackageRequest & { readonly isFound: boolean }, call: Call, run: Run) => void;

export type Word = Argument | string;

interface EmulatedRule {
  readonly outputs: readonly Word[];
  readonly depends: readonly Word[];
  readonly mainDependency?: Word | undefined;
  /** Without one, the rule stands for a tool that writes its outputs and nothing else. */
  readonly command?: readonly Word[];
  readonly workingDirectory?: string;
  /** The folders that the module takes for granted. It makes the others that its outputs need. */
  readonly neededFolders?: readonly string[];
}

export function addRule(call: Call, run: Run, rule: EmulatedRule): void {
  const { outputs, depends, mainDependency, workingDirectory, neededFolders = [] } = rule;
  const command = rule.command ?? [CMAKE_COMMAND, "-E", "touch", ...outputs];
  const folders = outputs.map((output) => folderOf(output, run)).filter((folder) => !neededFolders.includes(folder));
  const preparation = folders.length > 0 ? ["COMMAND", CMAKE_COMMAND, "-E", "make_directory", ...new Set(folders)] : [];
  run.emulate(call, "add_custom_command", [
    ...["OUTPUT", ...outputs, "DEPENDS", ...depends],
    ...[...preparation, "COMMAND", ...command],
    ...(mainDependency === undefined ? [] : ["MAIN_DEPENDENCY", mainDependency]),
    ...(workingDirectory === undefined ? [] : ["WORKING_DIRECTORY", workingDirectory]),
    "VERBATIM",
  ]);
}

export function folderOf(output: Word, run: Run): string {
  return parentOf(resolve(run.directory.binary, textOfWord(output)));
}

export function inSource(argument: Argument, run: Run): Argument {
  return withValue(argument, resolve(run.directory.source, argument.value));
}

export function inBinary(argument: Argument, run: Run): Argument {
  return withValue(argument, resolve(run.directory.binary, argument.value));
}

/** A file's name without its last extension. */
export function stemOf(path: string): string {
  return nameOf(path).replace(/\.[^.]*$/, "");
}

/** A file's name up to its first dot, as `NAME_WE` gives it. */
export function shortStemOf(path: string): string {
  return nameOf(path).replace(/\..*$/s, "");
}

function textOfWord(word: Word): string {
  return typeof word === "string" ? word : word.value;
}

export function setList(run: Run, name: string, words: readonly Word[]): void {
  run.set(name, words.map(textOfWord).join(";"));
}

export function appendTo(run: Run, name: string, words: readonly Word[]): void {
  setList(run, name, [run.get(name) ?? "", ...words].filter(Boolean));
}

/** Keywords without a value, for handing on those that the call has. */
export function flagsAmong(keywords: Keywords, ...names: string[]): string[] {
  return names.filter((name) => keywords.has(name));
}

export function setDefault(run: Run, name: string, value: string): void {
  if (run.get(name) === undefined) run.set(name, value);
}

/** Sets a property without recording it as something that the project wrote. */
export function putProperty(target: Target | undefined, name: string, value: string): void {
  target?.properties.set(name, [withValue(target.nameArgument, value)]);
}

export function importLibrary(call: Call, run: Run, name: string, isGlobal = false): void {
  if (run.configuration.kind === "script" || run.findTarget(name)) return;
  run.emulate(call, "add_library", [name, "INTERFACE", "IMPORTED", ...(isGlobal ? ["GLOBAL"] : [])]);
}

export function importProgram(call: Call, run: Run, name: string, location: string): void {
  if (run.configuration.kind === "script" || run.findTarget(name)) return;
  run.emulate(call, "add_executable", [name, "IMPORTED"]);
  putProperty(run.findTarget(name), "IMPORTED_LOCATION", location);
}

/** For a command that only prints, or whose effect lies outside the model. */
export function withoutEffect(): void {}

/** A module hands its arguments on unquoted, so a list that arrives as one of them falls apart. */
export function splitArguments({ args }: Call, from = 0): Argument[] {
  return args.slice(from).flatMap((argument) => splitList(argument.value).map((value) => withValue(argument, value)));
}
