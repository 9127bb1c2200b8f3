import { lowerCase, upperCase } from "../../core/bytes.js";
import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { normalize, parentOf, resolve } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { isStandardModule } from "../../knowledge/cmake-names.js";
import type { Call } from "../../model/call.js";
import { Keywords } from "../keywords.js";
import { findInModulePath } from "../module-path.js";
import { provideFetchedPackage } from "../modules/fetch-content.js";
import type { Run } from "../run.js";
import { isInProject, SEARCH_FLAGS } from "./find.js";
import { assumePackage, type PackageRequest } from "./unseen-packages.js";

const SIGNATURE = {
  flags: `${SEARCH_FLAGS} EXACT QUIET MODULE CONFIG NO_MODULE GLOBAL NO_POLICY_SCOPE BYPASS_PROVIDER UNWIND_INCLUDE
    NO_CMAKE_PACKAGE_REGISTRY NO_CMAKE_BUILDS_PATH NO_CMAKE_SYSTEM_PACKAGE_REGISTRY`,
  single: "REGISTRY_VIEW",
  multiple: "COMPONENTS OPTIONAL_COMPONENTS NAMES CONFIGS HINTS PATHS PATH_SUFFIXES",
};

/** Each of these rules a Find module out. */
const CONFIG_ONLY = /^(?:CONFIGS?|NAMES|HINTS|PATHS|PATH_SUFFIXES|NO_(?!POLICY_SCOPE)\w+|\w*FIND_ROOT_PATH\w*)$/;

export function findPackage(call: Call, run: Run): void {
  const [name] = call.values;
  if (name === undefined) {
    run.refuse(call, "'find_package' needs the name of a package.");
    return;
  }
  const keywords = new Keywords(call.args.slice(1), SIGNATURE);
  const request = readRequest(name, keywords, run);
  if (!request.isRequired && isOn(run.get(`CMAKE_DISABLE_FIND_PACKAGE_${name}`))) {
    run.set(`${name}_FOUND`, "FALSE");
    return;
  }
  if (provideFetchedPackage(name, call, run)) return;
  const allowsModule = !keywords.groups.some(({ keyword }) => CONFIG_ONLY.test(keyword.value));
  const module = allowsModule && !hasHole(name) ? findInModulePath(run, `Find${name}.cmake`) : undefined;
  if (module !== undefined && runPackageFile(module, request, call, run)) return;
  const isStandard = allowsModule && isStandardModule(`Find${name}`);
  const config = isStandard || keywords.has("MODULE") ? undefined : findConfigFile(name, keywords, run);
  if (config === undefined) {
    assumePackage(request, isStandard, call, run);
    return;
  }
  run.setCache(`${name}_DIR`, parentOf(config), "PATH");
  run.set(`${name}_FOUND`, "1");
  if (!runPackageFile(config, request, call, run)) assumePackage(request, false, call, run);
}

function readRequest(name: string, keywords: Keywords, run: Run): PackageRequest {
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

/** A package's configuration file, where the search leads into the project. */
function findConfigFile(name: string, keywords: Keywords, run: Run): string | undefined {
  const variables = [`${name}_DIR`, `${name}_ROOT`, `${upperCase(name)}_ROOT`, "CMAKE_PREFIX_PATH"];
  const configured = variables.flatMap((variable) => splitList(run.get(variable) ?? ""));
  const prefixes = [...configured, ...keywords.values("HINTS", "PATHS")];
  const subfolders = [".", "cmake", name, `${name}/cmake`, `lib/cmake/${name}`, `share/${name}`, `share/cmake/${name}`];
  return prefixes
    .map((prefix) => resolve(run.directory.source, prefix))
    .filter(isInProject)
    .flatMap((prefix) => subfolders.map((subfolder) => normalize(`${prefix}/${subfolder}`)))
    .flatMap((folder) => [`${folder}/${name}Config.cmake`, `${folder}/${lowerCase(name)}-config.cmake`])
    .find((path) => run.files.kind(path) === "file");
}

function runPackageFile(path: string, request: PackageRequest, call: Call, run: Run): boolean {
  const variables = requestVariables(request);
  const saved = [...variables.keys()].map((name) => [name, run.get(name)] as const);
  for (const [name, value] of variables) run.set(name, value);
  const wasRun = run.include(call, path);
  for (const [name, value] of saved) {
    if (value === undefined) run.unset(name);
    else run.set(name, value);
  }
  return wasRun;
}

/** What `find_package` tells the file that it runs. */
function requestVariables(request: PackageRequest): Map<string, string> {
  const { name, version, components, optionalComponents } = request;
  const variables = new Map([["CMAKE_FIND_PACKAGE_NAME", name]]);
  const tell = (suffix: string, value: string): unknown => variables.set(`${name}_FIND_${suffix}`, value);
  tell("COMPONENTS", [...components, ...optionalComponents].join(";"));
  for (const component of components) tell(`REQUIRED_${component}`, "1");
  for (const component of optionalComponents) tell(`REQUIRED_${component}`, "0");
  if (request.isRequired) tell("REQUIRED", "1");
  if (request.isQuiet) tell("QUIETLY", "1");
  if (version !== undefined) {
    const [lowest = ""] = version.split("...");
    const parts = lowest.split(".");
    tell("VERSION", lowest);
    tell("VERSION_COMPLETE", version);
    tell("VERSION_COUNT", String(parts.length));
    tell("VERSION_EXACT", request.isExact ? "1" : "0");
    for (const [index, part] of ["MAJOR", "MINOR", "PATCH", "TWEAK"].entries()) {
      tell(`VERSION_${part}`, parts[index] ?? "0");
    }
  }
  return variables;
}
