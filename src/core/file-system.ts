/**
 * `unknown`: outside the boundary, in an empty submodule, behind a link that leaves the boundary, or where an unknown
 * program may have written. `special`: a pipe, a device, or a link that dangles or loops.
 */
export type FileKind = "file" | "directory" | "special" | "missing" | "unknown";

/** Something that is worked out from a text. A cached report outlasts each edit that leaves its essence the same. */
export interface TextView<Seen> {
  readonly name: string;
  of(text: string): Seen;
  /** All that can reach a report of what was seen, unless the text is asked for too. */
  essence(seen: Seen): string;
}

export interface ReadContent {
  readonly status: "read";
  readonly text: string;
  through?<Seen>(view: TextView<Seen>): Seen;
}

/** To ask for `text` makes a cached report depend on every byte of it, and this does not. */
export function seenThrough<Seen>(view: TextView<Seen>, content: ReadContent): Seen {
  return content.through ? content.through(view) : view.of(content.text);
}

export type FileContent =
  | ReadContent
  | { readonly status: "missing" | "unknown" }
  /** `reason` continues "cannot read FILE: ", such as "it is a pipe". */
  | { readonly status: "refused"; readonly reason: string };

/** Paths are absolute, normalized byte strings (see paths.ts), and letter case counts on every platform. */
export interface FileSystem {
  kind(path: string): FileKind;
  /** The sorted names in a folder; none if it is not one that can be seen. */
  list(path: string): readonly string[];
  read(path: string): FileContent;
  isLink(path: string): boolean;
}

/** The content of a file that is there, but may hold a secret: git ignores it, or it is a package's and no CMake code. */
export const WITHHELD = { status: "unknown" } as const;

export function isWithheld(content: FileContent): boolean {
  return content === WITHHELD;
}
