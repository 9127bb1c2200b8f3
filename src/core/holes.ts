import { perAnalysis } from "./context.js";
import { hold } from "./effort.js";

/** A hole is an unknown stretch of a value. It is spelled as one code unit above 255, so it keeps its identity. */
export interface Hole {
  readonly kind: HoleKind;
  /** How a message shows it, such as `${Python_EXECUTABLE}`. Nothing else may read it. */
  readonly label: string;
  /** The variable that received it, or that it was made from. */
  readonly variable?: string | undefined;
  /** The same for a variable of the environment. */
  readonly environmentVariable?: string | undefined;
  /** The generator expression that gives it. */
  readonly expression?: { readonly name: string; readonly parameters: readonly string[] } | undefined;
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
/** For a character class of a regular expression. */
export const HOLE_RANGE = "\\u0100-\\uffff";
/** A hole of which nothing is known. It has no identity. */
export const NAMELESS_HOLE = "\uffff";
const ANY_HOLE = new RegExp(`[${HOLE_RANGE}]`);
const EVERY_HOLE = new RegExp(ANY_HOLE, "g");
const OVERFLOW: Hole = { kind: "text", label: "${...}" };

const table = perAnalysis(() => ({ spellings: new Map<string, string>(), holes: [] as Hole[], keys: [] as string[] }));

/** The hole for `key`: the same one in every configuration. */
export function hole(key: string, description: Hole): string {
  const { spellings, holes, keys } = table();
  let spelling = spellings.get(key);
  if (spelling === undefined) {
    if (holes.length === CAPACITY) return NAMELESS_HOLE;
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
  name?: Naming | string,
): string {
  const naming = name === undefined ? namedAfter(operands) : typeof name === "string" ? { label: name } : name;
  return hole(`${operation}(${operands.join("\0")})`, { kind, ...naming });
}

/** Where a hole comes from, and how it is shown. */
type Naming = Pick<Hole, "label" | "variable" | "environmentVariable" | "expression">;

export function ofVariable(variable: string): Naming {
  return { label: `\${${variable}}`, variable };
}

export function ofExpression(name: string, parameters: readonly string[]): Naming {
  const label = parameters.length === 0 ? `$<${name}>` : `$<${name}:${parameters.join(",")}>`;
  return { label, expression: { name, parameters } };
}

/** That of the first hole in these values. */
export function namedAfter(values: readonly string[]): Naming {
  const { label, variable, environmentVariable, expression } = holesIn(values.find(hasHole) ?? "")[0] ?? OVERFLOW;
  return { label, variable, environmentVariable, expression };
}

/** The name of the variable or the generator expression behind a value that is one hole, or else "". */
export function sourceNameOf(value: string): string {
  const { variable, environmentVariable, expression } = asHole(value) ?? OVERFLOW;
  return variable ?? environmentVariable ?? expression?.name ?? "";
}

export function startsWithHole(value: string): boolean {
  return value.charCodeAt(0) >= FIRST;
}

/** The known stretches before, between and after the holes. */
export function splitAtHoles(value: string): string[] {
  return value.split(ANY_HOLE);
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
  return hole(key, { kind, ...ofVariable(variable), assumed });
}
