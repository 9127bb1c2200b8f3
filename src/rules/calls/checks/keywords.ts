import type { Form, Keyword } from "../../../knowledge/signatures.js";

/** A keyword and the values that it takes, as positions among a call's arguments. */
export interface Clause {
  readonly name: string;
  readonly keyword: Keyword;
  readonly index: number;
  valueCount: number;
}

export interface Reading {
  readonly clauses: readonly Clause[];
  /** The arguments that belong to no keyword. */
  readonly strays: readonly number[];
  /** How many arguments stand in the list before the first keyword. */
  readonly listed: number;
}

/** What follows these is the project's data. */
const LAST_KEYWORD = /^PROPERT(?:Y|IES)$/;

/** Sorts a call's arguments under the keywords of its form. */
export function readKeywords(form: Form, values: readonly string[]): Reading {
  const clauses: Clause[] = [];
  const strays: number[] = [];
  let listed = 0;
  let end = form.skipped + (form.keywordsUpTo ?? values.length);
  for (let index = form.skipped + form.positional; index < values.length; index++) {
    const name = values[index] ?? "";
    const open = clauses.at(-1);
    // Only here does DESTINATION take a list.
    const isSecondWord = name === "DESTINATION" && values[index - 1] === "INCLUDES";
    const isAwaited = form.takesAnyValue && open?.keyword.values === 1 && open.valueCount === 0;
    const keyword = index < end && !isSecondWord && !isAwaited ? form.keywords.get(name) : undefined;
    if (keyword) {
      clauses.push({ name, keyword, index, valueCount: 0 });
      if (LAST_KEYWORD.test(name) && form.strays === undefined) end = index;
    } else if (open && open.valueCount < open.keyword.values) open.valueCount++;
    else if (!open && (form.startsWithList || listed < (form.optional ?? 0))) listed++;
    else strays.push(index);
  }
  return { clauses, strays, listed };
}
