import { matchesWildcard } from "../../core/wildcards.js";
import type { Regex } from "../regex/index.js";

export type CopyFilter = (path: string, isFolder: boolean) => boolean;

/** `PATTERN` matches the last parts of a path. */
function endsInPattern(pattern: string, path: string): boolean {
  const wanted = pattern.split("/");
  const parts = path.split("/").slice(-wanted.length);
  return wanted.every((part, at) => matchesWildcard(part, parts[at] ?? ""));
}

/** What the `PATTERN` and `REGEX` among these words let through, for `file(COPY)` and `install(DIRECTORY)`. */
export function copyFilter(values: readonly string[], regexAt: (at: number) => Regex | undefined): CopyFilter {
  const rules: { matches(path: string): boolean; excludes: boolean }[] = [];
  for (const [at, value] of values.entries()) {
    const pattern = values[at + 1] ?? "";
    const regex = value === "REGEX" ? regexAt(at + 1) : undefined;
    const latest = rules.at(-1);
    if (value === "PATTERN") rules.push({ matches: (path) => endsInPattern(pattern, path), excludes: false });
    else if (regex) rules.push({ matches: (path) => regex.match(path) !== undefined, excludes: false });
    else if (value === "EXCLUDE" && latest) latest.excludes = true;
  }
  const needsMatch = values.includes("FILES_MATCHING");
  return (path, isFolder) => {
    const matching = rules.filter(({ matches }) => matches(path));
    return !matching.some(({ excludes }) => excludes) && (isFolder || !needsMatch || matching.length > 0);
  };
}
