import { PER_COMMAND, spend } from "../../core/effort.js";
import { resolve } from "../../core/paths.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import { Keywords } from "../../model/keywords.js";
import type { FileSet, Properties } from "../../model/targets.js";
import type { Interpreter } from "../state/interpreter.js";

const FILE_SET_KEYWORDS = { single: "TARGET" };
const SUBJECT_KEYWORDS = { multiple: "DIRECTORY TARGET_DIRECTORY" };

/** Parts the files or tests that a call names from the directories in which it means them. */
export function subjectKeywords(subjects: readonly Argument[]): Keywords {
  return new Keywords(subjects, SUBJECT_KEYWORDS);
}

/** A directory that has been entered, named by its source or build folder. */
export function directoryAt(run: Interpreter, folder: string | undefined): Directory | undefined {
  if (!folder) return run.directory;
  const path = resolve(run.directory.source, folder);
  if (path === run.directory.source) return run.directory;
  spend(run.configuration.directories.length / PER_COMMAND.comparisons);
  return run.configuration.directories.find(({ source, binary }) => source === path || binary === path);
}

/** The directories in which a source's property is set or read. */
export function sourceScopes(run: Interpreter, keywords: Keywords): Directory[] {
  if (!keywords.has("DIRECTORY") && !keywords.has("TARGET_DIRECTORY")) return [run.directory];
  return [
    ...keywords.all("DIRECTORY").map(({ value }) => directoryAt(run, value)),
    ...keywords.all("TARGET_DIRECTORY").map(({ value }) => run.findTarget(value)?.directory),
  ].filter((directory) => directory !== undefined);
}

/** The key of a file in `Directory.sourceProperties`. */
export function sourcePath({ directory, files }: Interpreter, name: string): string {
  const inSource = resolve(directory.source, name);
  return files.kind(inSource) === "missing" ? resolve(directory.binary, name) : inSource;
}

/** The file sets that `NAME... TARGET target` names. */
export function fileSetsAmong(run: Interpreter, subjects: readonly Argument[]): FileSet[] {
  const keywords = new Keywords(subjects, FILE_SET_KEYWORDS);
  const fileSets = run.findTarget(keywords.value("TARGET") ?? "")?.fileSets ?? [];
  return fileSets.filter(({ name }) => keywords.rest.some(({ value }) => value === name));
}

export const propertiesOfFileSet = answeredOnce((_: FileSet): Properties => new Map());

export function propertiesOfSource({ sourceProperties }: Directory, path: string): Properties {
  const properties = sourceProperties.get(path) ?? new Map();
  sourceProperties.set(path, properties);
  return properties;
}
