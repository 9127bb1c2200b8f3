import { compareVersions } from "../../core/versions.js";
import { callChainOf, callsNamed, isBelow } from "../../queries/code/index.js";
import { presetKeysOf } from "../../queries/machines/index.js";
import { type Call, defineLintRule, hasHole, idOf, type Model, partsOf, quote, type Report } from "../shared/index.js";

const OLDEST_KEPT = "3.5";
const LAST_REMOVED_POLICY = "CMP0065";
const FLOOR = "CMAKE_POLICY_VERSION_MINIMUM";

export const minimumTooOld = defineLintRule({
  id: "minimum-too-old",
  harm: "stops",
  precision: "high",
  summary: "The project asks for behaviour from before CMake 3.5, at which CMake 4 stops.",
  evidence: "project",
  shownBy: { kind: "refused", since: "4" },

  *check(model): Iterable<Report> {
    // Any other configuration is a run of the newest CMake, so its version tests have already been decided.
    if (model.configuration.flips.has(idOf({ type: "version" }))) return;
    for (const call of callsNamed(model, "cmake_minimum_required", "cmake_policy")) {
      const report = call.values[0] === "SET" ? removedPolicy(call) : removedVersion(model, call);
      if (report) yield inOwnCode(model, call, report);
    }
  },
});

/** A copy of another project stops its host's configure too, and the host can repair that where it adds the copy. */
function inOwnCode(model: Model, call: Call, report: Report): Report {
  const own = [...callChainOf(call)].find(({ node }) => !model.isCopy(node.file.path));
  if (!own || own === call) return report;
  const isVersion = call.values[0] !== "SET";
  return {
    ...report,
    at: own,
    related: [{ at: report.at, label: "the code that it brings in asks for that here" }],
    help: isVersion ? `Update the copy, or set ${FLOOR} to ${OLDEST_KEPT} before it is added.` : "Update the copy.",
  };
}

function isTooOld(version: string): boolean {
  return /^\d/.test(version) && !hasHole(version) && compareVersions(version, OLDEST_KEPT) < 0;
}

function removedPolicy({ args: [, policy, setting] }: Call): Report | undefined {
  if (setting?.value !== "OLD" || !policy || !/^CMP\d{4}$/.test(policy.value)) return undefined;
  if (policy.value > LAST_REMOVED_POLICY) return undefined;
  return {
    at: policy,
    message: `CMake 4 stops: it no longer has the OLD behaviour of ${policy.value}.`,
    help: "Change the code that needs the old behaviour, and remove this call.",
    group: { key: "policy", label: "a removed behaviour is asked for here too" },
  };
}

function removedVersion(model: Model, call: Call): Report | undefined {
  const parts = partsOf(call);
  const range = call.name === "cmake_policy" ? call.values[0] === "VERSION" && parts.leading[0] : parts.one("VERSION");
  if (!range) return undefined;
  const [minimum = "", newest = minimum] = range.value.split("...");
  if (!isTooOld(newest) || hasFloor(model, call)) return undefined;
  return {
    at: range,
    message: `CMake 4 stops: it no longer behaves like ${quote(newest)} or any other version below ${OLDEST_KEPT}.`,
    help: `Raise the version, or give a range that ends at one which you have tried, such as ${minimum}...3.10.`,
    premises: [{ kind: "value", at: range }],
    group: { key: "version", label: `a version below ${OLDEST_KEPT} is asked for here too` },
  };
}

function hasFloor(model: Model, { order, directory }: Call): boolean {
  if (presetKeysOf(model).has(FLOOR)) return true;
  if (!model.configuration.variables.wasAssigned(FLOOR)) return false;
  const settings = callsNamed(model, "set", "unset").filter(({ values }) => values[0] === FLOOR);
  const last = settings.findLast(
    (setting) =>
      setting.order < order && (isBelow(directory, setting.directory) || partsOf(setting).has("CACHE", "PARENT_SCOPE")),
  );
  // With no call that sets it, it came from the command line.
  if (!last) return settings.length === 0;
  return last.name === "set" && !!last.values[1] && !isTooOld(last.values[1]);
}
