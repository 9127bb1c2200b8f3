import { upperCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { hasHole, hole } from "../../core/holes.js";
import { packageKnowledge } from "../../knowledge/packages.js";
import type { Call } from "../../model/call.js";
import { appendTo } from "../modules/emulation.js";
import { loadPackage } from "../modules/index.js";
import {
  describeVariable,
  hasPackage,
  type PackageRequest,
  supplyPackageVariables,
} from "../outside/unseen-packages.js";
import type { Run } from "../state/run.js";
import { unknownPath } from "../values/results.js";
import { wasFound } from "./observed.js";
import { configPackageTraits, type PackageTraits, standardPackageTraits } from "./traits.js";

const USUAL_RESULTS = ["LIBRARIES", "INCLUDE_DIRS", "DEFINITIONS", "VERSION"];

/** Stands in for a standard Find module, or for a package that is installed elsewhere. Tells whether it is found. */
export function assumePackage(
  request: PackageRequest,
  isStandard: boolean,
  call: Call,
  run: Run,
  traits: PackageTraits = traitsOf(request, isStandard),
): boolean {
  const { name, components, isRequired } = request;
  const observed = isRequired ? undefined : wasFound(request, isStandard, run);
  const isFound = observed ?? hasPackage(name, isRequired, run);
  const found = isFound ? "TRUE" : "FALSE";
  run.set(`${name}_FOUND`, found);
  if (isStandard) run.set(`${upperCase(name)}_FOUND`, found);
  for (const component of components) run.set(`${name}_${component}_FOUND`, found);
  run.configuration.gaps.push({
    call,
    description: `the package ${quote(name)}`,
    unseen: { kind: "package", name },
    ...traits.supply,
    ...(run.lacks({ type: "lack", what: "package", name }, isRequired) && { targets: [] }),
  });
  if (!hasHole(name) && observed !== false)
    for (const prefix of traits.prefixes) supplyPackageVariables(`${prefix}_`, name, run);
  if (isFound && !hasHole(name)) overwriteClearedResults(name, run);
  if (isFound && traits.extendsModulePath) {
    appendTo(run, "CMAKE_MODULE_PATH", [unknownPath(`modules:${name}`, `${name}_DIR`)]);
  }
  loadPackage(request, isFound, call, run);
  return isFound;
}

function traitsOf({ name, components, optionalComponents }: PackageRequest, isStandard: boolean): PackageTraits {
  // The standard module of a framework only hands over to the framework's own code.
  if (isStandard && packageKnowledge(name).kind !== "framework") return standardPackageTraits(name);
  return configPackageTraits(name, [...components, ...optionalComponents]);
}

/** A project may clear the usual results before it looks for the package. */
function overwriteClearedResults(name: string, run: Run): void {
  for (const prefix of new Set([name, upperCase(name)])) {
    for (const variable of USUAL_RESULTS.map((result) => `${prefix}_${result}`)) {
      const description = run.peek(variable) === "" && describeVariable(variable, name);
      if (description) run.set(variable, hole(`package-variable:${variable}`, description));
    }
  }
}
