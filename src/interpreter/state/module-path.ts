import { lowerCase } from "../../core/bytes.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { splitList } from "../../core/lists.js";
import { nameOf, parentOf, resolve } from "../../core/paths.js";
import { isTypingError } from "../../core/typing-errors.js";
import { standardModuleNames } from "../../knowledge/cmake-names.js";
import type { Run } from "./run.js";

function candidates(run: Run, fileName: string): string[] {
  return splitList(run.get("CMAKE_MODULE_PATH") ?? "").map((folder) =>
    resolve(run.directory.source, `${folder}/${fileName}`),
  );
}

export function findInModulePath(run: Run, fileName: string): string | undefined {
  const paths = candidates(run, fileName);
  const exact = paths.find((path) => run.files.kind(path) === "file");
  if (exact !== undefined || run.configuration.host === "linux") return exact;
  // The file systems of Windows and macOS ignore letter case.
  return paths.flatMap((path) => {
    const folder = parentOf(path);
    const names = run.files.kind(folder) === "directory" ? run.files.list(folder) : [];
    return names.filter((name) => lowerCase(name) === lowerCase(nameOf(path))).map((name) => `${folder}/${name}`);
  })[0];
}

function isMisspelledModule(run: Run, fileName: string): boolean {
  const known = [
    ...standardModuleNames().map((name) => `${name}.cmake`),
    ...candidates(run, fileName).flatMap((path) => run.files.list(parentOf(path))),
  ];
  spend(known.length / PER_COMMAND.comparisons);
  return known.some((other) => isTypingError(fileName, other));
}

/** Whether a folder of CMAKE_MODULE_PATH that cannot be seen, or that unseen code added, could hold the file. */
export function couldBeInModulePath(run: Run, fileName: string): boolean {
  spend(run.configuration.gaps.length / PER_COMMAND.comparisons);
  if (run.configuration.gaps.some(({ commands }) => commands === true) && !isMisspelledModule(run, fileName))
    return true;
  return candidates(run, fileName).some((path) => run.files.kind(path) === "unknown");
}
