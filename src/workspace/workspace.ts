import type { FileSystem } from "../core/file-system.js";
import type { Discovery } from "./disk/discovery.js";
import type { IgnoredFiles } from "./disk/ignored-files.js";
import type { Checkout } from "./disk/repository.js";
import type { Settings } from "./settings/settings.js";

/** What is to be analysed, in the analysis's own paths. */
export interface Workspace {
  readonly files: FileSystem;
  /** Nothing for files that are not on a disk. */
  readonly checkout?: Checkout & { readonly ignored: IgnoredFiles };
  /** What an earlier search for CMake files found, if it is to be used again. */
  readonly discovery?: Discovery;
  /** The files and folders that the user asked about. */
  readonly named: readonly string[];
  readonly settings: Settings;
  /** The path with its links resolved. */
  realPath(path: string): string;
  /** The message for when no CMake file is found. */
  whyEmpty(): string;
}

/** The same workspace with other texts, by real path, in some of its files. */
export function withTexts(workspace: Workspace, texts: ReadonlyMap<string, string>): Workspace {
  const { files } = workspace;
  const edited: FileSystem = {
    kind: (path) => files.kind(path),
    list: (path) => files.list(path),
    isLink: (path) => files.isLink(path),
    read(path) {
      const text = texts.get(workspace.realPath(path));
      return text === undefined ? files.read(path) : { status: "read", text };
    },
  };
  return { ...workspace, files: edited };
}
