import { hasHole } from "../../core/holes.js";
import { answeredFromText } from "../../model/answers.js";
import type { Argument, Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import { mentionsOf } from "../code/index.js";
import { hasKnownExtension } from "./sources.js";

const TAKES_SOURCES = /^(?:add_library|add_executable|target_sources)$/;

/** Each as its file's path, a blank and its name. */
const listsOfSources = answeredFromText(
  (listFiles): ReadonlySet<string> =>
    new Set(
      listFiles.flatMap(({ source, commands }) =>
        commands
          .filter(({ name }) => TAKES_SOURCES.test(name))
          .flatMap(({ args }) => args.filter(({ text }) => /^\$\{\w+\}$/.test(text)))
          .map(({ text }) => `${source.path} ${text.slice(2, -1)}`),
      ),
    ),
);

function listsSources(model: Model, { name, values, node }: Call): boolean {
  const variable = name === "set" ? values[0] : name === "list" && values[0] === "APPEND" ? values[1] : undefined;
  return TAKES_SOURCES.test(name) || listsOfSources(model).has(`${node.file.path} ${variable}`);
}

/**
 * The sources that the calls spell out. They are of use where no target shows
 * them: in swept code, and for a target that cannot be seen.
 */
export function spelledOutSources(model: Model, calls: readonly Call[]): Argument[] {
  return calls
    .filter((call) => !call.isEmulated && !hasHole(call.directory.source) && listsSources(model, call))
    .flatMap(({ args }) => args.slice(1))
    .filter(({ value, node }) => node.text === value && hasKnownExtension(value));
}

/** Whether no other word of the project has the name, as a rule that makes the file would. */
export function isNamedOnce(model: Model, name: string): boolean {
  const { references, assignments, others } = mentionsOf(model, name);
  return references + assignments + others <= 1;
}
