import type { Argument, Call } from "./call.js";
import type { Directory } from "./configuration.js";

/**
 * Each property as the arguments that gave it; its value is theirs joined with `;`. An argument may be a list, or a
 * piece of a generator expression. One that a variable initialised has the place of the target's name.
 */
export type Properties = Map<string, Argument[]>;

export function propertyValue(properties: Properties | undefined, name: string): string | undefined {
  const entries = properties?.get(name);
  return entries?.length === 1 ? entries[0]?.value : entries?.map(({ value }) => value).join(";");
}

export type TargetType =
  | "EXECUTABLE"
  | "STATIC_LIBRARY"
  | "SHARED_LIBRARY"
  | "MODULE_LIBRARY"
  | "OBJECT_LIBRARY"
  | "INTERFACE_LIBRARY"
  | "UNKNOWN_LIBRARY"
  | "UTILITY";

/**
 * As in CMake, what commands add to a target is in its properties: SOURCES, LINK_LIBRARIES, INCLUDE_DIRECTORIES,
 * COMPILE_DEFINITIONS and the like with their INTERFACE_ forms, and MANUALLY_ADDED_DEPENDENCIES.
 */
export interface Target {
  readonly name: string;
  readonly nameArgument: Argument;
  readonly type: TargetType;
  readonly call: Call;
  readonly directory: Directory;
  readonly isImported: boolean;
  readonly properties: Properties;
  readonly fileSets: FileSet[];
  /** A custom target's own commands and DEPENDS. Without ALL it has the property EXCLUDE_FROM_ALL. */
  step: Step | undefined;
  readonly events: Step[];
  externalProject: ExternalProject | undefined;
}

export interface FileSet {
  readonly name: string;
  readonly type: string;
  readonly visibility: "PRIVATE" | "PUBLIC" | "INTERFACE";
  /** Absolute, unless they start with a generator expression. */
  readonly files: Argument[];
  readonly baseDirectories: Argument[];
}

export interface CommandLine {
  /** None for the first command of a custom target that leaves the word COMMAND out. */
  readonly keyword: Argument | undefined;
  readonly words: readonly Argument[];
}

/** Commands that the build runs. Paths are as the author gave them; the model resolves them. */
export interface Step {
  /** `rule` is `add_custom_command(OUTPUT)`, `event` its TARGET form, `target` the body of a custom target. */
  readonly kind: "rule" | "event" | "target";
  /** Arguments that `APPEND` brought have their own call. */
  readonly call: Call;
  readonly directory: Directory;
  /** None for a rule, and for an event whose target is not known. */
  readonly target: Target | undefined;
  readonly timing: "PRE_BUILD" | "PRE_LINK" | "POST_BUILD" | undefined;
  readonly commands: CommandLine[];
  readonly outputs: readonly Argument[];
  readonly byproducts: readonly Argument[];
  readonly depends: Argument[];
  readonly implicitDepends: Argument[];
  readonly mainDependency: Argument | undefined;
  readonly depfile: Argument | undefined;
  readonly workingDirectory: Argument | undefined;
  /** The keywords without a value: VERBATIM, COMMAND_EXPAND_LISTS, USES_TERMINAL, DEPENDS_EXPLICIT_ONLY, CODEGEN. */
  readonly flags: ReadonlySet<string>;
}

interface ExternalProject {
  readonly sourceDirectory: string;
  readonly binaryDirectory: string;
  readonly installDirectory: string;
  /** Where its own configure or install command is told to install. */
  readonly installPrefix: string | undefined;
  readonly steps: ExternalStep[];
}

/** A command that the project gave for a step, such as BUILD_COMMAND. Placeholders like <BINARY_DIR> are replaced. */
export interface ExternalStep {
  readonly name: string;
  readonly call: Call;
  readonly commands: readonly CommandLine[];
  readonly workingDirectory: string;
  /** A logged step runs through a script, with no shell. */
  readonly isLogged: boolean;
}
