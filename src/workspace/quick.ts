import { isWithin, nameOf, parentOf, SOURCE_ROOT } from "../core/paths.js";
import { LIST_FILE } from "./disk/discovery.js";
import type { Sources } from "./sources.js";

/** A folder stands for the list files in it, and a file that is no CMake code for the nearest one above it. */
export function listFilesFor(paths: readonly string[], { parsed }: Sources): string[] {
  return paths.flatMap((path) => {
    if (parsed.has(path)) return [path];
    const inside = [...parsed.keys()].filter((known) => nameOf(known) === LIST_FILE && isWithin(known, path));
    if (inside.length > 0) return inside;
    for (let folder = parentOf(path); isWithin(folder, SOURCE_ROOT); folder = parentOf(folder))
      if (parsed.has(`${folder}/${LIST_FILE}`)) return [`${folder}/${LIST_FILE}`];
    return [];
  });
}
