import { quote } from "../../core/display.js";
import { hasHole } from "../../core/holes.js";
import { type Computation, text } from "./definition.js";

/** One operation of `$<LIST>`, `$<STRING>` or `$<PATH>`. It gives nothing where the result is unknown. */
export type Operation = (values: string[]) => string | undefined;

/** For an operation that cannot see through a hole. */
export function exact(operation: Operation): Operation {
  return (values) => (values.some(hasHole) ? undefined : operation(values));
}

/** For an operation whose result the model leaves open: it needs a regular expression, a clock or chance. */
export const opaque: Operation = () => undefined;

/** The least and the most parameters after the name, for the operations that match. */
export type Counts = readonly (readonly [RegExp, number, number])[];

/** An expression whose first parameter names what it does. */
export function withOperations(operations: Readonly<Record<string, Operation>>, counts: Counts = []): Computation {
  const byName = new Map(Object.entries(operations));
  return text(1, Infinity, ([name = "", ...values], scope) => {
    const operation = byName.get(name);
    const [, least = 0, most = Infinity] = counts.find(([pattern]) => pattern.test(name)) ?? [];
    if (operation && (values.length < least || values.length > most))
      return scope.refuse(`takes ${values.length < least ? "more" : "fewer"} parameters after ${name}`);
    if (operation) return operation(values);
    return hasHole(name) ? undefined : scope.refuse(`has no operation ${quote(name)}`);
  });
}
