import { splitList } from "../core/lists.js";
import { resolve } from "../core/paths.js";
import type { Run } from "./run.js";

function candidates(run: Run, fileName: string): string[] {
  return splitList(run.get("CMAKE_MODULE_PATH") ?? "").map((folder) =>
    resolve(run.directory.source, `${folder}/${fileName}`),
  );
}

export function findInModulePath(run: Run, fileName: string): string | undefined {
  return candidates(run, fileName).find((path) => run.files.kind(path) === "file");
}

/** Whether a folder of CMAKE_MODULE_PATH that cannot be seen, or that unseen code added, could hold the file. */
export function couldBeInModulePath(run: Run, fileName: string): boolean {
  if (run.configuration.gaps.some(({ commands }) => commands === true)) return true;
  return candidates(run, fileName).some((path) => run.files.kind(path) === "unknown");
}
