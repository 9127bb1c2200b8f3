import { PER_COMMAND, spend } from "./effort.js";

/** Splits a CMake list. Unquoted arguments drop empty elements; `list()` and `IN LISTS` keep them. */
export function splitList(value: string, keepEmpty = false): string[] {
  if (value === "") return [];
  if (!value.includes(";")) return [value];
  const isPlain = !value.includes("\\") && !value.includes("[") && !value.includes("]");
  const elements = isPlain ? value.split(";") : splitProtected(value);
  spend(elements.length / PER_COMMAND.elements);
  return keepEmpty || !elements.includes("") ? elements : elements.filter((element) => element !== "");
}

/** `\;` and unbalanced square brackets protect a separator. */
function splitProtected(value: string): string[] {
  const elements: string[] = [];
  let element = "";
  let from = 0;
  let depth = 0;
  for (let at = 0; at < value.length; at++) {
    const char = value[at];
    if (char === "\\" && value[at + 1] === ";") {
      element += value.slice(from, at);
      from = ++at;
    } else if (char === "[") depth++;
    else if (char === "]") depth--;
    else if (char === ";" && depth === 0) {
      elements.push(element + value.slice(from, at));
      element = "";
      from = at + 1;
    }
  }
  elements.push(element + value.slice(from));
  return elements;
}
