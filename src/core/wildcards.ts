const WILDCARD = /[*?[]/;

export function hasWildcard(pattern: string): boolean {
  return WILDCARD.test(pattern);
}

function isInClass(members: string, char: string): boolean {
  for (let at = 0; at < members.length; at++) {
    const low = members.charAt(at);
    const isRange = members[at + 1] === "-" && at + 2 < members.length;
    if (isRange) at += 2;
    if (char >= low && char <= members.charAt(at)) return true;
  }
  return false;
}

/** How much of the pattern at `at` matches the one character; 0 if it does not. */
function matchedLength(pattern: string, at: number, char: string): number {
  const first = pattern[at + 1] === "!" || pattern[at + 1] === "^" ? at + 2 : at + 1;
  const close = pattern[at] === "[" ? pattern.indexOf("]", first + 1) : -1;
  if (close < 0) return pattern[at] === "?" || pattern[at] === char ? 1 : 0;
  return isInClass(pattern.slice(first, close), char) === (first === at + 1) ? close + 1 - at : 0;
}

/** Matches one file name against `*`, `?` and `[...]`. A leading dot is a character like any other. */
export function matchesWildcard(pattern: string, name: string): boolean {
  let [at, nameAt, afterStar, starEnd] = [0, 0, -1, 0];
  while (nameAt < name.length) {
    if (pattern[at] === "*") {
      afterStar = ++at;
      starEnd = nameAt;
      continue;
    }
    const length = matchedLength(pattern, at, name.charAt(nameAt));
    if (length === 0 && afterStar < 0) return false;
    at = length > 0 ? at + length : afterStar;
    nameAt = length > 0 ? nameAt + 1 : ++starEnd;
  }
  while (pattern[at] === "*") at++;
  return at === pattern.length;
}

/** Whether `file(GLOB)` or `GLOB_RECURSE` would find the file. Both paths are absolute and normalized. */
export function matchesGlob(pattern: string, path: string, isRecursive: boolean): boolean {
  const [wanted, parts] = [pattern.split("/"), path.split("/")];
  if (isRecursive ? parts.length < wanted.length : parts.length !== wanted.length) return false;
  return wanted.every((part, at) => matchesWildcard(part, parts.at(at === wanted.length - 1 ? -1 : at) ?? ""));
}

/** Whether `aux_source_directory` collects a file of this name. */
export function isFoundAsSource(name: string): boolean {
  return /.\.(?:c|C|c\+\+|cc|cpp|cxx|cu|mpp|m|M|mm|ixx|cppm|ccm|cxxm|c\+\+m)$/.test(name);
}
