import type { Call, Place } from "./call.js";
import type { Origin } from "./origins.js";
import type { Step } from "./targets.js";

/** That nothing supplies a name, or a file by its absolute path. */
export interface Absence {
  readonly kind: "absent";
  readonly what: "command" | "target" | "variable" | "file";
  readonly name: string;
  /** The call that needs it. Without one, it may come at any time. */
  readonly by?: Call | undefined;
  /** CMake looks for it only when configuring ends, so what comes after that call is in time too. */
  readonly isDueAtEnd?: boolean;
  /** A known name of which this one looks like a typo. That outweighs a weak supplier. */
  readonly meant?: string | undefined;
}

/** That an argument, or each argument of a call, has on a real machine the value that it has here. */
export interface KnownValue {
  readonly kind: "value";
  readonly at: Place;
  /** All that the call has read, where it takes variables by their names. */
  readonly reads?: Origin | undefined;
}

/** Something that is not so for certain, where only the spelling of a word speaks for or against the claim. */
export interface Guess {
  readonly kind: "guess";
  /** The code of the doubt that it becomes. */
  readonly code: string;
  /** Ordinary text: a sentence that says why the code could be right. */
  readonly reason: string;
  readonly settle?: string;
  readonly at?: Place;
}

/** A question about the build that the graph cannot answer. evidence/doubts/unknowns.ts says what each kind asks. */
export interface Unknown {
  readonly kind: "unknown";
  readonly what:
    | "order"
    | "writer"
    | "code"
    | "toolchain"
    | "install-code"
    | "chosen-writer"
    | "inclusion"
    | "input"
    | "dependency"
    | "reruns"
    | "rewrite"
    | "machine-header"
    | "flags"
    | "list"
    | "default-build"
    | "name"
    | "include-path"
    | "owner"
    | "search"
    | "letter-case";
  /** The path or the target that it is about. */
  readonly name?: string;
  readonly step?: Step | undefined;
  readonly at?: Place | undefined;
}

/** One, or none, to be spread into the premises. */
export function unknownIf(
  applies: unknown,
  what: Unknown["what"],
  details?: Omit<Unknown, "kind" | "what">,
): Unknown[] {
  return applies ? [{ kind: "unknown", what, ...details }] : [];
}

export function hasGuess({ premises = [] }: { readonly premises?: readonly Premise[] }): boolean {
  return premises.some(({ kind }) => kind === "guess" || kind === "unknown");
}

/** Of several candidates for one report: the first that rests on no guess, or else the first. */
export function surest<Item extends { readonly premises?: readonly Premise[] }>(
  items: Iterable<Item>,
): Item | undefined {
  let first: Item | undefined;
  for (const item of items) {
    if (!hasGuess(item)) return item;
    first ??= item;
  }
  return first;
}

/** The same for a report that tells of several: those that rest on no guess, or else all. */
export function surestOf<Item extends { readonly premises?: readonly Premise[] }>(
  items: readonly [Item, ...Item[]],
): readonly [Item, ...Item[]] {
  const [first, ...others] = items.filter((item) => !hasGuess(item));
  return first ? [first, ...others] : items;
}

/** What a claim rests on, besides that its places run in one configuration. The assessor finds the doubts in these. */
export type Premise = Absence | KnownValue | Guess | Unknown;
