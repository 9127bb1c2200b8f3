import { toBytes } from "../../src/core/bytes.js";
import type { FileContent, FileKind, FileSystem } from "../../src/core/file-system.js";
import { isWithin, nameOf, parentOf, SOURCE_ROOT } from "../../src/core/paths.js";

/** Texts by their paths from the root. A path that ends in `/` is an empty folder. */
export type Files = Record<string, string | Buffer>;

export class MemoryFiles implements FileSystem {
  private readonly texts = new Map<string, string>();
  private readonly folders = new Map<string, Set<string>>([[SOURCE_ROOT, new Set()]]);

  constructor(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      const path = `${SOURCE_ROOT}/${toBytes(name).replace(/\/$/, "")}`;
      if (name.endsWith("/")) this.folders.set(path, this.folders.get(path) ?? new Set());
      else this.texts.set(path, Buffer.from(content).toString("latin1"));
      for (let child = path; child !== SOURCE_ROOT; child = parentOf(child)) {
        this.folders.set(parentOf(child), (this.folders.get(parentOf(child)) ?? new Set<string>()).add(nameOf(child)));
      }
    }
  }

  kind(path: string): FileKind {
    // As on the disk, nothing is known of what git keeps.
    if (!isWithin(path, SOURCE_ROOT) || path.includes("/.git/")) return "unknown";
    return this.texts.has(path) ? "file" : this.folders.has(path) ? "directory" : "missing";
  }

  list(path: string): string[] {
    return [...(this.folders.get(path) ?? [])].sort();
  }

  read(path: string): FileContent {
    const kind = this.kind(path);
    if (kind === "missing" || kind === "unknown") return { status: kind };
    const text = this.texts.get(path);
    return text === undefined ? { status: "refused", reason: "it is a folder" } : { status: "read", text };
  }

  isLink(): boolean {
    return false;
  }
}
