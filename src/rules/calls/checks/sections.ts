import { remembered } from "../../../core/lazy.js";
import { matchForm } from "../../../knowledge/signatures.js";
import type { Argument, Call } from "../../shared/index.js";

/** A keyword with the arguments that CMake files under it. */
interface Section {
  readonly keyword: Argument;
  readonly values: Argument[];
}

export interface Sections {
  readonly all: readonly Section[];
  /** The arguments under no keyword. */
  readonly strays: readonly Argument[];
  readonly keywords: ReadonlyMap<string, unknown>;
  find(...names: string[]): Section | undefined;
  valuesOf(name: string): Argument[];
}

const keywordsOf = remembered((command) => {
  const keywords = new Map(matchForm(command, []).form?.keywords);
  keywords.delete("ALL");
  return keywords;
});

/** After a keyword without values, add_custom_command goes on filling the one before; add_custom_target does not. */
export function sectionsOf(call: Call, args: readonly Argument[]): Sections {
  const keywords = keywordsOf(call.name);
  const all: Section[] = [];
  const strays: Argument[] = [];
  let open: Section | undefined;
  for (const argument of args) {
    const keyword = keywords.get(argument.value);
    if (!keyword) (open?.values ?? strays).push(argument);
    else {
      const section = { keyword: argument, values: [] };
      all.push(section);
      if (keyword.values > 0) open = section;
      else if (call.name === "add_custom_target") open = undefined;
    }
  }
  return {
    all,
    strays,
    keywords,
    find: (...names) => all.find(({ keyword }) => names.includes(keyword.value)),
    valuesOf: (name) => all.filter(({ keyword }) => keyword.value === name).flatMap(({ values }) => values),
  };
}

/** The argument that names the target of a build event. */
export function eventTargetOf(call: Call): Argument | undefined {
  if (call.name !== "add_custom_command" || !call.values.includes("TARGET")) return undefined;
  const sections = sectionsOf(call, call.args);
  const names = sections.valuesOf("TARGET");
  return names.length === 1 && !sections.find("OUTPUT") ? names[0] : undefined;
}
