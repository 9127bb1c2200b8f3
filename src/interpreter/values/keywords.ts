import type { Argument } from "../../model/call.js";

/** Keywords, separated by blanks, by how many values each takes. */
export interface KeywordSignature {
  readonly flags?: string;
  readonly single?: string;
  readonly multiple?: string;
}

interface KeywordGroup {
  readonly keyword: Argument;
  readonly values: Argument[];
}

const arities = new WeakMap<KeywordSignature, Map<string, number>>();

function aritiesOf(signature: KeywordSignature): Map<string, number> {
  let known = arities.get(signature);
  if (!known) {
    const entries = (names: string | undefined, arity: number): [string, number][] =>
      (names?.match(/\S+/g) ?? []).map((name) => [name, arity]);
    const { flags, single, multiple } = signature;
    known = new Map([...entries(flags, 0), ...entries(single, 1), ...entries(multiple, Infinity)]);
    arities.set(signature, known);
  }
  return known;
}

/** Arguments sorted by keyword, as `cmake_parse_arguments` sorts them, each keeping its place. */
export class Keywords {
  /** Each occurrence of a keyword, in order. */
  readonly groups: KeywordGroup[] = [];
  /** The arguments that belong to no keyword. */
  readonly rest: Argument[] = [];

  constructor(args: readonly Argument[], signature: KeywordSignature) {
    const known = aritiesOf(signature);
    let values = this.rest;
    let room = 0;
    for (const argument of args) {
      const arity = known.get(argument.value);
      if (arity === undefined) {
        (room-- > 0 ? values : this.rest).push(argument);
        continue;
      }
      values = [];
      room = arity;
      this.groups.push({ keyword: argument, values });
    }
  }

  /** The groups, after one without a keyword that holds the rest. */
  get withRest(): { readonly keyword: Argument | undefined; readonly values: Argument[] }[] {
    return [{ keyword: undefined, values: this.rest }, ...this.groups];
  }

  has(...names: string[]): boolean {
    return this.groups.some(({ keyword }) => names.includes(keyword.value));
  }

  all(...names: string[]): Argument[] {
    return this.groups.flatMap(({ keyword, values }) => (names.includes(keyword.value) ? values : []));
  }

  values(...names: string[]): string[] {
    return this.all(...names).map(({ value }) => value);
  }

  /** The last value that the keyword was given, unless it is empty. */
  one(name: string): Argument | undefined {
    const last = this.all(name).at(-1);
    return last?.value === "" ? undefined : last;
  }

  value(name: string): string | undefined {
    return this.one(name)?.value;
  }
}
