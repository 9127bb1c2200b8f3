import type { SourceFile } from "../core/source.js";
import { withoutComments } from "./list-file.js";
import type { ListFile } from "./syntax.js";

const codes = new WeakMap<object, string>();

/** The text of a CMake file without its comments. Whatever decides from a file's text must read this. */
export function codeOf(file: Pick<SourceFile, "text">): string {
  const code = codes.get(file) ?? withoutComments(file.text);
  codes.set(file, code);
  return code;
}

/** Whether the pattern fits outside the comments. It must not span several words, since a comment may part them. */
export function codeHas(file: Pick<SourceFile, "text">, pattern: RegExp): boolean {
  return pattern.test(file.text) && pattern.test(codeOf(file));
}

/** Whether the file has a `set` of one of these variables. */
export function setsVariable({ commands }: ListFile, ...names: readonly string[]): boolean {
  return commands.some(({ name, args }) => name === "set" && names.includes(args[0]?.text ?? ""));
}
