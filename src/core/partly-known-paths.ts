import { hasHole, splitAtHoles } from "./holes.js";
import { isWithin } from "./paths.js";

function knownEnds(path: string): { start: string; end: string } {
  const parts = splitAtHoles(path);
  return { start: parts[0] ?? "", end: parts.at(-1) ?? "" };
}

/** Whether some values of their holes make two paths equal. */
export function couldBeSame(left: string, right: string): boolean {
  if (!hasHole(left) && !hasHole(right)) return left === right;
  const [first, second] = [knownEnds(left), knownEnds(right)];
  const startsAgree = first.start.startsWith(second.start) || second.start.startsWith(first.start);
  return startsAgree && (first.end.endsWith(second.end) || second.end.endsWith(first.end));
}

/** Whether some values of their holes put `path` at or below `folder`. */
export function couldBeWithin(path: string, folder: string): boolean {
  if (!hasHole(path) && !hasHole(folder)) return isWithin(path, folder);
  const [inner, outer] = [knownEnds(path).start, knownEnds(folder).start];
  return inner.startsWith(outer) || (hasHole(path) && outer.startsWith(inner));
}
