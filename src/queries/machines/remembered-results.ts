import { answeredPer } from "../../model/answers.js";
import type { Call } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { CommandNode } from "../../parser/syntax.js";
import { commandsAfter } from "../code/index.js";
import { readsVariable } from "./later-uses.js";

/** They change nothing but variables and the cache. */
const ONLY_WORKS_OUT =
  /^(?:set|unset|option|message|mark_as_advanced|set_property|find_\w+|check_\w+|try_\w+|execute_process|string|list|math|get_\w+|(?:end)?(?:if|foreach)|else(?:if)?|break)$/;
const SEARCHES = /^(?:find_\w+|pkg_\w+|check_\w+|try_\w+|execute_process)$/;
const DECLARES_BUILD = /^(?:add_|target_|install$|(?:include|link)_)/;

/** The commands in all arms of an `if`. */
const bodyOf = answeredPer((model, head: CommandNode): ReadonlySet<CommandNode> => {
  const body = new Set<CommandNode>();
  let depth = 1;
  for (const command of commandsAfter(model, head)) {
    if (command.name === "if") depth++;
    else if (command.name === "endif" && --depth === 0) break;
    body.add(command);
  }
  return body;
});

function normalVariableSetBy({ name, args }: CommandNode): string | undefined {
  if (name === "set") return args.some(({ text }) => text === "CACHE") ? undefined : args[0]?.text;
  return name === "list" || (name === "string" && /PEND$/.test(args[0]?.text ?? "")) ? args[1]?.text : undefined;
}

/** Whether all that an `if` works out ends in the cache, as where it gives a default or remembers a search. */
export function leavesOnlyCacheEntries(model: Model, head: CommandNode): boolean {
  const body = bodyOf(model, head);
  const isUsedOutside = (name: string): boolean =>
    /^CMAKE_(?!REQUIRED_)|^BUILD_SHARED_LIBS$/.test(name) ||
    model.listFiles.some(
      ({ source, commands }) =>
        source.text.includes(name) && commands.some((command) => !body.has(command) && readsVariable(command, name)),
    );
  if (
    ![...body].every(
      ({ name, args }) => ONLY_WORKS_OUT.test(name) && (name !== "set_property" || args[0]?.text === "CACHE"),
    )
  )
    return false;
  return [...body].every((command) => {
    const name = normalVariableSetBy(command);
    return name === undefined || head.args.some(({ text }) => text === name) || !isUsedOutside(name);
  });
}

/** Whether a test of the entry decides only on a search for it, which may keep further results in the cache. */
export function guardsSearch(model: Model, { name, node }: Call, entry: string): boolean {
  const body = name === "if" ? [...bodyOf(model, node)] : [];
  const seeksEntry = body.some(({ args }) => args.some(({ text }) => text === entry));
  return (
    seeksEntry && body.some((each) => SEARCHES.test(each.name)) && !body.some((each) => DECLARES_BUILD.test(each.name))
  );
}
