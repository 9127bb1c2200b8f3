import { remembered } from "./lazy.js";

/** The CMake release whose behaviour the interpreter follows. */
export const NEWEST_CMAKE = "4.4.0";

const components = remembered((version): readonly number[] =>
  (/^[\d.]*/.exec(version)?.[0] ?? "").split(".").map(Number),
);

/** Compares as `VERSION_LESS` does: by component, up to the first character that is no digit or dot. */
export function compareVersions(left: string, right: string): number {
  const [first, second] = [components(left), components(right)];
  for (let at = 0; at < Math.max(first.length, second.length); at++) {
    const difference = (first[at] ?? 0) - (second[at] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** A CMake release as a number that sorts: 3.20.1 is 3020. Features never arrive in a patch release. */
export function releaseNumber(version: string): number {
  const numbers = components(version);
  return (numbers[0] ?? 0) * 1000 + (numbers[1] ?? 0);
}

/** The opposite of `releaseNumber`. */
export function releaseName(release: number): string {
  return `${Math.floor(release / 1000)}.${release % 1000}`;
}
