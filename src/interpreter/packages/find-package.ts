import { hasHole } from "../../core/holes.js";
import { isInSourceOrBuildTree } from "../../core/paths.js";
import { isOn } from "../../core/truth.js";
import { isStandardModule } from "../../knowledge/cmake-names.js";
import { packageKnowledge } from "../../knowledge/packages.js";
import type { Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import { provideFetchedPackage } from "../modules/fetch-content.js";
import { SEARCH_FLAGS } from "../outside/find.js";
import { hasPackage, type PackageRequest } from "../outside/unseen-packages.js";
import type { Interpreter } from "../state/interpreter.js";
import { findInModulePath } from "../state/module-path.js";
import { assumePackage } from "./assumed.js";
import { findInstalled, loadInstalled } from "./installed.js";
import { wasFound } from "./observed.js";
import { readRequest, withRequest } from "./request.js";
import { ownStub, runPackageStub } from "./stubs.js";
import { stubbedPackageTraits } from "./traits.js";

const SIGNATURE = {
  flags: `${SEARCH_FLAGS} EXACT QUIET MODULE CONFIG NO_MODULE GLOBAL NO_POLICY_SCOPE BYPASS_PROVIDER UNWIND_INCLUDE
    NO_CMAKE_PACKAGE_REGISTRY NO_CMAKE_BUILDS_PATH NO_CMAKE_SYSTEM_PACKAGE_REGISTRY`,
  single: "REGISTRY_VIEW",
  multiple: "COMPONENTS OPTIONAL_COMPONENTS NAMES CONFIGS HINTS PATHS PATH_SUFFIXES",
};

/** Each of these rules a Find module out. */
const CONFIG_ONLY = /^(?:CONFIGS?|NAMES|HINTS|PATHS|PATH_SUFFIXES|NO_(?!POLICY_SCOPE)\w+|\w*FIND_ROOT_PATH\w*)$/;

/** Best is a package's own code, next its stub, and last a gap. */
export function findPackage(call: Call, run: Interpreter): void {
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
  const isLacking = run.lacks({ type: "lack", what: module ? "module" : "package", name }, request.isRequired);
  const prefersConfig = !keywords.has("MODULE") && isOn(run.peek("CMAKE_FIND_PACKAGE_PREFER_CONFIG"));
  if (prefersConfig && useInstalled(request, keywords, call, run)) return;
  if (module !== undefined && withRequest(request, run, () => run.include(call, module))) return;
  const isStandard = allowsModule && isStandardModule(`Find${name}`);
  if (!isStandard && !prefersConfig && !keywords.has("MODULE") && useInstalled(request, keywords, call, run)) return;
  // A configuration file that is not there sets nothing.
  if (isLacking && !isStandard) run.set(`${name}_FOUND`, "0");
  else standIn({ ...request, names: keywords.values("NAMES") }, isStandard, call, run);
}

function useInstalled(request: PackageRequest, keywords: Keywords, call: Call, run: Interpreter): boolean {
  const installed = run.isSweep ? undefined : findInstalled(request, keywords, call, run);
  if (!installed) return false;
  // What this machine has installed, another may lack.
  const isCertain = isInSourceOrBuildTree(installed.config) || run.configuration.observed !== undefined;
  if (!isCertain && packageKnowledge(request.name).needsPrograms) return false;
  if (isCertain || hasPackage(request.name, request.isRequired, run))
    return loadInstalled(installed, request, call, run);
  run.set(`${request.name}_FOUND`, "0");
  return true;
}

function standIn(request: PackageRequest, isStandard: boolean, call: Call, run: Interpreter): void {
  const { name, isRequired } = request;
  if (!isStandard && !isRequired && wasFound(request, isStandard, run) === false) {
    run.set(`${name}_FOUND`, "0");
    return;
  }
  const traits = ownStub(name, run) && stubbedPackageTraits(name);
  if (assumePackage(request, isStandard, call, run, traits))
    withRequest(request, run, () => runPackageStub(name, call, run));
}
