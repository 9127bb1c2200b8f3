import { type Form, matchForm } from "../knowledge/signatures.js";
import type { Argument, Call } from "./call.js";

/** Keywords, separated by blanks, by how many values each takes. */
export interface KeywordSignature {
  readonly flags?: string;
  readonly single?: string;
  readonly multiple?: string;
}

/** One occurrence of a keyword, with the values that CMake files under it. */
export interface KeywordGroup {
  readonly keyword: Argument;
  readonly values: Argument[];
}

type Grammar = Pick<Form, "keywords"> & Partial<Form>;

const grammars = new WeakMap<KeywordSignature, Grammar>();

function grammarOf(signature: KeywordSignature): Grammar {
  let known = grammars.get(signature);
  if (!known) {
    const entries = (names: string | undefined, values: number) =>
      (names?.match(/\S+/g) ?? []).map((name) => [name, { values, since: undefined }] as const);
    const { flags, single, multiple } = signature;
    known = { keywords: new Map([...entries(flags, 0), ...entries(single, 1), ...entries(multiple, Infinity)]) };
    grammars.set(signature, known);
  }
  return known;
}

/** What follows these is the project's data. */
const LAST_KEYWORD = /^PROPERT(?:Y|IES)$/;

/** Arguments sorted by keyword, each keeping its place. With a signature, as `cmake_parse_arguments` sorts them. */
export class Keywords {
  /** Only for a built-in command. */
  readonly form: Form | undefined;
  /** What a built-in command takes by position, after its sub-command and before its keywords. */
  readonly leading: Argument[];
  /** Each occurrence of a keyword, in order. */
  readonly groups: KeywordGroup[] = [];
  /** The other arguments, which belong to no keyword. */
  readonly rest: Argument[] = [];

  constructor(args: readonly Argument[], signature: KeywordSignature | Form) {
    this.form = "keywords" in signature ? signature : undefined;
    const grammar: Grammar = "keywords" in signature ? signature : grammarOf(signature);
    const { skipped = 0, positional = 0, startsWithList, optional = 0, filling } = grammar;
    let end = skipped + (grammar.keywordsUpTo ?? args.length);
    let values = args.slice(skipped, skipped + positional);
    let room = startsWithList ? Infinity : optional;
    this.leading = values;
    for (let at = skipped + positional; at < args.length; at++) {
      const argument = args[at] as Argument;
      const isAwaited = grammar.takesAnyValue && room === 1 && values !== this.leading;
      const isSecondWord = this.form && argument.value === "DESTINATION" && args[at - 1]?.value === "INCLUDES";
      const isData = at >= end || isAwaited || isSecondWord || argument.value === grammar.positionalWord;
      const arity = isData ? undefined : grammar.keywords.get(argument.value)?.values;
      if (arity === undefined) {
        (room-- > 0 ? values : this.rest).push(argument);
        continue;
      }
      const group = { keyword: argument, values: [] };
      this.groups.push(group);
      if (this.form && !grammar.strays && LAST_KEYWORD.test(argument.value)) end = at;
      if (arity === 0 && filling === "past-flags") continue;
      values = group.values;
      room = filling && arity > 0 ? Infinity : arity;
    }
  }

  /** The groups, after one without a keyword that holds the rest. */
  get withRest(): { readonly keyword: Argument | undefined; readonly values: Argument[] }[] {
    return [{ keyword: undefined, values: this.rest }, ...this.groups];
  }

  /** The first occurrence of any of these keywords. */
  find(...names: string[]): KeywordGroup | undefined {
    return this.groups.find(({ keyword }) => names.includes(keyword.value));
  }

  /** Every occurrence of these keywords. */
  filter(...names: string[]): KeywordGroup[] {
    return this.groups.filter(({ keyword }) => names.includes(keyword.value));
  }

  has(...names: string[]): boolean {
    return this.find(...names) !== undefined;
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

const NO_KEYWORDS: KeywordSignature = {};
const parsed = new WeakMap<Call, Keywords>();

/** A call of a built-in command, sorted once by the table of signatures. Of any other, all arguments are the `rest`. */
export function partsOf(call: Call): Keywords {
  let parts = parsed.get(call);
  if (!parts) {
    parts = new Keywords(call.args, matchForm(call.name, call.values).form ?? NO_KEYWORDS);
    parsed.set(call, parts);
  }
  return parts;
}
