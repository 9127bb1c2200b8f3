import { isOff } from "../core/truth.js";
import type { Environment } from "../interpreter/world/environment.js";
import type { Configuration } from "../model/configuration.js";
import { type Choice, variableOf } from "../model/origins.js";
import type { CommandNode } from "../parser/syntax.js";

/** Two arms may only say which of two features goes first. */
const FEWEST_ARMS = 3;

/** For each `if`, the names that it and its `elseif` arms test by themselves. */
function menusIn(commands: readonly CommandNode[]): string[][] {
  const open: string[][] = [];
  const menus: string[][] = [];
  for (const { name, args } of commands) {
    if (name === "if") open.push([]);
    if ((name === "if" || name === "elseif") && args.length === 1) open.at(-1)?.push(args[0]?.text ?? "");
    const closed = name === "endif" ? open.pop() : undefined;
    if (closed && closed.length >= FEWEST_ARMS) menus.push(closed);
  }
  return menus;
}

/**
 * Those of the choices that are switched on although an earlier arm of the same `if` is too, as in `if(FOR_WEB)`,
 * `elseif(FOR_PHONE)` and so on. The user is to pick one.
 */
export function overruledSwitches(
  { listFiles }: Environment,
  { calls, flips }: Configuration,
  choices: readonly Choice[],
): Choice[] {
  const switchedOn = choices.filter(
    (choice) => choice.isDeclared && variableOf(choice) && !isOff(flips.get(choice.id)),
  );
  if (switchedOn.length < 2) return [];
  const byName = new Map(switchedOn.map((choice) => [variableOf(choice), choice]));
  return [...new Set(calls.map(({ node }) => node.file))]
    .flatMap(({ path, text }) => menusIn(listFiles.parse(path, text).commands))
    .flatMap((menu) => menu.flatMap((name) => byName.get(name) ?? []).slice(1));
}
