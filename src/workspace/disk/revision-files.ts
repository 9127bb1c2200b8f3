import { posix } from "node:path";
import { quote } from "../../core/display.js";
import type { FileContent, FileKind, FileSystem } from "../../core/file-system.js";
import { lazy } from "../../core/lazy.js";
import { isWithin, nameOf, parentOf, resolve } from "../../core/paths.js";
import { readBlobs, textIfBlob } from "./blobs.js";
import type { Disk } from "./disk.js";
import { recordsOf, runGit } from "./git.js";
import type { Mount } from "./mount.js";
import { isCMakeCode } from "./other-folders.js";
import { readRegularFile } from "./reading.js";
import { type Repository, SUBMODULE_MODE } from "./repository.js";

const LINK_MODE = "120000";
const MOST_LINKS = 40;
const LONGEST_PATH = 4096;
/** After so many changed files, it is quicker to look for the others than to start git for each. */
const MOST_SINGLE_READS = 4;

const UNSEEN: FileSystem = {
  kind: () => "unknown",
  list: () => [],
  read: () => ({ status: "unknown" }),
  isLink: () => false,
};

/** What a revision and its submodules share. */
export interface Surroundings {
  readonly disk: Disk;
  readonly mount: Mount;
  refuse(cause: string): Error;
  /** It is told of each submodule that lacks the commit which the revision names. */
  noteLacking(submodule: string): void;
}

/** What `git ls-tree` says of all files of a commit. Nothing if the clone lacks it. */
export function treeOf({ nativeTop }: Repository, commit: string): string[] | undefined {
  return recordsOf(runGit(nativeTop, ["ls-tree", "-r", "-z", "--full-tree", commit]));
}

/** The files of a commit, with its submodules as they were then. Ignored files are taken from the disk. */
export class RevisionFiles implements FileSystem {
  private readonly entries = new Map<string, { mode: string; id: string }>();
  private readonly folders = new Map<string, Set<string>>();
  private readonly contents = new Map<string, FileContent>();
  private readonly blobs = new Map<string, FileContent>();
  private readonly submodules = new Map<string, FileSystem>();
  private readonly disk: Disk;
  private readonly leftOut = lazy(() => new Set(this.repository.leftOut()));
  private reads = 0;
  private latest = { real: "", text: "" };
  private readonly realPaths = new Map<string, string>();

  /** `records` are those of `treeOf`. */
  constructor(
    records: readonly string[],
    private readonly repository: Repository,
    private readonly surroundings: Surroundings,
  ) {
    this.disk = surroundings.disk;
    const { top } = repository;
    this.folders.set(top, new Set());
    for (const record of records) {
      const tab = record.indexOf("\t");
      const [mode = "", , id = ""] = record.slice(0, tab).split(" ");
      const path = `${top}/${record.slice(tab + 1)}`;
      this.entries.set(path, { mode, id });
      for (let child = path; child !== top; child = parentOf(child)) {
        if (this.folders.get(parentOf(child))?.add(nameOf(child))) break;
        this.folders.set(parentOf(child), new Set([nameOf(child)]));
      }
    }
  }

  kind(path: string): FileKind {
    const real = this.realPath(path);
    if (!this.isInside(real)) return "unknown";
    if (this.folders.has(real)) return "directory";
    const keeper = this.keeperOf(real);
    if (keeper) return keeper.kind(real);
    if (this.entries.has(real)) return this.entries.get(real)?.mode === LINK_MODE ? "special" : "file";
    return nameOf(this.leafOf(real)) === ".git" ? "unknown" : "missing";
  }

  list(path: string): readonly string[] {
    const real = this.realPath(path);
    const names = this.folders.get(real);
    if (!names) return this.keeperOf(real)?.list(real) ?? [];
    const present = [...names].filter((name) => !this.leftOut().has(`${real}/${name}`));
    return [
      ...new Set([...present, ...this.disk.list(real).filter((name) => this.keeperOf(`${real}/${name}`))]),
    ].sort();
  }

  read(path: string): FileContent {
    const [real, kind] = [this.realPath(path), this.kind(path)];
    if (kind === "missing" || kind === "unknown") return { status: kind };
    const keeper = this.keeperOf(real);
    if (keeper) return keeper.read(real);
    if (kind === "file") return this.contentOf(real);
    return { status: "refused", reason: kind === "directory" ? "it is a folder" : "it is a link that loops" };
  }

  isLink(path: string): boolean {
    const own = `${this.realPath(parentOf(path))}/${nameOf(path)}`;
    return this.keeperOf(own)?.isLink(own) ?? this.entries.get(own)?.mode === LINK_MODE;
  }

  realPath(path: string, depth = 0): string {
    if (!this.isInside(path) || path === this.repository.top) return path;
    let real = this.realPaths.get(path);
    if (real === undefined) {
      real = `${this.realPath(parentOf(path), depth)}/${nameOf(path)}`;
      // The entry stands before the link is followed, which ends a cycle.
      this.realPaths.set(path, real);
      const link = this.entries.get(real)?.mode === LINK_MODE && depth < MOST_LINKS ? this.contentOf(real) : undefined;
      if (link?.status === "read") real = this.realPath(resolve(parentOf(real), link.text), depth + 1);
      this.realPaths.set(path, real);
    }
    return real;
  }

  private isInside(path: string): boolean {
    return path.length <= LONGEST_PATH && isWithin(path, this.repository.top);
  }

  /** Where a path is to be read that the commit does not hold itself. */
  private keeperOf(real: string): FileSystem | undefined {
    if (!this.isInside(real) || this.folders.has(real)) return undefined;
    const leaf = this.leafOf(real);
    const entry = this.entries.get(leaf);
    if (!entry) return this.repository.ignores(leaf) ? this.disk : undefined;
    // What a sparse checkout leaves out is unknown to both runs.
    if (entry.mode !== SUBMODULE_MODE) return this.leftOut().has(leaf) ? UNSEEN : undefined;
    const files = this.submodules.get(leaf) ?? this.openSubmodule(leaf, entry.id);
    this.submodules.set(leaf, files);
    return files;
  }

  private openSubmodule(path: string, commit: string): FileSystem {
    const repository = this.disk.repositoryAt(path);
    // One that has been removed since is like one that is not checked out.
    if (!repository) return this.disk.kind(path) === "missing" ? UNSEEN : this.disk;
    const records = treeOf(repository, commit);
    if (!records) this.surroundings.noteLacking(path);
    return records ? new RevisionFiles(records, repository, this.surroundings) : UNSEEN;
  }

  /** The path, or the one above it, that lies directly in a folder of the commit. */
  private leafOf(real: string): string {
    return this.folders.has(parentOf(real)) ? real : this.leafOf(parentOf(real));
  }

  private contentOf(real: string): FileContent {
    const content = this.contents.get(real) ?? this.load(real, this.entries.get(real)?.id ?? "");
    this.contents.set(real, content);
    return content;
  }

  /** Most files have not changed, and are read from the disk. */
  private load(real: string, id: string): FileContent {
    const today = this.disk.isLink(real) ? undefined : this.disk.read(real);
    const text = today && textIfBlob(today, id);
    if (!today || text === undefined) return this.blobOf(real, id);
    if (isCMakeCode(real)) return { status: "read", text };
    // The sources of a large project are not all kept in memory.
    this.latest = { real, text };
    const textAgain = (): string => this.textAgain(today, real, id);
    return {
      status: "read",
      get text() {
        return textAgain();
      },
    };
  }

  private textAgain(today: FileContent, real: string, id: string): string {
    if (this.latest.real === real) return this.latest.text;
    const text = textIfBlob(today, id);
    const content = text === undefined ? this.blobOf(real, id) : ({ status: "read", text } as const);
    this.latest = { real, text: content.status === "read" ? content.text : "" };
    return this.latest.text;
  }

  private blobOf(real: string, id: string): FileContent {
    if (!this.blobs.has(id) && ++this.reads > MOST_SINGLE_READS) this.fetch(this.changedLike(real));
    if (!this.blobs.has(id)) this.fetch([id]);
    const content = this.blobs.get(id);
    if (!content) throw this.surroundings.refuse(`this clone lacks some of its files, such as ${quote(real)}`);
    return content;
  }

  private fetch(ids: readonly string[]): void {
    for (const [id, content] of readBlobs(this.repository.nativeTop, ids)) this.blobs.set(id, content);
  }

  /** The blobs of the changed files of its kind, which are likely to be asked for too: all links, or all with its extension. */
  private changedLike(real: string): string[] {
    const kindOf = (path: string): string => (this.entries.get(path)?.mode === LINK_MODE ? "/" : posix.extname(path));
    const [kind, leftOut] = [kindOf(real), this.leftOut()];
    const isChanged = (path: string, id: string): boolean =>
      this.disk.kind(path) !== "file" ||
      textIfBlob(readRegularFile(this.surroundings.mount.toBuffer(path)), id) === undefined;
    return [...this.entries].flatMap(([path, { mode, id }]) =>
      mode !== SUBMODULE_MODE && kindOf(path) === kind && !leftOut.has(path) && isChanged(path, id) ? id : [],
    );
  }
}
