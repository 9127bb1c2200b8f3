import { lowerCase } from "./bytes.js";
import { isOneTypoApart } from "./suggest.js";

const SHORTEST_WORD = 5;
const LETTERS = /^[A-Za-z]*$/;

/**
 * Whether `name` is one typo from `meant`, and hardly a name of its own. Related things are often named with another
 * number, letter case, separator, or first or last letter, as `sgemm` and `dgemm` or `test` and `tests` are.
 */
export function isTypingError(name: string, meant: string): boolean {
  if (!isOneTypoApart(name, meant) || lowerCase(name) === lowerCase(meant)) return false;
  const [longer, shorter] = name.length >= meant.length ? [name, meant] : [meant, name];
  let at = 0;
  while (longer[at] === shorter[at]) at++;
  const isSameLength = longer.length === shorter.length;
  if (isSameLength && longer[at + 1] !== shorter[at + 1]) return LETTERS.test(longer.slice(at, at + 2));
  if (!LETTERS.test(longer.charAt(at) + (isSameLength ? shorter.charAt(at) : ""))) return false;
  const before = /[A-Za-z]*$/.exec(longer.slice(0, at))?.[0] ?? "";
  const after = /^[a-z]+|^[A-Z]*/.exec(longer.slice(at + 1))?.[0] ?? "";
  return before !== "" && after !== "" && before.length + 1 + after.length >= SHORTEST_WORD;
}

export function differInNumber(name: string, other: string): boolean {
  return name.replace(/\D/g, "") !== other.replace(/\D/g, "");
}

/** The plural, another letter case or a leading underscore: a second spelling that people use on purpose. */
export function isOtherSpelling(name: string, other: string): boolean {
  const stem = (text: string): string => lowerCase(text).replace(/^_+|s$/g, "");
  return stem(name) === stem(other);
}
