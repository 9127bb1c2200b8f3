import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { toBytes } from "../core/bytes.js";
import { LimitExceeded } from "../core/limits.js";
import { parseListFile } from "../parser/list-file.js";
import type { ListFile } from "../parser/syntax.js";
import { wayDown } from "../workspace/disk/mount.js";
import { realPathOf } from "../workspace/disk/real-path.js";

export interface OpenFile {
  /** As the editor spells it, since editors escape different characters. */
  readonly uri: string;
  readonly version: number;
  readonly text: string;
  /** Its path with links resolved. Several open files may have the same. */
  real: string;
  parsed?: ListFile;
}

/** Nothing for a file that is beyond a limit. The analysis tells the user of that. */
export function parsedOf(file: OpenFile | undefined): ListFile | undefined {
  try {
    if (file) file.parsed ??= parseListFile({ path: toBytes(file.real), text: toBytes(file.text) });
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
  }
  return file?.parsed;
}

/** The files and folders that are open in the editor. It may name them through links, and an analysis never does. */
export class Buffers {
  /** By the editor's paths, the one that was last edited last. */
  private readonly files = new Map<string, OpenFile>();
  /** The editor's paths by the real ones, the innermost first. */
  private folders = new Map<string, string>();

  setFolders(folders: readonly string[]): void {
    const pairs = folders.map((folder) => [realPathOf(folder), folder] as const);
    this.folders = new Map(pairs.sort(([a], [b]) => b.length - a.length));
  }

  isFolder(real: string): boolean {
    return this.folders.has(real);
  }

  folderAround(real: string): string | undefined {
    return [...this.folders.keys()].find((folder) => wayDown(folder, real) !== undefined);
  }

  put(path: string, document: TextDocument): void {
    this.files.delete(path);
    const { uri, version } = document;
    this.files.set(path, { uri, version, text: document.getText(), real: realPathOf(path) });
  }

  close(path: string): void {
    this.files.delete(path);
  }

  /** Tells whether a link has come to lead elsewhere. */
  followLinks(): boolean {
    const moved = [...this.files].filter(([path, { real }]) => real !== realPathOf(path));
    for (const [path, file] of moved) file.real = realPathOf(path);
    return moved.length > 0;
  }

  get(path: string): OpenFile | undefined {
    return this.files.get(path);
  }

  all(): OpenFile[] {
    return [...this.files.values()];
  }

  /** The buffer whose text is analysed for a real path. */
  showing(real: string): OpenFile | undefined {
    return this.all().findLast((file) => file.real === real);
  }

  uriOf(real: string): string {
    const folder = this.folderAround(real);
    const path = folder === undefined ? real : join(this.folders.get(folder) ?? folder, wayDown(folder, real) ?? "");
    return this.showing(real)?.uri ?? pathToFileURL(path).href;
  }
}
