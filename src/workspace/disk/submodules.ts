import type { FileContent } from "../../core/file-system.js";
import { normalize } from "../../core/paths.js";
import { entriesOf, nameOfEntry } from "./reading.js";
import type { Repository } from "./repository.js";

/** The folders that the `.gitmodules` of `folder` lists. */
export function submodulesIn(folder: string, gitmodules: FileContent): string[] {
  if (gitmodules.status !== "read") return [];
  return [...gitmodules.text.matchAll(/^[ \t]*path[ \t]*=(.*)$/gm)].map(([, value = ""]) =>
    normalize(`${folder}/${value.replace(/^[ \t"]+/, "").replace(/(?<![ \t"])[ \t"]+$/, "")}`),
  );
}

/** An entry in `.gitmodules` may have outlived its submodule. */
export function isStillSubmodule(path: string, native: Buffer, repository: Repository): boolean {
  const tracked = repository.tracks(path);
  if (tracked === "submodule" || tracked === "files") return tracked === "submodule";
  // A checkout makes a folder for each submodule, which is empty or holds a `.git`.
  try {
    const names = entriesOf(native).map(nameOfEntry);
    return names.length === 0 || names.includes(".git");
  } catch {
    return repository.tracks(`${repository.top}/.gitmodules`) !== "files";
  }
}
