import { quote } from "../core/display.js";
import type { FileSystem } from "../core/file-system.js";
import { InputError } from "../core/input-error.js";
import { LIMITS } from "../core/limits.js";
import { isWithin, nameOf, parentOf, SOURCE_ROOT } from "../core/paths.js";
import { type IgnoreRules, isIgnored, rulesInside } from "./git-ignore.js";
import { submodulesIn } from "./submodules.js";

export const LIST_FILE = "CMakeLists.txt";

const NEVER_SOURCES = new Set([".git", ".hg", ".svn", "CMakeFiles", "node_modules"]);
const WRITTEN_BY_CMAKE = /^(?:cmake_install|CTestTestfile|CPack(?:Source)?Config)\.cmake$/;
const COULD_BE_CODE = /cmake|\.(?:txt|ctest)$|^[^.]+$/i;

interface Discovery {
  /** Sorted. Not all of them can be read. */
  readonly paths: readonly string[];
  readonly submodules: readonly string[];
}

interface Folder {
  readonly path: string;
  readonly rules: IgnoreRules | undefined;
}

/** The CMake files in the named paths, and in the projects that enclose them. */
export function discover(files: FileSystem, named: readonly string[]): Discovery {
  const found = searchIn(files, named, true);
  // Git also tracks what was added despite a pattern, such as a project that lives in `build/cmake`.
  return found.paths.length > 0 ? found : searchIn(files, named, false);
}

function searchIn(files: FileSystem, named: readonly string[], heedsGit: boolean): Discovery {
  const search = new Search(files, heedsGit);
  for (const path of named) {
    const isFolder = files.kind(path) === "directory";
    const way = wayTo(files, isFolder ? path : parentOf(path));
    const project = way.find((folder) => files.kind(`${folder.path}/${LIST_FILE}`) === "file");
    const start = project ?? (isFolder ? way.at(-1) : undefined);
    if (start) search.walk(start);
    // A named source file only narrows the report. If the project includes it after all, it is parsed then.
    if (!isFolder && (!project || COULD_BE_CODE.test(nameOf(path)))) search.paths.add(path);
  }
  return { paths: [...search.paths].sort(), submodules: search.submodules };
}

/** The folders down to `folder`, from the last one that a search would skip: naming it makes it stand alone. */
function wayTo(files: FileSystem, folder: string): Folder[] {
  const paths: string[] = [];
  for (let path = folder; isWithin(path, SOURCE_ROOT); path = parentOf(path)) paths.unshift(path);
  let way: Folder[] = [];
  for (const path of paths) {
    const above = way.at(-1);
    const rules = above && rulesInside(files, above.path, above.rules);
    way = isSkipped(files, { path, rules }) ? [{ path, rules: undefined }] : [...way, { path, rules }];
  }
  return way;
}

function isSkipped(files: FileSystem, { path, rules }: Folder): boolean {
  if (NEVER_SOURCES.has(nameOf(path)) || isIgnored(rules, path, true)) return true;
  return isBuildTree(files, path) && files.kind(`${path}/${LIST_FILE}`) !== "file";
}

function isBuildTree(files: FileSystem, folder: string): boolean {
  return files.kind(`${folder}/CMakeCache.txt`) === "file";
}

class Search {
  readonly paths = new Set<string>();
  readonly submodules: string[] = [];
  private readonly visited = new Set<string>();

  constructor(
    private readonly files: FileSystem,
    private readonly heedsGit: boolean,
  ) {}

  walk(start: Folder): void {
    const pending = [start];
    for (const folder of pending) {
      if (this.visited.has(folder.path)) continue;
      if (this.visited.add(folder.path).size > LIMITS.directories) {
        throw new InputError(`${quote(start.path)} holds more folders than the limit of ${LIMITS.directories}`);
      }
      for (const inner of this.visit(folder)) pending.push(inner);
    }
  }

  /** Links to folders are not followed: what they lead to is either found by its own name or outside. */
  private *visit(folder: Folder): Generator<Folder> {
    const { files } = this;
    const rules = this.heedsGit ? rulesInside(files, folder.path, folder.rules) : undefined;
    for (const name of files.list(folder.path)) {
      const path = `${folder.path}/${name}`;
      const isFolder = files.kind(path) === "directory";
      if (name === ".gitmodules") this.submodules.push(...submodulesIn(folder.path, files.read(path)));
      if (name === LIST_FILE || (!isFolder && name.endsWith(".cmake") && !WRITTEN_BY_CMAKE.test(name))) {
        // Git tracks many a CMakeLists.txt that a pattern such as `*.txt` matches.
        if (name === LIST_FILE || !isIgnored(rules, path, false)) this.paths.add(path);
      } else if (isFolder && !files.isLink(path) && !isSkipped(files, { path, rules })) yield { path, rules };
    }
  }
}
