import { lowerCase, upperCase } from "../../core/bytes.js";
import { type Hole, hole, ofVariable } from "../../core/holes.js";
import { packageKnowledge } from "../../knowledge/packages.js";
import { answeredOnce } from "../../model/answers.js";
import type { Configuration } from "../../model/configuration.js";
import { packageChoice } from "../../model/origins.js";
import type { Run } from "../state/run.js";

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

const requiredPackages = answeredOnce<Configuration, Set<string>>(() => new Set());

/** Whether this configuration has a package. Unless the project requires it, other configurations may differ. */
export function hasPackage(name: string, isRequired: boolean, run: Run): boolean {
  const choice = packageChoice(name);
  const required = requiredPackages(run.configuration);
  if (isRequired) required.add(choice);
  if (required.has(choice)) return true;
  return run.isTrue(hole(choice, { kind: "word", ...ofVariable(`${name}_FOUND`), assumed: "TRUE", choice }));
}

/** Makes the unset variables with a prefix holes, of the kinds that their names suggest. */
export function supplyPackageVariables(prefix: string, name: string, run: Run): void {
  run.supplyVariables(prefix, (variable) => {
    const description = describeVariable(variable, name);
    return description && hole(`package-variable:${variable}`, description);
  });
}

export function describeVariable(variable: string, packageName: string): Hole | undefined {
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
