import { hasHole, NAMELESS_HOLE } from "../core/holes.js";

/** A `.pc` file, with its variables filled in. */
export interface PkgConfigFile {
  readonly fields: ReadonlyMap<string, string>;
  /** A line is not known, and may hold any field. */
  readonly isOpen: boolean;
}

/** A value that is longer is taken for unknown, since each line can double it. */
const LONGEST_VALUE = 10_000;

/** `folder` is where the file is. A variable that it does not define may come from the command line, and is unknown. */
export function parsePkgConfig(text: string, folder: string): PkgConfigFile {
  const variables = new Map([["pcfiledir", folder]]);
  const fields = new Map<string, string>();
  let isOpen = false;
  for (const line of text.replace(/\\\r?\n/g, " ").split("\n")) {
    const code = line.replace(/(?<!\\)#.*/, "").trim();
    const [, name, mark, written = ""] = /^([\w.]+)\s*([:=])\s*(.*)$/s.exec(code) ?? [];
    const value = written.replace(/\$\{([\w.]*)\}/g, (_, key) => variables.get(key) ?? NAMELESS_HOLE);
    if (name === undefined) isOpen ||= hasHole(code);
    else (mark === "=" ? variables : fields).set(name, value.length > LONGEST_VALUE ? NAMELESS_HOLE : value);
  }
  return { fields, isOpen };
}

/** What follows each `-I`, `-L` or `-l` among some flags. */
export function valuesOfFlag(flags: string, flag: string): string[] {
  const words = (flags.match(/(?:"[^"]*"|'[^']*'|\\.|\S)+/g) ?? []).map((word) => word.replace(/["'\\]/g, ""));
  return words.flatMap((word, at) => (word.startsWith(flag) ? [word.slice(flag.length) || (words[at + 1] ?? "")] : []));
}
