import ignore, { type Ignore } from "ignore";
import { fromBytes } from "../../core/bytes.js";
import { isWithin } from "../../core/paths.js";

export type PathTest = (path: string) => boolean;

/** Where patterns start from. `prefix` is the way down to `folder`, for those written above the boundary. */
export interface PatternBase {
  readonly folder: string;
  readonly prefix: string;
}

/** Each `**` multiplies the time of a failed match by the depth of the path. */
function isAffordable(pattern: string): boolean {
  return pattern.length <= 4096 && pattern.split("**/").length <= 5;
}

export function compilePatterns(patterns: string | readonly string[], earlier?: Ignore): Ignore {
  const lines = typeof patterns === "string" ? patterns.split(/\r?\n/) : patterns;
  return ignore({ ignorecase: false, allowRelativePaths: true })
    .add(earlier ?? [])
    .add(lines.filter(isAffordable));
}

/** Patterns in the syntax of `.gitignore`. One that matches a folder matches all that is in it. */
export function matcherOf(patterns: readonly string[], { folder, prefix }: PatternBase): PathTest {
  if (patterns.length === 0) return () => false;
  const compiled = compilePatterns(patterns.map((pattern) => pattern.replace(/^\.\//, "/")));
  return (path) =>
    path !== folder && isWithin(path, folder) && compiled.ignores(prefix + fromBytes(path.slice(folder.length + 1)));
}
