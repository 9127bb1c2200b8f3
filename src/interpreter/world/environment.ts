import type { FileSystem } from "../../core/file-system.js";
import type { Support } from "../../model/model.js";
import type { PackageSources } from "../../model/packages.js";
import type { NamedPreset } from "../../model/setups.js";
import type { Tracing } from "../../model/trace.js";
import type { ListFiles } from "../../parser/list-files.js";

/** What the interpreter needs to know of its surroundings. */
export interface Environment {
  readonly files: FileSystem;
  readonly listFiles: ListFiles;
  readonly tracing?: Tracing | undefined;
  /** Cache entries from `-D`, a preset or the settings, as bytes. They are never flipped. */
  readonly pinned: ReadonlyMap<string, string>;
  /** From a preset. */
  readonly generator: string | undefined;
  readonly preset?: NamedPreset | undefined;
  readonly support: Support;
  readonly packages?: PackageSources | undefined;
  /** Names that outside packages supply. A final `*` matches any ending. */
  readonly externalCommands: readonly string[];
  readonly externalTargets: readonly string[];
}
