import { isOn } from "../../core/truth.js";
import type { Keywords } from "../../model/keywords.js";
import type { PackageRequest } from "../outside/unseen-packages.js";
import type { Run } from "../state/run.js";

const VERSION_PARTS = ["MAJOR", "MINOR", "PATCH", "TWEAK"];

export function readRequest(name: string, keywords: Keywords, run: Run): PackageRequest {
  const plain = keywords.rest.map(({ value }) => value);
  const [first = ""] = plain;
  const version = /^\d/.test(first) ? first : undefined;
  return {
    name,
    version,
    isRequired: keywords.has("REQUIRED") || isOn(run.get(`CMAKE_REQUIRE_FIND_PACKAGE_${name}`)),
    isQuiet: keywords.has("QUIET"),
    isExact: keywords.has("EXACT"),
    components: [...plain.slice(version === undefined ? 0 : 1), ...keywords.values("COMPONENTS")].filter(Boolean),
    optionalComponents: keywords.values("OPTIONAL_COMPONENTS"),
  };
}

/** A version under a name, with its parts under names of their own. */
export function versionVariables(name: string, version: string): [string, string][] {
  const parts = /^[\d.]*/.exec(version)?.[0].split(".").filter(Boolean) ?? [];
  return [
    [name, version],
    [`${name}_COUNT`, String(Math.min(parts.length, VERSION_PARTS.length))],
    ...VERSION_PARTS.map((part, at): [string, string] => [`${name}_${part}`, parts[at] ?? "0"]),
  ];
}

/** The same for a version that is asked for, which may be a range. */
export function soughtVersionVariables(name: string, version: string): [string, string][] {
  const [lowest = "", highest] = version.split("...");
  const plain: [string, string][] = [...versionVariables(name, lowest), [`${name}_COMPLETE`, version]];
  if (highest === undefined) return plain;
  return [
    ...plain,
    [`${name}_RANGE`, version],
    [`${name}_RANGE_MIN`, "INCLUDE"],
    [`${name}_RANGE_MAX`, highest.startsWith("<") ? "EXCLUDE" : "INCLUDE"],
    ...versionVariables(`${name}_MIN`, lowest),
    ...versionVariables(`${name}_MAX`, highest.replace("<", "")),
  ];
}

/** What `find_package` tells the file that it runs. */
function requestVariables(request: PackageRequest): Map<string, string> {
  const { name, version, components, optionalComponents } = request;
  const variables = new Map([
    ["CMAKE_FIND_PACKAGE_NAME", name],
    ...(version === undefined ? [] : soughtVersionVariables(`${name}_FIND_VERSION`, version)),
  ]);
  const tell = (suffix: string, value: string): unknown => variables.set(`${name}_FIND_${suffix}`, value);
  tell("COMPONENTS", [...components, ...optionalComponents].join(";"));
  for (const component of components) tell(`REQUIRED_${component}`, "1");
  for (const component of optionalComponents) tell(`REQUIRED_${component}`, "0");
  if (request.names?.length) variables.set("CMAKE_LINT_NAMES", request.names.join(";"));
  if (request.isRequired) tell("REQUIRED", "1");
  if (request.isQuiet) tell("QUIETLY", "1");
  if (version !== undefined) tell("VERSION_EXACT", request.isExact ? "1" : "0");
  return variables;
}

/** Runs a package's code with the request in its variables. */
export function withRequest<Result>(request: PackageRequest, run: Run, work: () => Result): Result {
  const variables = requestVariables(request);
  const saved = [...variables.keys()].map((name) => [name, run.get(name)] as const);
  for (const [name, value] of variables) run.set(name, value);
  const result = work();
  for (const [name, value] of saved) {
    if (value === undefined) run.unset(name);
    else run.set(name, value);
  }
  return result;
}
