import { perAnalysis } from "./context.js";

/** Puts off making a value until it is first needed, so that start-up stays short. */
export function lazy<Value extends object>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

const MOST_REMEMBERED = 20_000;
const LONGEST_REMEMBERED = 500;

/** Keeps the results of a function of text alone, for one analysis: in the next, the same text has other holes. */
export function remembered<Result>(compute: (text: string) => Result): (text: string) => Result {
  const memory = perAnalysis(() => new Map<string, Result>());
  return (text) => {
    if (text.length > LONGEST_REMEMBERED) return compute(text);
    const results = memory();
    const known = results.get(text);
    if (known !== undefined) return known;
    if (results.size === MOST_REMEMBERED) results.clear();
    const result = compute(text);
    results.set(text, result);
    return result;
  };
}
