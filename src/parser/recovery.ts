import type { SourceFile } from "../core/source.js";
import type { CommandNode } from "./syntax.js";

/** The operators of a condition may start a line and be followed by a parenthesis too. */
const COMMAND_START = /^[ \t]*(?!(?:AND|OR|NOT)\b)[A-Za-z_]\w*[ \t]*\(/gm;

/**
 * Stands for the text from `start` up to the next line that looks like a command. Tokens cannot tell where that is: a
 * missing quote or parenthesis swallows the commands that follow.
 */
export function damagedCommand(file: SourceFile, start: number): CommandNode {
  const { text } = file;
  COMMAND_START.lastIndex = start + 1;
  const end = COMMAND_START.exec(text)?.index ?? text.length;
  const name = /^\w*/.exec(text.slice(start, end))?.[0].toLowerCase() ?? "";
  return { kind: "command", file, start, end, name, args: [], isDamaged: true };
}

/** Stands for whole statements that cannot be trusted. */
export function damagedStretch({ file, start }: CommandNode, end: number): CommandNode {
  return { kind: "command", file, start, end, name: "", args: [], isDamaged: true };
}
