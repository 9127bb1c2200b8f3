import { derivedHole, hasHole } from "../../core/holes.js";
import type { Call } from "../../model/call.js";
import type { CoreCommandTable, Interpreter } from "../interpreter.js";
import { Keywords } from "../keywords.js";
import { determineSystem } from "../target-system.js";

const PROJECT_KEYWORDS = { multiple: "VERSION COMPAT_VERSION SPDX_LICENSE DESCRIPTION HOMEPAGE_URL LANGUAGES" };
const HAS_SYSTEM = "CMAKE_PLATFORM_INFO_INITIALIZED";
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

function project(call: Call, run: Interpreter): void {
  const [name] = call.values;
  if (name === undefined) return;
  const keywords = new Keywords(call.args.slice(1), PROJECT_KEYWORDS);
  const { source, binary, parent } = run.directory;
  const isTop = !parent && !run.isSweep;
  const version = keywords.all("VERSION")[0]?.value;
  const details: [string, string][] = [
    ["SOURCE_DIR", source],
    ["BINARY_DIR", binary],
    ["DESCRIPTION", keywords.all("DESCRIPTION")[0]?.value ?? ""],
    ["HOMEPAGE_URL", keywords.all("HOMEPAGE_URL")[0]?.value ?? ""],
    ...(version !== undefined || call.policies.isNew("CMP0048") ? versionVariables(version ?? "") : []),
  ];
  if (!run.isSweep) details.push(["IS_TOP_LEVEL", isTop ? "ON" : "OFF"]);
  const isFirst = !run.isSweep && run.cacheEntry(HAS_SYSTEM) === undefined;
  includeHooks(call, run, ["CMAKE_PROJECT_INCLUDE_BEFORE"]);
  run.provide("PROJECT_NAME", name);
  if (isTop) run.provide("CMAKE_PROJECT_NAME", name);
  for (const [suffix, value] of details) {
    run.provide(`PROJECT_${suffix}`, value);
    if (value !== "" || run.peek(`${name}_${suffix}`) !== undefined) run.provide(`${name}_${suffix}`, value);
    if (suffix.endsWith("_DIR")) run.defineFromOutside(`${name}_${suffix}`, value);
    else if (isTop) run.provide(`CMAKE_PROJECT_${suffix}`, value);
  }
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
