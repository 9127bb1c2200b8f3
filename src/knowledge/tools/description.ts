/** A list, or one text with blanks between its words. */
export type Words = string | readonly string[];

export const TRAITS = [
  "shell",
  /** Its first plain word is a script that it runs. */
  "interpreter",
  /** It runs the command that its words spell. */
  "wrapper",
  /** It runs programs that are built for another machine. */
  "emulator",
  /** Its words reach a shell, here or on another machine. */
  "passes-to-shell",
  /** It builds a project, and knows by itself what is out of date. */
  "build-tool",
  /** It is the build tool of a Makefile or Ninja generator. */
  "runs-build-files",
  "builds-ide-project",
  /** It writes where it runs, even if no word names a file. */
  "works-in-folder",
  "compiler",
  /** It follows the `#include` lines of what it reads. */
  "preprocesses",
  "version-control",
  /** Other uses of a `version-control` program leave the files alone. */
  "changes-checkout",
  /** What it answers changes with the checked-out revision. */
  "asks-revision",
  /** It asks for the name of the branch, which stays the same from commit to commit. */
  "asks-branch",
  "asks-clock",
  /** What it answers changes with the machine or its user. */
  "asks-machine",
  "downloads",
  /** It writes no file. */
  "only-prints",
  /** Without a word that names its result, it prints that. */
  "prints-result",
  "ends-with-newline",
  /** It takes each word for one option or file, as it stands. */
  "takes-files",
  /** It reads patterns or expressions from its words. */
  "takes-patterns",
  /** It prints its words. */
  "takes-text",
  /** Its words may be code, or be passed on to other programs. */
  "takes-code",
  /** The spelling of a path ends up in its result. */
  "keeps-names",
  /** It seeks a relative input along its search path. */
  "seeks-inputs",
  /** Projects build or check in their own copy, so a target or file of this name is this program. */
  "often-bundled",
  /** Its `-o` means something else, such as "overwrite" or "or". */
  "o-is-no-output",
] as const;

export type Trait = (typeof TRAITS)[number];

/** The ways in which one input pulls in another. */
export const INCLUDE_LANGUAGES = [
  "c",
  "shader",
  "assembler",
  "python",
  "perl",
  "shell",
  "proto",
  "flatbuffers",
  "thrift",
  "capnp",
  "idl",
  "swig",
  "cython",
  "lex",
  "re2c",
  "ragel",
  "m4",
  "qrc",
] as const;

export type IncludeLanguage = (typeof INCLUDE_LANGUAGES)[number];

export const OPTION_ROLES = ["reads", "writes", "writes-into", "depfile", "search-path", "project", "takes"] as const;
export type OptionRole = (typeof OPTION_ROLES)[number];

export const OPERAND_ROLES = ["input", "output", "folder", "text"] as const;
export type OperandRole = (typeof OPERAND_ROLES)[number];

/** What may stand in braces in the name of a derived file, besides an option. */
export const PLACEHOLDERS = [
  "name",
  "stem",
  "folder",
  "path",
  "into",
  "output",
  "output-stem",
  "output-folder",
  "output-header",
] as const;

/** A file whose name follows from the command line. */
export interface Derivation {
  readonly file: string;
  /** One of these options must be given. */
  readonly when?: Words;
  /** None of these may be. */
  readonly unless?: Words;
  /** For each entry, an input must have a line that matches one of its patterns. */
  readonly "when-lines"?: readonly string[];
  /** No line of an input may match one of these. */
  readonly "unless-lines"?: Words;
  /** The file lists what was read, in the syntax of Make. */
  readonly depfile?: boolean;
}

/** Where a version control system keeps its state, and which files in there change with the revision and the branch. */
interface Checkout {
  readonly folder: string;
  readonly revision: Words;
  readonly branch?: Words;
}

type WordsByTrait = Readonly<Partial<Record<Trait, Words>>>;

/** How a program takes its words. docs/settings.md explains each key. */
export interface Syntax {
  readonly reads?: Words;
  readonly writes?: Words;
  readonly "writes-into"?: Words;
  readonly depfile?: Words;
  readonly "search-path"?: Words;
  readonly project?: Words;
  readonly takes?: Words;
  /** The options without a value that add no file. With an option that no key lists, it may write anything. */
  readonly flags?: Words;
  /** Without it, nothing is known of the plain words, and the program may write anything. */
  readonly operands?: Words;
  readonly derives?: readonly Derivation[];
  readonly "writes-more"?: boolean | Words;
  readonly "makes-folders"?: boolean;
  readonly "path-after"?: string;
  readonly archives?: Words;
  readonly includes?: IncludeLanguage;
  readonly traits?: readonly Trait[];
  readonly "traits-when"?: WordsByTrait;
  readonly "traits-unless"?: WordsByTrait;
}

export interface ToolDescription extends Syntax {
  readonly manifests?: Words;
  readonly checkout?: Checkout;
  /** By the first plain word. Their keys replace the program's own, and their traits add to its traits. */
  readonly subcommands?: Readonly<Record<string, Syntax>>;
}

/** By name. A key may hold several names with blanks between, and a name may have a `*`. */
export type ToolDescriptions = Readonly<Record<string, ToolDescription>>;

export function wordsOf(words: Words = []): readonly string[] {
  return typeof words === "string" ? (words.match(/\S+/g) ?? []) : words;
}
