import { groupBy, reachedFrom } from "../../core/graphs.js";
import { textOf } from "../../core/source.js";
import { answeredOnce } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";

const WORD = /(?:[^\s"']|"[^"]*"|'[^']*')+/g;

/** The words of text that goes to a command line as it is. */
export function wordsOfFlags(text: string): string[] {
  return text.match(WORD) ?? [];
}

const settersByVariable = answeredOnce(({ configuration }: Model) =>
  groupBy(
    configuration.calls.filter(({ name }) => name === "set" || name === "string" || name === "list"),
    ({ name, values }) => values[name === "set" ? 0 : 1],
  ),
);

/** The command that spells out this word of a variable such as CMAKE_C_FLAGS, in the directory or above it. */
export function setterOfWord(model: Model, directory: Directory, variable: string, word: string): Call | undefined {
  const above = reachedFrom([directory], ({ parent }) => (parent ? [parent] : []));
  const spells = ({ node, values }: Call): boolean =>
    textOf(node).includes(word) && values.some((value) => wordsOfFlags(value).includes(word));
  return settersByVariable(model)
    .get(variable)
    ?.findLast((call) => above.has(call.directory) && spells(call));
}
