import type { ListFile } from "../parser/syntax.js";
import type { Configuration, Platform } from "./configuration.js";

export interface ScriptRun {
  readonly script: string;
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
  readonly generators: readonly GeneratorFamily[];
}

/** What a rule is handed. The other files of this folder are the questions that can be asked of it. */
export interface Model {
  readonly configuration: Configuration;
  readonly support: Support;
  /** Every CMake file of the project that was parsed, whether or not this configuration ran it. */
  readonly listFiles: readonly ListFile[];
  /** Whether a `.gitignore` covers this path of the source tree, whether or not the file exists. */
  isIgnoredByGit(path: string): boolean;
  /** Evaluates a `cmake -P` script on top of this configuration's files. Nothing if it cannot be read. */
  runScript(run: ScriptRun): Configuration | undefined;
}

/** Makes a question that is answered once for each key, such as a model or a step. */
export function answeredOnce<Key extends object, Result>(answer: (key: Key) => Result): (key: Key) => Result {
  const answers = new WeakMap<Key, Result>();
  return (key) => {
    const known = answers.get(key);
    if (known !== undefined || answers.has(key)) return known as Result;
    const result = answer(key);
    answers.set(key, result);
    return result;
  };
}
