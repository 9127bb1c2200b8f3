/** Control characters, line separators, and the marks that reorder or hide text. */
const UNPRINTABLE = /[\p{Cc}\u061c\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;
/** CI runners obey `##[name]` and `##vso[name]` anywhere in a line of the log. */
const LOG_COMMAND_BRACKET = /(?<=##(?:vso)?)\[(?=[a-z])/gi;

function hex(char: string, digits: number): string {
  return char.charCodeAt(0).toString(16).padStart(digits, "0");
}

function spellOut(char: string): string {
  if (char === "\n") return "\\n";
  if (char === "\r") return "\\r";
  if (char === "\t") return "\\t";
  return char < "\x80" ? `\\x${hex(char, 2)}` : `\\u${hex(char, 4)}`;
}

/** Text on one line, which neither a terminal nor a CI runner acts on as long as something stands before it. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, spellOut).replace(LOG_COMMAND_BRACKET, "\\[");
}

/** Whether a line would be read as a GitHub workflow command. The runner skips leading blanks. */
export function startsWorkflowCommand(line: string): boolean {
  return line.trimStart().startsWith("::");
}

/** Printable text in which Markdown finds no link, image or HTML. */
export function inertMarkdown(text: string): string {
  return printable(text).replace(/[\\[\]<`]|:(?=\/\/)|(?<=\bwww)\./gi, "\\$&");
}

/** JSON that is safe to print. Parsing it gives back every character. */
export function toJson(value: unknown): string {
  const escaped = (char: string): string => (char === "\n" ? char : `\\u${hex(char, 4)}`);
  return `${JSON.stringify(value, undefined, 2).replace(UNPRINTABLE, escaped).replace(LOG_COMMAND_BRACKET, escaped)}\n`;
}
