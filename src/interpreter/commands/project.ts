import { quote } from "../../core/display.js";
import { spend } from "../../core/effort.js";
import { derivedHole, hasHole } from "../../core/holes.js";
import { compareVersions, NEWEST_CMAKE, releaseNumber } from "../../core/versions.js";
import { policySince } from "../../knowledge/cmake-names.js";
import type { Call } from "../../model/call.js";
import type { CoreCommandTable, Interpreter } from "../interpreter.js";
import { Keywords } from "../keywords.js";
import { PolicySet } from "../language/policies.js";
import { determineSystem } from "../target-system.js";

const PROJECT_KEYWORDS = { multiple: "VERSION COMPAT_VERSION SPDX_LICENSE DESCRIPTION HOMEPAGE_URL LANGUAGES" };
const HAS_SYSTEM = "CMAKE_PLATFORM_INFO_INITIALIZED";
const VERSION_PARTS = ["MAJOR", "MINOR", "PATCH", "TWEAK"];

function changePolicies(run: Interpreter, change: (policies: PolicySet) => PolicySet): void {
  // It copies the set, and is made again at the end of each call that it stands in.
  spend(10);
  run.policies = change(run.policies);
  run.policyChanges.push(change);
}

function runningVersion({ decisions }: Interpreter): string {
  return decisions.flips.get(decisions.choices.version.id) ?? decisions.choices.version.initial ?? NEWEST_CMAKE;
}

function setPolicyVersion(run: Interpreter, range: string): void {
  if (hasHole(range)) return;
  const policies = new PolicySet(
    Math.min(releaseNumber(range.split("...").at(-1) ?? ""), releaseNumber(runningVersion(run))),
  );
  // Before 3.0, policies came with patch releases too. This is the only one of them that refuses a call.
  const allowsMixedLinking = compareVersions(range.split("...").at(-1) ?? "", "2.8.12") < 0;
  let withDefaults = allowsMixedLinking ? policies.with("CMP0023", false) : policies;
  for (const { name, top, cache } of run.variables.cmakeSlots) {
    const id = name.startsWith("CMAKE_POLICY_DEFAULT_") ? name.slice("CMAKE_POLICY_DEFAULT_".length) : undefined;
    if (id && (top?.value ?? cache?.value) === "NEW") withDefaults = withDefaults.with(id, true);
  }
  changePolicies(run, () => withDefaults);
}

function minimumRequired({ values }: Call, run: Interpreter): void {
  const range = values[values.indexOf("VERSION") + 1];
  if (range === undefined || !values.includes("VERSION")) return;
  const minimum = range.split("...")[0] ?? range;
  setPolicyVersion(run, range);
  run.provide("CMAKE_MINIMUM_REQUIRED_VERSION", minimum);
  // A file that asks for less cannot bring back a CMake that the project has turned away.
  const isLower =
    run.minimumVersion !== undefined && !hasHole(minimum) && compareVersions(minimum, run.minimumVersion) < 0;
  if (!isLower) run.minimumVersion = hasHole(minimum) ? NEWEST_CMAKE : minimum;
  const { alternatives } = run.decisions.choices.version;
  if (alternatives.length === 0 && !hasHole(minimum))
    alternatives.push(`${minimum}.0.0`.split(".").slice(0, 3).join("."));
}

function policy(call: Call, run: Interpreter): void {
  const [operation, id = "", operand = ""] = call.values;
  if (operation === "VERSION") setPolicyVersion(run, id);
  else if (operation === "GET") run.set(operand, run.policies.status(id));
  else if (operation === "PUSH") run.pushedPolicies.push({ policies: run.policies, changes: run.policyChanges.length });
  else if (operation === "POP") {
    const pushed = run.pushedPolicies.pop();
    run.policies = pushed?.policies ?? run.policies;
    run.policyChanges.length = Math.min(pushed?.changes ?? Infinity, run.policyChanges.length);
  } else if (operation === "SET" && !hasHole(id)) {
    if (policySince(id) !== undefined) changePolicies(run, (policies) => policies.with(id, operand === "NEW"));
    else if (!/^CMP\d{4}$/.test(id))
      run.refuse(call.args[1] ?? call, `${quote(id)} is no policy, so CMake stops.`, "Name a policy such as CMP0077.");
  }
}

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
  cmake_minimum_required: minimumRequired,
  cmake_policy: policy,
  project,
  enable_language: (call, run) => enableLanguages(call, run, call.values),
};
