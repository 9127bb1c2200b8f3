import { hasHole } from "../../core/holes.js";
import { isAbsolute, resolve } from "../../core/paths.js";
import { compareVersions, NEWEST_CMAKE, releaseNumber } from "../../core/versions.js";
import { commandSince, policySince } from "../../knowledge/cmake-names.js";
import { Topic, topicOrigin } from "../../model/origins.js";
import { gapCouldDefine } from "../state/gaps.js";
import type { Interpreter } from "../state/interpreter.js";
import { type Operand, testedVariable } from "./operands.js";

type UnaryTest = (run: Interpreter, operand: Operand) => boolean;

export const FILE_STATE = topicOrigin(Topic.fileState);
const TARGET_EXISTS = topicOrigin(Topic.targetExists);
const COMMAND_EXISTS = topicOrigin(Topic.commandExists);

function isDefined(run: Interpreter, operand: Operand): boolean {
  const scoped = operand.value.endsWith("}") ? /^(ENV|CACHE)\{(.*)\}$/s.exec(operand.value) : null;
  const scope = scoped?.[1];
  const name = scoped?.[2] ?? "";
  if (scope === "CACHE" && !run.isSweep)
    return (run.cacheEntry(name) ?? run.variables.slot(name).emptyEntry) !== undefined;
  const value = scope === "ENV" ? run.getEnvironment(name) : testedVariable(run, operand);
  if (value === undefined) return false;
  const standsForNothing = value.length === 1 && (scope === "ENV" || !run.variables.slot(operand.value).wasAssigned);
  return !(standsForNothing && hasHole(value) && run.decisions.assume(value) === "");
}

/** Whether this run's CMake has something that came with `since`. */
function isAvailable(run: Interpreter, since: string): boolean {
  const isThere = compareVersions(run.decisions.decide(run.decisions.choices.version) ?? NEWEST_CMAKE, since) >= 0;
  if (isThere) run.dependOn(topicOrigin(Topic.cmakeVersion, releaseNumber(since)));
  return isThere;
}

function hasCommand(run: Interpreter, { value }: Operand): boolean {
  run.dependOn(COMMAND_EXISTS);
  const since = commandSince(value.toLowerCase());
  if (since !== undefined) return isAvailable(run, since);
  if (run.hasCommand(value)) return true;
  return gapCouldDefine(run.configuration, "commands", value) && run.decisions.guess(["COMMAND", value], false);
}

function hasTarget(run: Interpreter, { value }: Operand): boolean {
  run.dependOn(TARGET_EXISTS);
  const target = run.findTarget(value);
  if (target) {
    if (target.call.guard?.topics) run.dependOn(target.call.guard);
    if (!run.isSweep) return true;
  }
  if (!gapCouldDefine(run.configuration, "targets", value)) return false;
  // A project that asks for a plain name is usually about to create it; a name with a namespace comes from a package.
  const isFromPackage = value.includes("::") && run.hasNarrowGapForTarget(value);
  return run.decisions.guess(["TARGET", value], isFromPackage);
}

function fileTest(
  name: string,
  holds: (run: Interpreter, path: string) => boolean,
  usualAnswer: boolean,
): [string, UnaryTest] {
  const test: UnaryTest = (run, { value }) => {
    run.dependOn(FILE_STATE);
    const assumed = run.decisions.assume(value);
    if (assumed === "") return false;
    const path = resolve(run.directory.source, assumed);
    if (run.files.kind(path) !== "unknown") return holds(run, path);
    // The first run is that of a source archive, where the project's version is written down and not asked of git.
    if (/\/\.git(?:\/|$)/.test(path)) return run.decisions.guess([name, path], false);
    // A plain path elsewhere on the machine is usually a probe for something special; one that was found is there.
    return run.decisions.guess([name, path], usualAnswer && (hasHole(path) || path.startsWith("/__")));
  };
  return [name, test];
}

function exists(run: Interpreter, path: string): boolean {
  const kind = run.files.kind(path);
  return kind === "file" || kind === "directory";
}

export const UNARY_TESTS = new Map<string, UnaryTest>([
  ["DEFINED", isDefined],
  ["COMMAND", hasCommand],
  ["TARGET", hasTarget],
  ["TEST", (run, { value }) => run.testsByName.has(value)],
  ["IS_ABSOLUTE", (run, { value }) => isAbsolute(run.decisions.assume(value))],
  [
    "POLICY",
    (run, { value }) => {
      const since = policySince(value);
      return since !== undefined && isAvailable(run, since);
    },
  ],
  ...["EXISTS", "IS_READABLE", "IS_WRITABLE", "IS_EXECUTABLE"].map((name) => fileTest(name, exists, true)),
  fileTest("IS_DIRECTORY", (run, path) => run.files.kind(path) === "directory", true),
  fileTest("IS_SYMLINK", (run, path) => run.files.isLink(path), false),
]);
