import { show } from "../../core/display.js";
import { lineOf } from "../../core/positions.js";
import type { Span } from "../../core/source.js";
import type { ListFile } from "../../parser/syntax.js";

export type NameKind = "command" | "variable" | "target";

/** What is renamed. A command's name is in lower case. */
export interface Subject {
  readonly kind: NameKind;
  readonly name: string;
}

/** Says why a rename could change what the project does. `reason` is ordinary text that continues "Cannot rename: ". */
export class Refusal extends Error {
  constructor(reason: string, at?: Pick<Span, "file" | "start">) {
    super(at ? `${reason} (${show(at.file.path)}:${lineOf(at.file, at.start)})` : reason);
  }
}

export function escaped(name: string): string {
  return name.replace(/[^\w:]/g, "\\$&");
}

/** The name that the cursor touches, if it is in a command. */
export function nameAt({ source: file, commands, comments }: ListFile, offset: number): Span | undefined {
  const isAround = ({ start, end }: Span): boolean => start <= offset && offset < end;
  if (comments.some(isAround) || !commands.some(isAround)) return undefined;
  const before = /(?:[\w.+-]|::)*:?$/.exec(file.text.slice(Math.max(0, offset - 400), offset))?.[0] ?? "";
  const from = offset - before.length;
  for (const { 0: name, index } of file.text.slice(from, offset + 400).matchAll(/(?:[\w.+-]|::)+/g)) {
    const [start, end] = [from + index, from + index + name.length];
    if (start <= offset && offset <= end) return { file, start, end };
  }
  return undefined;
}
