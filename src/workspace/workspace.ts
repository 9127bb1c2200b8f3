import type { FileSystem } from "../core/file-system.js";
import type { Settings } from "./settings.js";

/** What is to be analysed, in the analysis's own paths. */
export interface Workspace {
  readonly files: FileSystem;
  /** The files and folders that the user asked about. */
  readonly named: readonly string[];
  readonly settings: Settings;
  /** The path with its links resolved. */
  realPath(path: string): string;
  /** The message for when no CMake file is found. */
  whyEmpty(): string;
}
