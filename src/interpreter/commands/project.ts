import { derivedHole, hasHole } from "../../core/holes.js";
import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import type { CoreCommandTable, Interpreter } from "../state/interpreter.js";
import { determineSystem } from "./target-system.js";

const PROJECT_KEYWORDS = { multiple: "VERSION COMPAT_VERSION SPDX_LICENSE DESCRIPTION HOMEPAGE_URL LANGUAGES" };
const HAS_SYSTEM = "CMAKE_PLATFORM_INFO_INITIALIZED";
const TEXT_DETAILS = ["DESCRIPTION", "HOMEPAGE_URL", "COMPAT_VERSION", "SPDX_LICENSE"];
const VERSION_PARTS = ["MAJOR", "MINOR", "PATCH", "TWEAK"];

function enableLanguages(call: Call, run: Interpreter, languages: readonly string[]): void {
  for (const language of languages) {
    if (language === "NONE" || language === "OPTIONAL") continue;
    run.configuration.languages.push({ language, call, isInsideFunction: run.functionDepth > 0 });
    run.provide(`CMAKE_${language}_COMPILER_LOADED`, "1");
  }
}

function versionVariables(version: string): [suffix: string, value: string][] {
  const parts = version.split(".");
  const isExact = parts.every((part) => !hasHole(part) || (part.length === 1 && parts.length > 1));
  const partAt = (at: number): string =>
    isExact ? (parts[at] ?? "") : derivedHole(`version part ${at}`, [version], "word");
  return [["VERSION", version], ...VERSION_PARTS.map((part, at): [string, string] => [`VERSION_${part}`, partAt(at)])];
}

function includeHooks(call: Call, run: Interpreter, names: readonly string[]): void {
  for (const name of names) {
    const hook = run.peek(name);
    if (hook) run.emulate(call, "include", [hook, "OPTIONAL"]);
  }
}

/** An entry of the cache that CMake itself fills. */
function compute(run: Interpreter, name: string, value: string): void {
  run.defineFromOutside(name, value);
  const entry = run.cacheEntry(name);
  if (entry) entry.type = "STATIC";
}

/** CMAKE_PROJECT_... tells of the top project, or of the first one that has the detail. */
function describeTopProject(run: Interpreter, suffix: string, value: string): void {
  const name = `CMAKE_PROJECT_${suffix}`;
  if (run.isSweep || (run.directory.parent && run.peek(name) !== undefined)) return;
  if (run.variables.slot(name).top) run.provide(name, undefined);
  compute(run, name, value);
}

/** These are in the cache, so that a directory sees them for a project below or beside it too. */
function provideLocation(call: Call, run: Interpreter, name: string): void {
  const { source, binary, parent } = run.directory;
  const details = new Map([
    ["SOURCE_DIR", source],
    ["BINARY_DIR", binary],
  ]);
  if (!run.isSweep) details.set("IS_TOP_LEVEL", parent ? "OFF" : "ON");
  for (const [suffix, value] of details) {
    const own = `${name}_${suffix}`;
    run.provide(`PROJECT_${suffix}`, value);
    compute(run, own, value);
    const isNormal = run.variables.slot(own).top?.value !== undefined;
    if (isNormal || run.isSweep || call.policies.isNew("CMP0180")) run.provide(own, value);
  }
}

function provideDetails(call: Call, run: Interpreter, name: string, keywords: Keywords): void {
  const version = keywords.values("VERSION")[0];
  const details = TEXT_DETAILS.map((suffix): [string, string] => [suffix, keywords.values(suffix)[0] ?? ""]);
  for (const [suffix, value] of [...details, ...(version === undefined ? [] : versionVariables(version))]) {
    run.provide(`PROJECT_${suffix}`, value);
    run.provide(`${name}_${suffix}`, value);
    describeTopProject(run, suffix, value);
  }
  if (version !== undefined || !call.policies.isNew("CMP0048")) return;
  for (const owner of ["PROJECT", name, ...(run.directory.parent ? [] : ["CMAKE_PROJECT"])]) {
    for (const [suffix] of versionVariables(""))
      if (run.peek(`${owner}_${suffix}`)) run.provide(`${owner}_${suffix}`, "");
  }
}

function project(call: Call, run: Interpreter): void {
  const [name] = call.values;
  if (name === undefined) return;
  const keywords = new Keywords(call.args.slice(1), PROJECT_KEYWORDS);
  const isFirst = !run.isSweep && run.cacheEntry(HAS_SYSTEM) === undefined;
  includeHooks(call, run, ["CMAKE_PROJECT_INCLUDE_BEFORE"]);
  run.provide("PROJECT_NAME", name);
  describeTopProject(run, "NAME", name);
  provideLocation(call, run, name);
  provideDetails(call, run, name, keywords);
  if (isFirst) {
    run.defineFromOutside(HAS_SYSTEM, "1");
    determineSystem(call, run);
  }
  const languages = keywords.withRest.flatMap(({ keyword, values }) =>
    values.slice(keyword && keyword.value !== "LANGUAGES" ? 1 : 0),
  );
  enableLanguages(
    call,
    run,
    languages.length > 0 || keywords.has("LANGUAGES") ? languages.map(({ value }) => value) : ["C", "CXX"],
  );
  includeHooks(call, run, ["CMAKE_PROJECT_INCLUDE", `CMAKE_PROJECT_${name}_INCLUDE`]);
}

export const projectCommands: CoreCommandTable = {
  project,
  enable_language: (call, run) => enableLanguages(call, run, call.values),
};
