import { matchesWildcard } from "../core/wildcards.js";

/** A pattern of the settings. */
export interface Pattern {
  /** As bytes. */
  readonly text: string;
  /** As "cmake-lint.toml:7". */
  readonly place: string;
  matches(nameOrPath: string): boolean;
}

/** One entry of the setting `forbid`. */
export interface Ban {
  readonly link?: { readonly from: Pattern; readonly to: Pattern } | undefined;
  /** It matches names in lower case. */
  readonly command?: Pattern | undefined;
  readonly write?: "source-tree" | undefined;
  /** Paths. */
  readonly except: readonly Pattern[];
  /** Ordinary text. */
  readonly reason: string | undefined;
}

export function namePattern(text: string, place: string): Pattern {
  return { text, place, matches: (name) => matchesWildcard(text, name) };
}

export function isExcepted({ except }: Ban, path: string): boolean {
  return except.some((pattern) => pattern.matches(path));
}
