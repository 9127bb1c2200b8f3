import type { FileSystem } from "../core/file-system.js";
import { foldersUpFrom, isWithin, parentOf, resolve, SOURCE_ROOT } from "../core/paths.js";

/** The file that is being edited, by the analysis's path, among the project's files. */
export interface Surroundings {
  readonly files: FileSystem;
  readonly path: string;
}

export type PathKind = "subdirectory" | "folder" | "source" | "module" | "file";

const NO_SOURCE = /^CMakeLists\.txt$|\.cmake$/;
const MOST_ENTRIES = 2000;

/** The folder that the start of a path leads to. Nothing where that takes running the project. */
function folderOf(written: string, { files, path }: Surroundings): string | undefined {
  const [, variable, rest = ""] = /^(?:\$\{(\w+)\}\/)?(.*)$/s.exec(written) ?? [];
  const projects = (): string[] =>
    foldersUpFrom(parentOf(path)).filter((folder) => {
      const content = isWithin(folder, SOURCE_ROOT) ? files.read(`${folder}/CMakeLists.txt`) : undefined;
      return content?.status === "read" && /^\s*project\s*\(/im.test(content.text);
    });
  let base: string | undefined;
  if (variable === undefined || /^CMAKE_CURRENT_(?:SOURCE|LIST)_DIR$/.test(variable)) base = parentOf(path);
  else if (variable === "PROJECT_SOURCE_DIR") base = projects()[0];
  else if (variable === "CMAKE_SOURCE_DIR") base = projects().at(-1);
  const folder = base === undefined ? undefined : resolve(base, rest || ".");
  return folder !== undefined && isWithin(folder, SOURCE_ROOT) ? folder : undefined;
}

/** The names that can continue a path, of which `written` is the part up to its last slash. */
export function entriesAfter(
  written: string,
  kind: PathKind,
  around: Surroundings,
): { folders: string[]; files: string[] } {
  const { files } = around;
  const folder = folderOf(written, around);
  const names = folder === undefined ? [] : files.list(folder).filter((name) => !name.startsWith("."));
  const ofKind = (wanted: string): string[] =>
    names.slice(0, MOST_ENTRIES).filter((name) => files.kind(`${folder}/${name}`) === wanted);
  const isBuildFolder = (inner: string): boolean => files.kind(`${folder}/${inner}/CMakeCache.txt`) === "file";
  const fits = (name: string): boolean =>
    kind === "file" || (kind === "module" ? name.endsWith(".cmake") : kind === "source" && !NO_SOURCE.test(name));
  return { folders: ofKind("directory").filter((name) => !isBuildFolder(name)), files: ofKind("file").filter(fits) };
}
