import { quote } from "../../core/display.js";
import type { FileSystem } from "../../core/file-system.js";
import { InputError } from "../../core/input-error.js";
import { LIMITS } from "../../core/limits.js";
import { isWithin, nameOf, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { type IgnoreRules, isIgnored, rulesInside } from "./git-ignore.js";
import type { Checkout, Repository } from "./repository.js";
import { submodulesIn } from "./submodules.js";

export const LIST_FILE = "CMakeLists.txt";

const NEVER_SOURCES = new Set([".git", ".hg", ".svn", "CMakeFiles", "node_modules"]);
const WRITTEN_BY_CMAKE = /^(?:cmake_install|CTestTestfile|CPack(?:Source)?Config)\.cmake$/;
const COULD_BE_CODE = /cmake|\.(?:txt|ctest)$|^[^.]+$/i;

export interface Discovery {
  /** Sorted. Not all of them can be read. */
  readonly paths: readonly string[];
  /** Submodules, and other repositories inside a work tree. */
  readonly submodules: readonly string[];
}

interface Folder {
  readonly path: string;
  /** The work tree around it, in which it may be the top of another. */
  readonly repository?: Repository | undefined;
  /** The patterns of the folders above it, where git does not answer. */
  readonly rules?: IgnoreRules | undefined;
}

/** The CMake files in the named paths, and in the projects that enclose them. */
export function discover(files: FileSystem, named: readonly string[], checkout?: Checkout): Discovery {
  const found = new Search(files, checkout, true).from(named);
  // A pattern may match the only project, such as one that lives in `build/cmake`.
  return found.paths.length > 0 ? found : new Search(files, checkout, false).from(named);
}

class Search {
  private readonly paths = new Set<string>();
  private readonly submodules = new Set<string>();
  private readonly visited = new Set<string>();

  constructor(
    private readonly files: FileSystem,
    private readonly checkout: Checkout | undefined,
    private readonly heedsGit: boolean,
  ) {}

  from(named: readonly string[]): Discovery {
    const { files } = this;
    for (const path of named) {
      const isFolder = files.kind(path) === "directory";
      const way = this.wayTo(isFolder ? path : parentOf(path));
      const project = way.find((folder) => files.kind(`${folder.path}/${LIST_FILE}`) === "file");
      const start = project ?? (isFolder ? way.at(-1) : undefined);
      if (start) this.walk(start);
      // A named source file only narrows the report. If the project includes it after all, it is parsed then.
      if (!isFolder && (!project || COULD_BE_CODE.test(nameOf(path)))) this.paths.add(path);
    }
    return { paths: [...this.paths].sort(), submodules: [...this.submodules] };
  }

  /** The folders down to `folder`, from the last one that a search would skip: naming it makes it stand alone. */
  private wayTo(folder: string): Folder[] {
    const paths: string[] = [];
    for (let path = folder; isWithin(path, SOURCE_ROOT); path = parentOf(path)) paths.unshift(path);
    let way: Folder[] = [];
    for (const path of paths) {
      const above = way.at(-1);
      const next = above ? { ...this.inside(above), path } : { path };
      way = this.isSkipped(next) || this.isStranger(next) ? [{ path }] : [...way, next];
    }
    return way;
  }

  private walk(start: Folder): void {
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
    const { files, checkout } = this;
    const inside = this.inside(folder);
    const listed =
      checkout?.submodulesOf(folder.path) ?? submodulesIn(folder.path, files.read(`${folder.path}/.gitmodules`));
    for (const submodule of listed) this.submodules.add(submodule);
    for (const name of files.list(folder.path)) {
      if (!isCodeName(name) && checkout?.holdsPlainFile(folder.path, name)) continue;
      const path = `${folder.path}/${name}`;
      const isFolder = files.kind(path) === "directory";
      if (name === LIST_FILE || (!isFolder && name.endsWith(".cmake") && !WRITTEN_BY_CMAKE.test(name))) {
        // Many a CMakeLists.txt is meant, though a pattern such as `*.txt` matches it.
        if (name === LIST_FILE || !isIgnoredIn({ ...inside, path }, false)) this.paths.add(path);
      } else if (isFolder && !files.isLink(path)) {
        const inner = { ...inside, path };
        if (this.isStranger(inner)) this.submodules.add(path);
        else if (!this.isSkipped(inner)) yield inner;
      }
    }
  }

  /** Who decides what is ignored in a folder. */
  private inside({ path, repository: around, rules }: Folder): Omit<Folder, "path"> {
    if (!this.heedsGit) return {};
    const own = this.checkout?.repositoryAt(path);
    const repository = own && around?.tracks(path) !== "files" ? own : around;
    if (repository?.ignores(path) !== undefined) return { repository };
    return { repository, rules: rulesInside(this.files, path, own ? undefined : rules) };
  }

  /** Another branch's work tree or an unrelated clone, which happens to lie in this work tree. */
  private isStranger({ path, repository }: Folder): boolean {
    if (!repository || !this.checkout?.repositoryAt(path) || repository.tracks(path) === "files") return false;
    return !this.checkout.submodulesOf(repository.top).includes(path);
  }

  private isSkipped(folder: Folder): boolean {
    const { path } = folder;
    if (NEVER_SOURCES.has(nameOf(path)) || isIgnoredIn(folder, true)) return true;
    return this.files.kind(`${path}/CMakeCache.txt`) === "file" && this.files.kind(`${path}/${LIST_FILE}`) !== "file";
  }
}

function isCodeName(name: string): boolean {
  return name === LIST_FILE || name.endsWith(".cmake");
}

function isIgnoredIn({ path, repository, rules }: Folder, isFolder: boolean): boolean {
  return repository?.ignores(path) ?? isIgnored(rules, path, isFolder);
}
