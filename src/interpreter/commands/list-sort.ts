import { compareBytes, lowerCase } from "../../core/bytes.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { hasHole } from "../../core/holes.js";
import { nameOf } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import type { Run } from "../state/run.js";
import { askFunction, changeList } from "./list-elements.js";
import { optionValue, refuseValue, refuseWord, valueAt } from "./subcommands.js";

const OPTIONS: ReadonlyMap<string, readonly string[] | undefined> = new Map([
  ["COMPARE", ["STRING", "FILE_BASENAME", "NATURAL"]],
  ["CASE", ["SENSITIVE", "INSENSITIVE"]],
  ["ORDER", ["ASCENDING", "DESCENDING"]],
  ["COMPARATOR", undefined],
]);

function digitsAt(text: string, from: number): string {
  return /^\d*/.exec(text.slice(from))?.[0] ?? "";
}

/** As `strverscmp`: runs of digits compare as numbers, and one with leading zeros as a fraction. */
function compareNaturally(left: string, right: string): number {
  let differs = 0;
  while (differs < left.length && left[differs] === right[differs]) differs++;
  let start = differs;
  while (start > 0 && /\d/.test(left.charAt(start - 1))) start--;
  const [first, second] = [digitsAt(left, start), digitsAt(right, start)];
  if (first === "" || second === "" || first === second) return compareBytes(left, right);
  if (first[0] !== "0" && second[0] !== "0") return first.length - second.length || compareBytes(left, right);
  const hasOnlyZerosInCommon = /^0+$/.test(left.slice(start, differs));
  const oneEndsThere = Math.min(first.length, second.length) === differs - start;
  return hasOnlyZerosInCommon && oneEndsThere ? second.length - first.length : compareBytes(left, right);
}

function checkOptions(call: Call, run: Run): void {
  for (let at = 2; at < call.values.length; at += 2) {
    const option = valueAt(call, at);
    const allowed = OPTIONS.get(option);
    if (!OPTIONS.has(option)) refuseWord(call, run, at, "list(SORT) has no option", OPTIONS.keys());
    else if (allowed && !allowed.includes(valueAt(call, at + 1))) {
      refuseWord(call, run, at + 1, `list(SORT) has no ${option}`, allowed);
    }
  }
}

export function sortList(call: Call, run: Run): void {
  checkOptions(call, run);
  const [method, letterCase, order, comparator] = [...OPTIONS.keys()].map((option) => optionValue(call, option, 2));
  const keyOf = (element: string): string => {
    const key = method === "FILE_BASENAME" ? nameOf(element) : element;
    return letterCase === "INSENSITIVE" ? lowerCase(key) : key;
  };
  const builtIn = method === "NATURAL" ? compareNaturally : compareBytes;
  const compare = (left: string, right: string): number => {
    spend((method === "NATURAL" ? 8 : 2) / PER_COMMAND.elements);
    if (comparator === undefined) return builtIn(left, right);
    const precedes = (one: string, other: string): boolean =>
      run.isTrue(askFunction(call, run, comparator, one, other));
    const [isBefore, isAfter] = [precedes(left, right), precedes(right, left)];
    if (isBefore && isAfter && !hasHole(left + right)) {
      const message = "The comparator puts each of two elements before the other.";
      refuseValue(call, run, call.values.lastIndexOf(comparator), message, "Answer false for elements that are equal.");
    }
    return Number(isAfter) - Number(isBefore);
  };
  changeList(call, run, (elements) =>
    elements
      .map((element) => ({ element, key: keyOf(element) }))
      .sort((a, b) => (order === "DESCENDING" ? compare(b.key, a.key) : compare(a.key, b.key)))
      .map(({ element }) => element),
  );
}
