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

const memories: Map<string, unknown>[] = [];

/** Keeps the results of a function of text alone. */
export function remembered<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  memories.push(results);
  return (text) => {
    if (text.length > LONGEST_REMEMBERED) return compute(text);
    const known = results.get(text);
    if (known !== undefined) return known;
    if (results.size === MOST_REMEMBERED) results.clear();
    const result = compute(text);
    results.set(text, result);
    return result;
  };
}

/** The same text may mean something else in the next analysis, where the holes are others. */
export function forgetRemembered(): void {
  for (const results of memories) results.clear();
}
