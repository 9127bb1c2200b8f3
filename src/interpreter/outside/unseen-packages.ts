import { lowerCase, upperCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { type Hole, hasHole, hole, ofVariable } from "../../core/holes.js";
import { packageKnowledge } from "../../knowledge/packages.js";
import type { Call } from "../../model/call.js";
import type { Configuration } from "../../model/configuration.js";
import { answeredOnce } from "../../model/model.js";
import { appendTo } from "../modules/emulation.js";
import { loadPackage } from "../modules/index.js";
import { wasFound } from "../packages/observed.js";
import { configPackageTraits, type PackageTraits, standardPackageTraits } from "../packages/traits.js";
import type { Run } from "../run.js";
import { unknownPath } from "./results.js";

export interface PackageRequest {
  readonly name: string;
  /** The others that it is sought by. */
  readonly names?: readonly string[];
  readonly version: string | undefined;
  readonly isRequired: boolean;
  readonly isQuiet: boolean;
  readonly isExact: boolean;
  readonly components: readonly string[];
  readonly optionalComponents: readonly string[];
}

/** What a project tells a package, or keeps for itself under the package's name. */
const INPUT = /_(?:ROOT|FIND_\w+|USE_(?!FILE)\w+|NO_\w+|PREFER_\w+|DEBUG|ADDITIONAL_VERSIONS|STATIC|SRCS?|SOURCES)$/;
const PROGRAM = /_(?:([A-Z0-9]+)_)?(?:EXECUTABLE|COMPILER|PROGRAM)$/;
const LOCATION = /_(?:DIR|PREFIX|USE_FILE|LIBRARY|CONFIG)$/;
const RESULT = /_(?:LIBRAR|LIBS?$|LIB_|INCLUDE|DIRS|PATH|DEFINITIONS|TARGETS|MODULES|\w*FLAGS|LINK|SITE|ROOT_DIR)/;

const USUAL_RESULTS = ["LIBRARIES", "INCLUDE_DIRS", "DEFINITIONS", "VERSION"];

const requiredPackages = answeredOnce<Configuration, Set<string>>(() => new Set());

export function packageChoice(name: string): string {
  return `package:${lowerCase(name)}`;
}

/** Whether this configuration has a package. Unless the project requires it, other configurations may differ. */
export function hasPackage(name: string, isRequired: boolean, run: Run): boolean {
  const choice = packageChoice(name);
  const required = requiredPackages(run.configuration);
  if (isRequired) required.add(choice);
  if (required.has(choice)) return true;
  return run.isTrue(hole(choice, { kind: "word", ...ofVariable(`${name}_FOUND`), assumed: "TRUE", choice }));
}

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
  run.configuration.gaps.push({ call, description: `the package ${quote(name)}`, ...traits.supply });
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

/** Makes the unset variables with a prefix holes, of the kinds that their names suggest. */
export function supplyPackageVariables(prefix: string, name: string, run: Run): void {
  run.supplyVariables(prefix, (variable) => {
    const description = describeVariable(variable, name);
    return description && hole(`package-variable:${variable}`, description);
  });
}

function describeVariable(variable: string, packageName: string): Hole | undefined {
  const name = upperCase(variable);
  const [naming, choice] = [ofVariable(variable), packageChoice(packageName)];
  if (name.endsWith("_FOUND")) return { kind: "word", ...naming, choice, assumed: "TRUE" };
  if (INPUT.test(name)) return undefined;
  if (name.includes("_VERSION")) return { kind: "word", ...naming };
  const program = PROGRAM.exec(name);
  if (program) return { kind: "program", ...naming, choice, programs: [lowerCase(program[1] ?? packageName)] };
  if (LOCATION.test(name)) return { kind: "path", ...naming, choice };
  if (RESULT.test(name)) return { kind: "text", ...naming, choice };
  // Any other name is as likely to be a switch of the project's, so it starts out false.
  return packageKnowledge(packageName).hasFewResults ? undefined : { kind: "text", ...naming, assumed: "" };
}
