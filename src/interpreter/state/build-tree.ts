import { hold, PER_COMMAND, spend } from "../../core/effort.js";
import { type FileContent, type FileKind, type FileSystem, isWithheld, WITHHELD } from "../../core/file-system.js";
import { hasHole } from "../../core/holes.js";
import { BUILD_ROOT, isWithin, nameOf, parentOf, SOURCE_ROOT } from "../../core/paths.js";

/** A file's text, or nothing where it is not known. A copy of a withheld file is withheld too. */
type Text = string | typeof WITHHELD | undefined;

/** The same, or a way to work it out when somebody asks. */
export type Content = Text | (() => Text);

type Entry = { readonly kind: "file"; content: Content } | { readonly kind: "directory" | "missing" };

function sizeOf(path: string, entry: Entry | undefined): number {
  if (!entry) return 0;
  return 400 + path.length + (entry.kind === "file" && typeof entry.content === "string" ? entry.content.length : 0);
}

/** What configuring writes, laid over the real files. Nothing reaches the disk. */
export class BuildTree implements FileSystem {
  private readonly entries = new Map<string, Entry>();
  private readonly children = new Map<string, Set<string>>();
  private readonly unknownPlaces = new Set<string>();

  /** Whether a real configure has run, so that all it writes among the sources is there to see. */
  hasConfiguredSources = false;

  /** Whether the sources lack `.git`, as those of an archive do. */
  isArchive: () => boolean = () => false;

  constructor(private readonly below: FileSystem) {
    this.makeDirectory(BUILD_ROOT);
  }

  kind(path: string): FileKind {
    const written = this.entries.get(path)?.kind;
    if (written !== undefined && written !== "missing") return written;
    if (hasHole(path)) return "unknown";
    const kind = written ?? this.kindBelow(path);
    return kind === "missing" && this.holdsUnknownFiles(path) ? "unknown" : kind;
  }

  list(path: string): readonly string[] {
    const real = this.kindBelow(path) === "directory" ? this.below.list(path) : [];
    const written = this.children.get(path);
    if (!written) return real;
    return [...new Set([...real, ...written])]
      .filter((name) => this.entries.get(`${path}/${name}`)?.kind !== "missing")
      .sort();
  }

  read(path: string): FileContent {
    const entry = this.entries.get(path);
    if (entry?.kind === "file") {
      if (typeof entry.content === "function") entry.content = entry.content();
      if (typeof entry.content === "string") return { status: "read", text: entry.content };
      return entry.content ?? this.observedText(path) ?? { status: "unknown" };
    }
    if (entry?.kind === "directory") return { status: "refused", reason: "it is a folder" };
    const kind = this.kind(path);
    if (kind !== "missing" && kind !== "unknown") return this.below.read(path);
    // What lies in a folder that cannot be listed is unknown, and reading it must still fail aloud.
    const real = kind === "unknown" && !entry && !hasHole(path) ? this.below.read(path) : undefined;
    return real?.status === "refused" ? real : (kind === "unknown" && this.observedText(path)) || { status: kind };
  }

  /** What a real configure has left where the model does not know the text. */
  private observedText(path: string): FileContent | undefined {
    const content = isWithin(path, BUILD_ROOT) && !hasHole(path) ? this.below.read(path) : undefined;
    return content?.status === "read" && !(this.below instanceof BuildTree) ? content : undefined;
  }

  /** What a copy of the file would hold. The disk is read only if somebody asks for the copy's text. */
  contentOf(path: string): Content {
    const entry = this.entries.get(path);
    if (entry) return entry.kind === "file" ? entry.content : undefined;
    if (this.kindBelow(path) !== "file") return undefined;
    return () => {
      const content = this.below.read(path);
      return content.status === "read" ? content.text : isWithheld(content) ? WITHHELD : undefined;
    };
  }

  isLink(path: string): boolean {
    return !this.entries.has(path) && isWithin(path, SOURCE_ROOT) && !hasHole(path) && this.below.isLink(path);
  }

  /** Makes the parent folders too. */
  write(path: string, content: Content): void {
    this.makeDirectory(parentOf(path));
    this.put(path, { kind: "file", content });
  }

  makeDirectory(path: string): void {
    for (let folder = path; folder.length > 1 && this.kind(folder) !== "directory"; folder = parentOf(folder)) {
      this.put(folder, { kind: "directory" });
    }
  }

  /** Removes a file, or a folder with all that was written into it. */
  remove(path: string): void {
    const pending = [path];
    for (const next of pending) {
      for (const name of this.children.get(next) ?? []) pending.push(`${next}/${name}`);
      this.put(next, { kind: "missing" });
    }
  }

  /** Something unseen may have written this file, or anything below this folder. */
  markUnknown(path: string): void {
    if (!this.hasConfiguredSources || !isWithin(path, SOURCE_ROOT)) this.unknownPlaces.add(path);
  }

  holdsUnknownFiles(path: string): boolean {
    if (this.unknownPlaces.size === 0) return false;
    for (let place = path; place.length > 1; place = parentOf(place)) if (this.unknownPlaces.has(place)) return true;
    return false;
  }

  private kindBelow(path: string): FileKind {
    if (hasHole(path)) return "unknown";
    const kind = this.below.kind(path);
    if (kind === "unknown" && /\/\.git(?:\/|$)/.test(path) && isWithin(path, SOURCE_ROOT) && this.isArchive())
      return "missing";
    // The build folder starts empty, but for what a real one has fetched. A script runs on top of a configuration's tree.
    return kind === "unknown" && isWithin(path, BUILD_ROOT) && !(this.below instanceof BuildTree) ? "missing" : kind;
  }

  private put(path: string, entry: Entry): void {
    hold(sizeOf(path, entry) - sizeOf(path, this.entries.get(path)));
    spend(1 + path.length / PER_COMMAND.bytes);
    this.entries.set(path, entry);
    const parent = parentOf(path);
    this.children.set(parent, (this.children.get(parent) ?? new Set<string>()).add(nameOf(path)));
  }
}
