import type { LintEdit, LintResult } from "../reporters/shared/result.js";
import type { Stamps } from "../workspace/disk/recorder.js";
import type { LintOptions } from "../workspace/settings/request.js";
import type { OwnCommand } from "./names/own-commands.js";
import type { SymbolKind } from "./names/written-names.js";

/** What the server asks of the thread that analyses. Paths are the machine's, with links resolved. */
export interface Job {
  /** The job is cancelled once the shared counter differs. */
  readonly generation: number;
  /** A workspace folder, or a file outside all of them. */
  readonly path: string;
  readonly options: LintOptions;
  readonly buffers: ReadonlyMap<string, string>;
  /** Asks only for the cheapest configuration that reaches this file. */
  readonly previewOf?: string | undefined;
  /** Asks only for the edits of a rename. */
  readonly rename?: Rename | undefined;
}

export interface Rename {
  readonly file: string;
  /** In bytes. */
  readonly offset: number;
  readonly newName: string;
}

/** Byte offsets, the symbol's key, whether this defines it, and for a variable its values here. */
export type Mention = readonly [start: number, end: number, key: string, isDefinition: boolean, values?: MentionValues];

export interface MentionValues {
  readonly lines: readonly string[];
  /** The file and the byte offset of each command that set them. */
  readonly setters: readonly (readonly [path: string, start: number])[];
}

interface SymbolEntry {
  /** Those that mention it. */
  readonly files: readonly string[];
  /** Plain text for a hover. */
  readonly lines?: readonly string[];
}

/** What one analysis knows of names. Paths and texts are the analysis's, in bytes. */
export interface SymbolIndex {
  /** The mentions are JSON, since a string passes between threads at once and most files are never asked about. */
  readonly files: ReadonlyMap<string, { readonly text: string; readonly mentions: string }>;
  /** By a key from `symbolKey`. */
  readonly symbols: ReadonlyMap<string, SymbolEntry>;
  /** The functions and macros, by their names in lower case. */
  readonly commands: ReadonlyMap<string, OwnCommand>;
}

export interface Findings {
  /** The folder at which the paths of findings start. */
  readonly root: string;
  /** Its lines and columns are an editor's. */
  readonly result: LintResult;
  /** By the paths of edits, the bytes that they were made for. */
  readonly fixedTexts: ReadonlyMap<string, string>;
  /** Only after a whole analysis. */
  readonly index?: SymbolIndex;
}

export type Reply = (
  | ({ readonly kind: "findings" } & Findings)
  /** `texts` are, by the paths of the edits, the bytes that these were made for. */
  | {
      readonly kind: "edits";
      readonly root: string;
      readonly edits: readonly LintEdit[];
      readonly texts: ReadonlyMap<string, string>;
    }
  /** Cancelled, or there was nothing to preview. */
  | { readonly kind: "nothing" }
  | { readonly kind: "problem"; readonly message: string }
) & {
  /** What a whole analysis looked at on the disk. */
  readonly stamps?: Stamps;
};

export function symbolKey(kind: SymbolKind, name: string): string {
  return `${kind} ${name}`;
}

export function symbolOf(key: string): { kind: SymbolKind; name: string } {
  const blank = key.indexOf(" ");
  return { kind: key.slice(0, blank) as SymbolKind, name: key.slice(blank + 1) };
}
