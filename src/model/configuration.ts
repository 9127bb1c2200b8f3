import type { FileSystem } from "../core/file-system.js";
import type { Failure } from "../core/findings.js";
import type { Span } from "../core/source.js";
import type { ArgumentNode, CommandNode } from "../parser/syntax.js";
import type { Argument, Call, Place, Policies } from "./call.js";
import type { Origin } from "./origins.js";
import type { ObservedBuild } from "./packages.js";
import type { CrossBuild, Platform, Setup } from "./setups.js";
import type { CommandLine, ExternalStep, Properties, Step, Target } from "./targets.js";
import type { Trace } from "./trace.js";

export type { Platform };

/** One consistent run of a project. All paths are absolute and normalized unless they are an `Argument`. */
export interface Configuration {
  /**
   * A `fragment` has a gap around it. The `sweep` holds code that no run reached, with holes for its inputs and with
   * all arms of each `if` taken. A `script` is a run of `cmake -P`.
   */
  readonly kind: "project" | "fragment" | "sweep" | "script";
  /** The top source folder. Its build folder is BUILD_ROOT. */
  readonly root: string;
  readonly setup: Setup;
  /** The build directory that answers its questions. */
  readonly observed: ObservedBuild | undefined;
  /** Where CMake and the steps of the build run. */
  readonly host: Platform;
  /** What is built for: the host, or in a cross build the platform that the system is most like. */
  platform: Platform;
  /** The first `project()` settles it. */
  cross: CrossBuild | undefined;
  readonly generator: string;
  /** The choices, by id, in which it differs from the defaults of its setup. */
  readonly flips: ReadonlyMap<string, string>;
  /** The source tree, and the build tree as it is when configuring ends. */
  readonly files: FileSystem;
  readonly directories: Directory[];
  /** In the order of creation, imported ones included. */
  readonly targets: Target[];
  /** By name and by alias. Of imported targets that share a name, the last. */
  readonly targetsByName: Map<string, Target>;
  readonly steps: Step[];
  readonly tests: Test[];
  readonly processes: Process[];
  /** The commands that FetchContent was given for what it fetched. */
  readonly fetchSteps: ExternalStep[];
  readonly moduleInputs: ModuleInput[];
  readonly skippedChecks: SkippedCheck[];
  readonly globs: Glob[];
  readonly fileAccesses: FileAccess[];
  readonly generatedFiles: GeneratedFile[];
  readonly propertyWrites: PropertyWrite[];
  readonly languages: EnabledLanguage[];
  /**
   * The calls of built-in commands and of standard modules' commands. Of those that only compute (`set`, `list`,
   * `string`, `if` and so on) it holds each node's first call, and a few more that have a generator expression.
   */
  readonly calls: Call[];
  readonly variables: VariableUses;
  /** The project's own functions and macros, in lower case. */
  readonly definedCommands: Set<string>;
  /** By the node that calls the project's function or macro. */
  readonly unparsedArguments: Map<CommandNode, UnparsedArgument>;
  readonly refusals: Refusal[];
  readonly gaps: Gap[];
  /** Limits that were met and files that could not be read. */
  readonly failures: Failure[];
  /** Only on request. */
  trace?: Trace;
  /** Only for a run of a project. */
  replay?: Replay;
}

/** Runs a configuration again, with the same choices. A run gives nothing once the budget for such runs is used up. */
export interface Replay {
  /** What the cache holds when configuring ends. */
  cached(name: string): string | undefined;
  /** A second configure of the same build folder: from this one's files, and its cache without the `withheld` entries. */
  again(withheld: ReadonlySet<string>): Configuration | undefined;
  /** A run below another project, whose CMAKE_SOURCE_DIR is spelled otherwise but leads to the same files. */
  asSubproject(): Configuration | undefined;
  /** A run of another project, which only finds a package that this one has installed. */
  asUser(user: PackageUser): Configuration | undefined;
}

export interface PackageUser {
  /** What that project's machine has. */
  readonly files: FileSystem;
  readonly prefix: string;
  readonly name: string;
  /** Where the package file is. */
  readonly folder: string;
  /** The installed code holds unknown values, which are to be taken for the same as in this configuration. */
  readonly sharesGuesses: boolean;
}

export interface Directory {
  readonly source: string;
  readonly binary: string;
  readonly parent: Directory | undefined;
  /** Its `add_subdirectory`. */
  readonly call: Call | undefined;
  readonly properties: Properties;
  /** By absolute path. A relative name means the source tree if the file is there, and else the build tree. */
  readonly sourceProperties: Map<string, Properties>;
  /** As they are at its end. */
  policies: Policies;
  /** A variable as it is at the directory's end. */
  variable(name: string): string | undefined;
}

export interface Test {
  readonly name: string;
  readonly call: Call;
  /** Whether it has the NAME signature, in which targets and generator expressions are replaced. */
  readonly isNamed: boolean;
  readonly words: readonly Argument[];
  readonly workingDirectory: Argument | undefined;
  readonly properties: Properties;
}

/** An `execute_process`. */
export interface Process {
  readonly call: Call;
  readonly commands: readonly CommandLine[];
  readonly workingDirectory: string;
  readonly inputFile: Argument | undefined;
  readonly outputFile: Argument | undefined;
  readonly errorFile: Argument | undefined;
  /** The hole that OUTPUT_VARIABLE gets, if its white space is not stripped. */
  readonly rawOutput: string | undefined;
}

/** A `check_*` or `find_*` command that keeps its answer in a variable. */
export interface Check {
  readonly call: Call;
  readonly variable: string;
  /** What it asks about: the names to find, or the arguments before the result. */
  readonly subjects: readonly string[];
  /** The values of the `CMAKE_REQUIRED_*` variables. */
  readonly settings: string;
}

/** A check that did not run, because its variable still held the answer of another. */
export interface SkippedCheck extends Check {
  readonly answeredBy: Check;
  readonly answer: string;
}

/** `file(GLOB)`, `file(GLOB_RECURSE)` or `aux_source_directory`. Follow its result through `Argument.origin`. */
export interface Glob {
  readonly call: Call;
  /** Made absolute. */
  readonly patterns: readonly Argument[];
  readonly isRecursive: boolean;
  readonly hasConfigureDepends: boolean;
  readonly matches: readonly string[];
}

/** A file or folder that a command touched while it ran. */
export interface FileAccess {
  /** `track` is a read after which an edit makes CMake run again: `include`, or the input of `configure_file`. */
  readonly action: "read" | "track" | "write" | "write-if-changed" | "append" | "make-directory" | "remove";
  readonly path: string;
  readonly argument: Argument;
}

/** A `file(GENERATE)`, whose file is written only after configuring. */
export interface GeneratedFile {
  readonly call: Call;
  /** Made absolute, unless it starts with a generator expression. */
  readonly output: Argument;
  readonly content: Argument | undefined;
  readonly input: Argument | undefined;
  readonly condition: Argument | undefined;
}

/** One property of one object, set by `set_property` or a `set_..._properties` command. */
export interface PropertyWrite {
  readonly scope: "global" | "directory" | "target" | "source" | "test" | "install" | "cache";
  /** The target, file, test or folder as it was named. */
  readonly subject: Argument | undefined;
  /** For a source, the directory that sees the property and the key in its `sourceProperties`. */
  readonly source: { readonly directory: Directory; readonly path: string } | undefined;
  readonly name: Argument;
  readonly values: readonly Argument[];
  readonly appends: boolean;
}

export interface EnabledLanguage {
  readonly language: string;
  /** `project` or `enable_language`. */
  readonly call: Call;
  readonly isInsideFunction: boolean;
}

interface VariableUses {
  /** The first `${name}` of each node that found no value. */
  readonly unsetReads: UnsetRead[];
  readonly unsetInTemplates: UnsetInTemplate[];
  /** Every name that had a value at some time, with the project's first call that set it. */
  assigned(): Iterable<{ readonly name: string; readonly call: Call | undefined }>;
  wasAssigned(name: string): boolean;
  /** Read in any way: by reference, by a condition, by `list()` or by `configure_file`. */
  wasRead(name: string): boolean;
}

/** A template that was filled in, with the names in it that had no value. */
export interface UnsetInTemplate {
  readonly call: Call;
  readonly template: string;
  readonly names: ReadonlySet<string>;
}

export interface UnsetRead {
  readonly name: string;
  /** Its name holds a reference, as in `${${prefix}_DIR}`. */
  readonly isComputed: boolean;
  readonly node: ArgumentNode;
  readonly call: Call;
}

/** The first argument of a call that `cmake_parse_arguments`, in the command that is called, finds no keyword for. */
export interface UnparsedArgument {
  readonly value: string;
  /** The last keyword before it. */
  readonly after: string | undefined;
  /** That keyword takes no value. */
  readonly followsFlag: boolean;
  readonly use: Call;
  readonly parser: Call;
  readonly prefix: string;
  readonly body: Span;
}

/** Something at which CMake would stop. */
export type Refusal =
  | { readonly kind: "syntax"; readonly span: Span; readonly call: Call | undefined; readonly message: string }
  /** `message` and `help` are ordinary text, worded for a finding. */
  | {
      readonly kind: "arguments";
      readonly at: Place;
      readonly message: string;
      readonly help?: string;
      readonly reads?: Origin;
    }
  | { readonly kind: "unknown-command"; readonly at: Call }
  /** No such target existed when the call ran. */
  | { readonly kind: "unknown-target"; readonly at: Argument }
  | { readonly kind: "duplicate-target"; readonly at: Argument; readonly first: Target }
  /** A file or folder for `include`, `add_subdirectory`, `configure_file` or `file(READ)`. */
  | { readonly kind: "missing-file"; readonly at: Argument; readonly path: string };

/** Code or data that the interpreter could not see, and what it could have supplied. */
export interface Gap {
  /** None for the gap around a fragment. */
  readonly call: Call | undefined;
  /** Ordinary text, for `--stats`, such as "the package 'Foo'". */
  readonly description: string;
  /** The package or program that it stands for, by which the summary counts it. */
  readonly unseen?: { readonly kind: "package" | "program"; readonly name: string } | undefined;
  /** Each is `true` for any name, or prefixes in lower case. What is left out, the gap cannot supply. */
  readonly commands?: true | readonly string[];
  readonly targets?: true | readonly string[];
  readonly variables?: true | readonly string[];
  /** Files and folders where it may write, or declare rules. */
  readonly paths?: true | readonly string[];
}

/** A file that a module of CMake's hands to a generator, in a rule that has no dependency file. */
export interface ModuleInput {
  readonly call: Call;
  /** With the absolute path as its value. */
  readonly argument: Argument;
  readonly language: "swig" | "proto";
  readonly searchPath: readonly string[];
  /** The other files and the targets that the rule depends on, as the project names them. */
  readonly depends: readonly string[];
  /** A target whose properties add to both. */
  readonly target?: Target | undefined;
}
