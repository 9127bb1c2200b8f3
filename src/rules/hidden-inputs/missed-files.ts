import type { PulledFile } from "../../graph/index.js";
import { nameOf, quote, type Report } from "../shared/index.js";

const MOST_NAMED = 4;

interface Wording {
  readonly names: string;
  readonly related: NonNullable<Report["related"]>;
}

/** How a finding names the files that a rule misses, and the lines that pull them in. */
export function describeMissed(missed: readonly PulledFile[]): Wording {
  const named = missed.slice(0, MOST_NAMED);
  const more = missed.length > MOST_NAMED ? ` and ${missed.length - MOST_NAMED} more` : "";
  return {
    names: named.map(({ path }) => quote(path)).join(", ") + more,
    related: named.flatMap(({ path, directive }) =>
      directive
        ? [{ at: { span: directive, call: undefined }, label: `${quote(nameOf(path))} is pulled in here` }]
        : [],
    ),
  };
}
