import { lowerCase } from "../core/bytes.js";
import type { PropertyScope } from "../knowledge/cmake-names.js";
import { builtinUsage, type Slot, slotsOf, type Usage } from "../knowledge/usages.js";
import type { ListFile } from "../parser/syntax.js";
import { definitionsIn, nameOfDefinition, type OwnCommand, ownCommandOf } from "./names/own-commands.js";

/** The call that the cursor stands in. */
export interface CallAtCursor {
  /** In lower case. */
  readonly command: string;
  /** Those before the cursor's, without their quotes. */
  readonly words: readonly string[];
  /** What there is of the cursor's argument before the cursor. */
  readonly typed: string;
  readonly own: OwnCommand | undefined;
  readonly usage: Usage | undefined;
  /** What a value at the cursor would be. */
  readonly slot: Slot;
}

/** The project's functions and macros by their names in lower case, as the last analysis saw them. */
export type OwnCommands = (name: string) => OwnCommand | undefined;

/** A comment, a bracket argument, a quoted one, a parenthesis or a word. Any may lack its end. */
const TOKEN = /#?\[(=*)\[[\s\S]*?(?:\]\1\]|$)|#.*|"(?:[^"\\]+|\\[\s\S]?)*"?|[()]|(?:[^\s()#"\\]+|\\.?)+/g;

export function ownCommandNamed(name: string, file: ListFile, known: OwnCommands): OwnCommand | undefined {
  const block = definitionsIn(file.body).find((each) => nameOfDefinition(each) === name);
  return known(name) ?? (block && ownCommandOf(block));
}

/** It reads the text, since a half-typed call does not parse. Nothing outside the parentheses, and `comment` in one. */
export function callAt(file: ListFile, offset: number, known: OwnCommands): CallAtCursor | "comment" | undefined {
  if (file.comments.some(({ start, end }) => start < offset && offset <= end)) return "comment";
  const node = file.commands.findLast(({ start }) => start < offset);
  const text = file.source.text.slice(node?.start ?? 0, offset);
  let [command, previous, typed, depth] = ["", "", "", 0];
  let words: string[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const isLast = index + token.length === text.length;
    if (token.startsWith("#")) {
      if (isLast) return "comment";
    } else if (token === "(") {
      if (depth++ === 0) [command, words] = [lowerCase(previous), []];
    } else if (token === ")") depth = Math.max(0, depth - 1);
    else if (depth === 0) previous = token;
    else if (isLast) typed = token.replace(/^"/, "");
    else words.push(token.replace(/^"|"$/g, ""));
  }
  if (depth === 0) return undefined;
  const builtin = builtinUsage(command, words);
  const own = builtin ? undefined : ownCommandNamed(command, file, known);
  const usage = builtin ?? own;
  return { command, words, typed, own, usage, slot: (usage && slotsOf(usage, [...words, ""]).at(-1)) ?? {} };
}

/** Whose properties a call is about. */
export function propertyScopeOf({ command, words }: CallAtCursor): PropertyScope | undefined {
  const subject = /^(?:[gs]et|define)_property$/.test(command) ? words[command === "get_property" ? 1 : 0] : command;
  const scope = /target|source|directory|test|global|cache|install|file_set/.exec(lowerCase(subject ?? ""))?.[0];
  return command === "get_cmake_property" ? "global" : (scope as PropertyScope | undefined);
}
