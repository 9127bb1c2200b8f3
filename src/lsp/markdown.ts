import { printable } from "../reporters/shared/escape.js";

/** A fence that the project's text cannot close. */
export function asCodeBlock(lines: readonly string[]): string {
  const text = lines.map(printable).join("\n");
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}text\n${text}\n${fence}`;
}
