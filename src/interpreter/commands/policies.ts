import { spend } from "../../core/effort.js";
import { hasHole } from "../../core/holes.js";
import { compareVersions, NEWEST_CMAKE, releaseNumber } from "../../core/versions.js";
import { policySince } from "../../knowledge/cmake-names.js";
import type { Call } from "../../model/call.js";
import type { CoreCommandTable, Interpreter } from "../state/interpreter.js";
import { PolicySet } from "../state/policies.js";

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
  else if (operation === "PUSH") pushPolicies(call, run);
  else if (operation === "POP") popPolicies(call, run);
  else if (operation === "SET" && policySince(id) !== undefined)
    changePolicies(run, (policies) => policies.with(id, operand === "NEW"));
}

function pushPolicies(call: Call, run: Interpreter): void {
  run.pushedPolicies ??= [];
  run.pushedPolicies.push({ policies: run.policies, changes: run.policyChanges.length, call });
}

function popPolicies(call: Call, run: Interpreter): void {
  const pushed = run.pushedPolicies?.pop();
  if (!pushed) {
    const message = "cmake_policy(POP) has no PUSH before it in the same file, function or macro.";
    run.refuse(call, message, "Add the PUSH, or remove the POP.");
    return;
  }
  run.policies = pushed.policies;
  run.policyChanges.length = Math.min(pushed.changes, run.policyChanges.length);
}

/** For the end of a file, a function or a macro. */
export function refuseUnclosedPush(run: Interpreter): void {
  const unclosed = run.pushedPolicies?.[0];
  if (!unclosed) return;
  const message = "The file, function or macro ends before cmake_policy(PUSH) has its POP.";
  run.refuse(unclosed.call, message, "Call cmake_policy(POP) at the end, and before each return().");
}

export const policyCommands: CoreCommandTable = { cmake_minimum_required: minimumRequired, cmake_policy: policy };
