import { compareBytes, lowerCase } from "./bytes.js";
import { quote } from "./display.js";

/** Whether one character added, dropped or changed, or two neighbours swapped, makes one text of the other. */
function differsByOneEdit(left: string, right: string): boolean {
  let start = 0;
  while (start < left.length && left[start] === right[start]) start++;
  let leftEnd = left.length;
  let rightEnd = right.length;
  while (leftEnd > start && rightEnd > start && left[leftEnd - 1] === right[rightEnd - 1]) {
    leftEnd--;
    rightEnd--;
  }
  const leftRest = leftEnd - start;
  const rightRest = rightEnd - start;
  if (leftRest <= 1 && rightRest <= 1) return true;
  return leftRest === 2 && rightRest === 2 && left[start] === right[start + 1] && left[start + 1] === right[start];
}

/** In a very short name, one edit makes another word and not a typo. */
const SHORTEST_NAME = 3;

export function isOneTypoApart(name: string, other: string): boolean {
  if (other === name) return false;
  if (name.length >= SHORTEST_NAME && differsByOneEdit(name, other)) return true;
  return other.length === name.length && lowerCase(other) === lowerCase(name);
}

/** The candidate that is one typo from `name`: other letter case, or else one edit. Their order does not matter. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const recased: string[] = [];
  const edited: string[] = [];
  const folded = lowerCase(name);
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > 1) continue;
    if (candidate.length === name.length && lowerCase(candidate) === folded) recased.push(candidate);
    else if (name.length >= SHORTEST_NAME && differsByOneEdit(name, candidate)) edited.push(candidate);
  }
  return (recased.length > 0 ? recased : edited).sort(compareBytes)[0];
}

/** A sentence to append to a message, with its leading blank; empty if no candidate is near. */
export function suggestion(name: string, candidates: Iterable<string>): string {
  const meant = didYouMean(name, candidates);
  return meant === undefined ? "" : ` Did you mean ${quote(meant)}?`;
}
