import {
  type FileContent,
  type FileKind,
  type FileSystem,
  type ReadContent,
  seenThrough,
  type TextView,
  WITHHELD,
} from "../../core/file-system.js";
import { isWithin, nameOf, parentOf, resolve, SOURCE_ROOT } from "../../core/paths.js";
import { IgnoredFiles } from "./ignored-files.js";
import type { Mount } from "./mount.js";
import { type FolderEntry, whatIsSpecial } from "./questions.js";
import { entriesOf, kindAt, readListedFile, readRegularFile, resolveLinksInBytes, targetOfLink } from "./reading.js";
import { sizeOf } from "./recorder.js";
import { type Checkout, Repository } from "./repository.js";
import { isStillSubmodule, submodulesIn } from "./submodules.js";
import { codeOf, reasonOf } from "./system-errors.js";

interface Entry {
  readonly kind: FileKind;
  /** Its path with all links resolved. */
  readonly real: string;
  readonly isLink: boolean;
  /** Why it cannot be read: it is a broken link, or its folder cannot be listed. */
  readonly reason?: string | undefined;
}

type Listing = ReadonlyMap<string, FolderEntry>;

const MISSING: Entry = { kind: "missing", real: "", isLink: false };
const UNKNOWN: Entry = { kind: "unknown", real: "", isLink: false };
const EMPTY: ReadContent = { status: "read", text: "" };
const LONGEST_PATH = 4096;
const MOST_CACHED_BYTES = 8 * 1024 * 1024;
const CMAKE_FILE = /(?:\/CMakeLists\.txt|\.cmake)$/;

/** Stands for a file without holding its text, so that what is worked out from it can still be cached by identity. */
class UncachedContent {
  readonly status = "read";

  constructor(private readonly readAgain: () => ReadContent) {}

  get text(): string {
    return this.readAgain().text;
  }

  through<Seen>(view: TextView<Seen>): Seen {
    return seenThrough(view, this.readAgain());
  }
}

/** The files inside the boundaries. Every answer comes from a cached listing, so letter case always counts. */
export class Disk implements FileSystem, Checkout {
  /** The folders that could not be listed, with the reasons. */
  readonly unreadableFolders = new Map<string, string>();
  readonly unreadableFiles = new Map<string, string>();
  /** Whether the text of a file, by its real path, is kept from the analysis. */
  withholds: (real: string) => boolean = () => false;
  /** The files whose text was asked for and withheld. */
  readonly withheldFiles = new Set<string>();
  /** The same files with nothing withheld, for deciding what is. */
  readonly unguarded: FileSystem = {
    kind: (path) => this.kind(path),
    list: (path) => this.list(path),
    isLink: (path) => this.isLink(path),
    read: (path) => this.readUnguarded(path),
  };
  readonly ignored = new IgnoredFiles(this.unguarded, this);
  private readonly repositories = new Map<string, Repository>();
  private readonly listedSubmodules = new Map<string, readonly string[]>();
  private readonly entries = new Map<string, Entry>();
  private readonly listings = new Map<string, Listing | undefined>();
  private readonly sortedNames = new Map<string, readonly string[]>();
  private readonly contents = new Map<string, FileContent>();
  private readonly shownFiles = new Set<string>();
  private readonly submodules = new Set<string>();
  /** What belongs to the project though this checkout may lack it, with the folders above. */
  private readonly mayBeLeftOut = new Set<string>();
  private cachedBytes = 0;
  private lastUncached = { real: "", content: EMPTY };

  constructor(
    private readonly mount: Mount,
    private readonly boundaries: readonly string[] = [SOURCE_ROOT],
  ) {
    for (const real of boundaries) this.entries.set(real, { kind: "directory", real, isLink: false });
  }

  kind(path: string): FileKind {
    return this.entry(path).kind;
  }

  list(path: string): readonly string[] {
    const { kind, real } = this.entry(path);
    if (kind !== "directory") return [];
    let names = this.sortedNames.get(real);
    if (!names) {
      names = [...(this.listing(real)?.keys() ?? [])].sort();
      this.sortedNames.set(real, names);
    }
    return names;
  }

  holdsPlainFile(folder: string, name: string): boolean {
    return this.listings.get(folder)?.get(name)?.isFile() === true;
  }

  read(path: string): FileContent {
    const { kind, real } = this.entry(path);
    if (kind !== "file" || this.shownFiles.has(real)) return this.readUnguarded(path);
    if (!this.withheldFiles.has(real) && !this.withholds(real)) {
      this.shownFiles.add(real);
      return this.readUnguarded(path);
    }
    this.withheldFiles.add(real);
    return WITHHELD;
  }

  private readUnguarded(path: string): FileContent {
    const { kind, real, reason } = this.entry(path);
    if (reason !== undefined) return { status: "refused", reason };
    if (kind === "missing" || kind === "unknown") return { status: kind };
    let content = this.contents.get(real);
    if (!content) {
      content = this.load(real, kind);
      this.contents.set(real, content);
      if (content.status === "refused" && kind === "file") this.unreadableFiles.set(real, content.reason);
    }
    return content;
  }

  isLink(path: string): boolean {
    return this.entry(path).isLink;
  }

  /** The path with its links resolved, as far as they stay inside. */
  realPath(path: string): string {
    return this.entry(path).real || path;
  }

  hasRead(real: string): boolean {
    return this.contents.has(real) || this.withheldFiles.has(real);
  }

  repositoryAt(folder: string): Repository | undefined {
    this.listingAt(folder);
    return this.repositories.get(folder);
  }

  /** The innermost work tree that holds a path. */
  repositoryAround(path: string): Repository | undefined {
    if (!this.isInside(path)) return undefined;
    return this.repositoryAt(path) ?? this.repositoryAround(parentOf(path));
  }

  submodulesOf(folder: string): readonly string[] {
    this.listingAt(folder);
    return this.listedSubmodules.get(folder) ?? [];
  }

  private load(real: string, kind: FileKind): FileContent {
    const content = (kind === "file" ? readListedFile : readRegularFile)(this.mount.toBuffer(real));
    // CMake files are always kept: a run must see one text for each, and their syntax trees hold it anyway.
    if (content.status !== "read" || CMAKE_FILE.test(real)) return content;
    this.cachedBytes += sizeOf(content);
    if (this.cachedBytes < MOST_CACHED_BYTES) return content;
    this.lastUncached = { real, content };
    return new UncachedContent(() => this.uncachedContent(real));
  }

  private uncachedContent(real: string): ReadContent {
    if (this.lastUncached.real !== real) {
      const content = readRegularFile(this.mount.toBuffer(real));
      this.lastUncached = { real, content: content.status === "read" ? content : EMPTY };
    }
    return this.lastUncached.content;
  }

  isInside(path: string): boolean {
    return this.boundaries.some((boundary) => isWithin(path, boundary));
  }

  private entry(path: string): Entry {
    let entry = this.entries.get(path);
    if (!entry) {
      if (path.length > LONGEST_PATH || !this.isInside(path)) return UNKNOWN;
      entry = this.lookUp(path);
      this.entries.set(path, entry);
    }
    return entry;
  }

  private lookUp(path: string): Entry {
    const parent = this.entry(parentOf(path));
    const name = nameOf(path);
    // What git keeps differs from one checkout to the next, and may hold credentials.
    if (parent.kind === "unknown" || name === ".git") return UNKNOWN;
    if (parent.kind !== "directory") return MISSING;
    const listing = this.listing(parent.real);
    if (!listing) return { ...UNKNOWN, reason: this.unreadableFolders.get(parent.real) };
    const real = `${parent.real}/${name}`;
    const found = listing.get(name);
    if (!found) return this.mayBeLeftOut.has(real) ? UNKNOWN : MISSING;
    if (found.isSymbolicLink()) return this.follow(real);
    if (!found.isDirectory()) return { kind: found.isFile() ? "file" : "special", real, isLink: false };
    const isEmptySubmodule = this.submodules.has(real) && !this.listing(real)?.size;
    return isEmptySubmodule ? UNKNOWN : { kind: "directory", real, isLink: false };
  }

  private follow(link: string): Entry {
    const native = this.mount.toBuffer(link);
    try {
      const stats = kindAt(native);
      if (!stats.isFile() && !stats.isDirectory()) return brokenLink(whatIsSpecial(stats));
      const real = this.mount.bytesToVirtual(resolveLinksInBytes(native));
      // A file that a cloud drive keeps in step is listed as a link, and leads to itself.
      if (real === link) return { kind: stats.isFile() ? "file" : "directory", real, isLink: false };
      return { ...(real === undefined ? UNKNOWN : this.entry(real)), isLink: true };
    } catch (error) {
      if (codeOf(error) !== "ENOENT") return brokenLink(reasonOf(error));
      const target = resolve(parentOf(link), targetOfLink(native));
      const leadsOutOfSight = !this.isInside(target) || this.kindOfDangling(target) === "unknown";
      return leadsOutOfSight ? { ...UNKNOWN, isLink: true } : brokenLink("it is a link to nothing");
    }
  }

  /** A link into a submodule that is not checked out dangles only on this machine. */
  private kindOfDangling(target: string): FileKind {
    return [...this.submodules].some((submodule) => isWithin(target, submodule)) ? "unknown" : "missing";
  }

  private listingAt(path: string): Listing | undefined {
    const { kind, real } = this.entry(path);
    return kind === "directory" ? this.listing(real) : undefined;
  }

  private listing(real: string): Listing | undefined {
    if (this.listings.has(real)) return this.listings.get(real);
    let listing: Map<string, FolderEntry> | undefined;
    try {
      const found = entriesOf(this.mount.toBuffer(real));
      listing = new Map();
      for (const entry of found) listing.set(entry.name.toString("latin1"), entry);
    } catch (error) {
      this.unreadableFolders.set(real, reasonOf(error));
    }
    if (listing?.delete(".git")) this.noteRepository(real);
    this.listings.set(real, listing);
    if (listing?.has(".gitmodules") && this.kind(`${real}/.gitmodules`) === "file") this.noteSubmodules(real);
    return listing;
  }

  private noteRepository(top: string): void {
    const repository = new Repository(top, this.mount.toBuffer(top).toString());
    this.repositories.set(top, repository);
    for (const path of repository.leftOut()) this.noteLeftOut(path, top);
  }

  private noteLeftOut(path: string, top: string): void {
    for (let above = path; isWithin(above, top); above = parentOf(above)) this.mayBeLeftOut.add(above);
  }

  private noteSubmodules(folder: string): void {
    const repository = this.repositories.get(folder);
    const submodules = submodulesIn(folder, this.read(`${folder}/.gitmodules`)).filter(
      (path) =>
        path.length <= LONGEST_PATH &&
        isWithin(path, folder) &&
        (!repository || isStillSubmodule(path, this.mount.toBuffer(path), repository)),
    );
    this.listedSubmodules.set(folder, submodules);
    for (const submodule of submodules) {
      this.submodules.add(submodule);
      this.noteLeftOut(submodule, folder);
    }
  }
}

function brokenLink(reason: string): Entry {
  return { kind: "special", real: "", isLink: true, reason };
}
