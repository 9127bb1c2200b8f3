import type { ListFile } from "../parser/syntax.js";
import type { Ban } from "./bans.js";
import type { Call } from "./call.js";
import type { Configuration, Platform } from "./configuration.js";

export interface ScriptRun {
  readonly script: string;
  /** The call that has it run. */
  readonly by: Call | undefined;
  /** For a script that `file(GENERATE)` writes, and that is therefore not among the files yet. */
  readonly text?: string | undefined;
  /** The values of its `-D` flags. */
  readonly definitions: ReadonlyMap<string, string>;
  readonly workingDirectory: string;
  /** The whole command line, for `CMAKE_ARGV<n>`. */
  readonly argv: readonly string[];
}

export type GeneratorFamily = "make" | "ninja" | "visual-studio" | "xcode";

/** Where the project says that it builds. Without settings, everywhere. */
export interface Support {
  readonly platforms: readonly Platform[];
  /** Whether the settings list the platforms, so that each is meant. */
  readonly arePlatformsListed?: boolean;
  readonly generators: readonly GeneratorFamily[];
}

/** What a lint rule is handed. The questions that can be asked of it are in `queries/`. */
export interface Model {
  /** Where `answeredOnce` and `answeredPer` keep their answers, so that these go when the model does. */
  readonly answers: unknown[];
  readonly configuration: Configuration;
  readonly support: Support;
  /** What the settings forbid. */
  readonly bans: readonly Ban[];
  /** It is a fragment that lies beside a real project, and that the user has not named. */
  readonly isStrayFragment: boolean;
  /** Every CMake file of the project that was parsed, whether or not this configuration ran it. */
  readonly listFiles: readonly ListFile[];
  /** Whether a `.gitignore` covers this path of the source tree, whether or not the file exists. */
  isIgnoredByGit(path: string): boolean;
  /**
   * Whether a clean checkout would have this file or folder of the source tree: git tracks it, or it is staged. Where
   * git tracks none of the project, it is enough that it exists and that no `.gitignore` covers it.
   */
  isInCheckout(path: string): boolean;
  /** Whether the run is a hook of git's, so that what is not staged now will be missing from the commit. */
  readonly isCommitHook: boolean;
  /** Why a clean checkout lacks what is here on the disk. Only in a commit hook does an `untracked` file count. */
  whyLeftOut(path: string): "ignored" | "untracked" | undefined;
  /** Whether a file or folder lies in a copy of another project. */
  isCopy(path: string): boolean;
  /** Evaluates a `cmake -P` script on top of this configuration's files. Nothing if it cannot be read. */
  runScript(run: ScriptRun): Configuration | undefined;
}
