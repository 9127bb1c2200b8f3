import { join } from "node:path";
import { lazy } from "../../core/lazy.js";
import { parentOf } from "../../core/paths.js";
import { recordsOf, runGit } from "./git.js";
import { gitFolderOf, pendingIndex, withoutIntended } from "./git-folder.js";
import { exists } from "./reading.js";

export const SUBMODULE_MODE = "160000";

/** What git tracks at a path: a submodule, a file or a folder of files, or nothing. */
type Tracked = "submodule" | "files" | "nothing";

/** A git work tree. Git is asked once, and only when needed. Each answer is nothing if git is absent or refuses. */
export class Repository {
  private readonly ignored = lazy(() => ({ paths: this.listIgnored() }));
  private readonly tracked = lazy(() => ({ paths: this.listTracked() }));

  constructor(
    /** In the analysis's paths. */
    readonly top: string,
    readonly nativeTop: string,
  ) {}

  /** Whether git ignores what is there. Of an ignored folder it knows only the folder itself. */
  ignores(path: string): boolean | undefined {
    return this.ignored().paths?.has(path);
  }

  tracks(path: string): Tracked | undefined {
    const { paths } = this.tracked();
    return paths && (paths.get(path) ?? "nothing");
  }

  /** The files that git tracks and that a sparse checkout has not put on the disk. */
  leftOut(): string[] {
    // Few checkouts are sparse, and the others are spared the listing.
    if (!exists(join(gitFolderOf(this.nativeTop), "info/sparse-checkout"))) return [];
    const records = recordsOf(runGit(this.nativeTop, ["ls-files", "-z", "-t"])) ?? [];
    return records.flatMap((record) => (record.startsWith("S ") ? `${this.top}/${record.slice(2)}` : []));
  }

  private listIgnored(): Set<string> | undefined {
    const args = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
    const names = recordsOf(runGit(this.nativeTop, args, { index: pendingIndex(this.nativeTop) }));
    return names && new Set(names.map((name) => `${this.top}/${name.replace(/\/$/, "")}`));
  }

  private listTracked(): Map<string, Tracked> | undefined {
    const index = pendingIndex(this.nativeTop);
    const listed = recordsOf(runGit(this.nativeTop, ["ls-files", "-z", "--stage"], { index, dropsIds: true }));
    if (!listed) return undefined;
    const records = index === undefined ? listed : withoutIntended(listed, this.nativeTop, index);
    const paths = new Map<string, Tracked>([[this.top, "files"]]);
    for (const record of records) {
      const path = `${this.top}/${record.slice(record.indexOf("\t") + 1)}`;
      paths.set(path, record.startsWith(SUBMODULE_MODE) ? "submodule" : "files");
      for (let above = parentOf(path); above && !paths.has(above); above = parentOf(above)) paths.set(above, "files");
    }
    return paths;
  }
}

/** What a checkout on the disk can tell beyond its files. */
export interface Checkout {
  /** The files that the analysis asked for and could not have, with the reasons. */
  readonly unreadableFiles: ReadonlyMap<string, string>;
  /** Whether that is a regular file and no link. It is quicker than asking for the kind of its path. */
  holdsPlainFile(folder: string, name: string): boolean;
  /** The work tree whose top is this folder. */
  repositoryAt(folder: string): Repository | undefined;
  /** Those of the folder's `.gitmodules` that still are submodules. */
  submodulesOf(folder: string): readonly string[];
}
