import { lowerCase } from "../core/bytes.js";
import { type Span, textOf } from "../core/source.js";
import type { CommandNode, ListFile } from "../parser/syntax.js";

/** What a finding is known by from run to run. Neither part holds a position, a message or a configuration. */
export interface Identity {
  /** The rule, the file, the command with its subject, and the underlined text: other arguments may come and go. */
  readonly place: string;
  /** The whole command, which tells apart findings that share a `place`. */
  readonly command: string;
}

export function identityOf(rule: string, span: Span, file: ListFile | undefined): Identity {
  const command = file && commandAround(file.commands, span.start);
  const words = command?.args.map(({ text }) => text) ?? [];
  const subject = words.find((word) => !/^[A-Z_]+$/.test(word)) ?? "";
  const text = textOf(span).replace(/[ \t\r\n]+/g, " ");
  const underlined = span.start === command?.start ? lowerCase(text) : text;
  return {
    place: digest([rule, span.file.path, command?.name, subject, underlined].join("\0")),
    command: digest(words.join("\0")),
  };
}

/** The index of the first command that ends after `offset`. */
export function indexOfCommandFrom(commands: readonly CommandNode[], offset: number): number {
  let [low, high] = [0, commands.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((commands[middle]?.end ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function commandAround(commands: readonly CommandNode[], offset: number): CommandNode | undefined {
  const command = commands[indexOfCommandFrom(commands, offset)];
  return command && command.start <= offset ? command : undefined;
}

/** 64 bits from two multiplicative hashes. Loading node:crypto would cost more than a small project's analysis. */
function digest(bytes: string): string {
  let [first, second] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < bytes.length; at++) {
    first = Math.imul(first ^ bytes.charCodeAt(at), 0x01000193);
    second = Math.imul(second ^ bytes.charCodeAt(at), 0x85ebca6b);
    second ^= second >>> 15;
  }
  return [first, second].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}
