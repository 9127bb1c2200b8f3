import { createHash } from "node:crypto";
import type { FileContent, FileKind, FileSystem } from "../../core/file-system.js";
import { LIMITS } from "../../core/limits.js";
import { isWithin, nameOf, parentOf, resolve } from "../../core/paths.js";
import type { Disk } from "./disk.js";
import { runGit } from "./git.js";
import { type Repository, SUBMODULE_MODE } from "./repository.js";

const LINK_MODE = "120000";
const MOST_LINKS = 40;
const LONGEST_PATH = 4096;

/** The files of a commit. What git does not keep, the content of submodules and ignored files, is taken from the disk. */
export class RevisionFiles implements FileSystem {
  private readonly entries = new Map<string, { mode: string; id: string }>();
  private readonly folders = new Map<string, Set<string>>();
  private readonly contents = new Map<string, FileContent>();
  private readonly realPaths = new Map<string, string>();

  /** `records` are those of `git ls-tree -r -z`. */
  constructor(
    records: readonly string[],
    private readonly repository: Repository,
    private readonly disk: Disk,
    private readonly refuse: (cause: string) => Error,
  ) {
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
    if (this.isFromDisk(real)) {
      // A submodule that has been removed since is like one that is not checked out.
      return this.disk.kind(this.leafOf(real)) === "missing" ? "unknown" : this.disk.kind(real);
    }
    if (this.entries.has(real)) return this.entries.get(real)?.mode === LINK_MODE ? "special" : "file";
    return nameOf(this.leafOf(real)) === ".git" ? "unknown" : "missing";
  }

  list(path: string): readonly string[] {
    const real = this.realPath(path);
    const names = this.folders.get(real);
    if (!names) return this.isFromDisk(real) ? this.disk.list(real) : [];
    return [
      ...new Set([...names, ...this.disk.list(real).filter((name) => this.isFromDisk(`${real}/${name}`))]),
    ].sort();
  }

  read(path: string): FileContent {
    const [real, kind] = [this.realPath(path), this.kind(path)];
    if (kind === "missing" || kind === "unknown") return { status: kind };
    if (this.isFromDisk(real)) return this.disk.read(real);
    if (kind === "file") return this.contentOf(real);
    return { status: "refused", reason: kind === "directory" ? "it is a folder" : "it is a link that loops" };
  }

  isLink(path: string): boolean {
    const own = `${this.realPath(parentOf(path))}/${nameOf(path)}`;
    return this.isFromDisk(own) ? this.disk.isLink(own) : this.entries.get(own)?.mode === LINK_MODE;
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

  private isFromDisk(real: string): boolean {
    if (!this.isInside(real) || this.folders.has(real)) return false;
    const leaf = this.leafOf(real);
    const mode = this.entries.get(leaf)?.mode;
    return mode === undefined ? this.repository.ignores(leaf) === true : mode === SUBMODULE_MODE;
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

  /** Most files have not changed, and starting git for each would take longer than the analysis. */
  private load(real: string, id: string): FileContent {
    const today = this.disk.isLink(real) ? undefined : this.disk.read(real);
    if (today?.status === "read" && (hasId(today.text, id) || hasId(today.text.replaceAll("\r\n", "\n"), id)))
      return today;
    const result = runGit(this.repository.nativeTop, ["cat-file", "blob", id]);
    if ("refusal" in result) throw this.refuse(`this clone lacks some of its files (${result.refusal})`);
    if (result.output.length > LIMITS.fileBytes) return { status: "refused", reason: "it is larger than the limit" };
    return { status: "read", text: result.output };
  }
}

function hasId(bytes: string, id: string): boolean {
  const hash = createHash(id.length === 40 ? "sha1" : "sha256");
  return hash.update(`blob ${bytes.length}\0${bytes}`, "latin1").digest("hex") === id;
}
