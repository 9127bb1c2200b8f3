import { perAnalysis } from "./context.js";
import { hold } from "./effort.js";

/** A hole is an unknown stretch of a value. It is spelled as one code unit above 255, so it keeps its identity. */
export interface Hole {
  readonly kind: HoleKind;
  /** How a message shows it, such as `${Python_EXECUTABLE}`. */
  readonly label: string;
  /** The value that the first configuration takes it to have when a condition tests it. */
  readonly assumed?: string;
  /** For a program, the names that it was sought by. */
  readonly programs?: readonly string[];
  /** Holes with the same choice are true or false together, like the results of one package. */
  readonly choice?: string;
  /** It stands for whatever the user passes with -D, so its kind is only the likeliest one. */
  readonly isMadeUp?: boolean;
  /** For all that a program printed: the hole for the same without its last newline. */
  readonly stripped?: string;
}

export type HoleKind =
  | "program" // the path of one program
  | "path" // one absolute path outside the project
  | "word" // exactly one argument, with no blank or separator, such as a version or a date
  | "text"; // anything at all, and any number of arguments where it is not quoted

const FIRST = 0x100;
const CAPACITY = 0xffff - FIRST;
const ANY_HOLE = /[\u0100-\uffff]/;
const EVERY_HOLE = /[\u0100-\uffff]/g;
const OVERFLOW: Hole = { kind: "text", label: "${...}" };

const table = perAnalysis(() => ({ spellings: new Map<string, string>(), holes: [] as Hole[], keys: [] as string[] }));

/** The hole for `key`: the same one in every configuration. */
export function hole(key: string, description: Hole): string {
  const { spellings, holes, keys } = table();
  let spelling = spellings.get(key);
  if (spelling === undefined) {
    if (holes.length === CAPACITY) return "\uffff";
    hold(key.length);
    spelling = String.fromCharCode(FIRST + holes.length);
    holes.push(description);
    keys.push(key);
    spellings.set(key, spelling);
  }
  return spelling;
}

/** The result of an operation that cannot be exact because an operand is unknown. */
export function derivedHole(
  operation: string,
  operands: readonly string[],
  kind: HoleKind = "text",
  name?: string,
): string {
  const label = name ?? operands.flatMap(holesIn)[0]?.label ?? OVERFLOW.label;
  return hole(`${operation}(${operands.join("\0")})`, { kind, label });
}

export function hasHole(value: string): boolean {
  return ANY_HOLE.test(value);
}

/** The hole that `value` consists of, if it is exactly one. */
export function asHole(value: string): Hole | undefined {
  if (value.length !== 1 || value.charCodeAt(0) < FIRST) return undefined;
  return table().holes[value.charCodeAt(0) - FIRST] ?? OVERFLOW;
}

export function keyOfHole(spelling: string): string | undefined {
  return table().keys[spelling.charCodeAt(0) - FIRST];
}

/** Each hole of the value, as a string of its own. */
export function spellingsIn(value: string): string[] {
  return value.match(EVERY_HOLE) ?? [];
}

export function replaceSpellings(value: string, replacement: (spelling: string) => string): string {
  return value.replace(EVERY_HOLE, replacement);
}

export function holesIn(value: string): Hole[] {
  return spellingsIn(value).map((spelling) => asHole(spelling) ?? OVERFLOW);
}

/** Whether the value could be any number of list elements. */
export function hasUnknownLength(value: string): boolean {
  return hasHole(value) && holesIn(value).some(({ kind }) => kind === "text");
}

export function replaceHoles(value: string, replacement: (hole: Hole) => string): string {
  return value.replace(EVERY_HOLE, (spelling) => replacement(asHole(spelling) ?? OVERFLOW));
}

/** For the result of an operation that takes the newlines out of what programs printed. */
export function withOutputsStripped(value: string): string {
  return hasHole(value) ? value.replace(EVERY_HOLE, (spelling) => asHole(spelling)?.stripped ?? spelling) : value;
}

/** A hole that messages show as a reference to the variable that received it. */
export function variableHole(key: string, variable: string, kind: HoleKind = "text", assumed?: string): string {
  return hole(key, { kind, label: `\${${variable}}`, assumed });
}
