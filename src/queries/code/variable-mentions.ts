import { countLeading } from "../../core/sorted.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { CommandNode, ListFile } from "../../parser/syntax.js";

/** How the project's text uses a name, whether or not that text ever runs. */
interface Mentions {
  /** As `${name}` or `@name@`. */
  readonly references: number;
  /** As what `set`, `list(APPEND)` or `string(APPEND)` gives a value. */
  readonly assignments: number;
  /** In any other way: in a condition, as a result, after `-D` or in a string. Comments do not count. */
  readonly others: number;
}

const ASSIGNS = /\b(?:set\s*\(|(?:list|string)\s*\(\s*(?:APPEND|PREPEND))\s*$/i;
const LOOK_BEHIND = 40;

function isNamePart(char: string): boolean {
  return /\w/.test(char);
}

function* wholeWords(text: string, word: string): Generator<number> {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    const startsWord = !isNamePart(text.charAt(at - 1)) || text.startsWith("-D", at - 2);
    if (startsWord && !isNamePart(text.charAt(at + word.length))) yield at;
  }
}

/** The text is the same in every configuration. */
const mentionsIn = answeredOnce((_: readonly ListFile[]) => new Map<string, Mentions>());

export function mentionsOf({ listFiles }: Model, name: string): Mentions {
  const known = mentionsIn(listFiles);
  const mentions = known.get(name) ?? count(listFiles, name);
  known.set(name, mentions);
  return mentions;
}

function count(listFiles: readonly ListFile[], name: string): Mentions {
  const mentions = { references: 0, assignments: 0, others: 0 };
  for (const { source, comments, commands } of listFiles) {
    let next = 0;
    for (const at of wholeWords(source.text, name)) {
      while ((comments[next]?.end ?? Infinity) <= at) next++;
      if ((comments[next]?.start ?? Infinity) <= at) continue;
      const before = source.text.slice(Math.max(at - LOOK_BEHIND, 0), at);
      // A message may tell the user what to set.
      const assigns =
        ASSIGNS.test(before) && commands[countLeading(commands, ({ start }) => start < at) - 1]?.name !== "message";
      mentions[/(?:\$\{|@)$/.test(before) ? "references" : assigns ? "assignments" : "others"]++;
    }
  }
  return mentions;
}

/** A name that is put together from references, by the literal text at its ends. */
interface Shape {
  readonly start: string;
  readonly end: string;
}

const SHORTEST_SHAPE = 3;

function shapeOf(name: string): Shape[] {
  const [start, end] = [name.slice(0, Math.max(name.indexOf("$"), 0)), name.slice(name.lastIndexOf("}") + 1)];
  return name.includes("${") && start.length + end.length >= SHORTEST_SHAPE ? [{ start, end }] : [];
}

function namesSetBy({ name, args }: CommandNode): string[] {
  const at = name === "list" || name === "string" ? 1 : 0;
  return /^(?:set|option|list|string|find_\w+)$/.test(name) ? args.slice(at, at + 1).map(({ text }) => text) : [];
}

const computedNamesIn = answeredOnce(({ commands }: ListFile) => ({
  set: commands.flatMap(namesSetBy).flatMap(shapeOf),
  read: commands.flatMap(({ args }) =>
    args.flatMap(({ text }) =>
      [...text.matchAll(/\$\{(\w*(?:\$\{\w+\}\w*)+)\}/g)].flatMap(([, name = ""]) => shapeOf(name)),
    ),
  ),
}));

/** Whether a name such as `${component}_SOURCES`, which is set or read somewhere, could be this one. */
export function fitsComputedName({ listFiles }: Model, use: "set" | "read", name: string): boolean {
  return listFiles.some((file) =>
    computedNamesIn(file)[use].some(({ start, end }) => name.startsWith(start) && name.endsWith(end)),
  );
}

const parsedPrefixesIn = answeredOnce(({ commands }: ListFile): readonly string[] => {
  const parsers = commands.filter(({ name }) => name.endsWith("parse_arguments"));
  return [...new Set(parsers.map(({ args }) => `${args[args[0]?.text === "PARSE_ARGV" ? 2 : 0]?.text}_`))];
});

/** Whether `cmake_parse_arguments` would set it, given a keyword that its file declares. */
export function isParsedArgument({ listFiles }: Model, name: string): boolean {
  const isDeclared = ({ commands }: ListFile, keyword: string): boolean =>
    /^(?:UNPARSED_ARGUMENTS|KEYWORDS_MISSING_VALUES)$/.test(keyword) ||
    commands.some(({ args }) => args.some(({ text }) => !wholeWords(text, keyword).next().done));
  return listFiles.some((file) =>
    parsedPrefixesIn(file).some(
      (prefix) => name.length > prefix.length && name.startsWith(prefix) && isDeclared(file, name.slice(prefix.length)),
    ),
  );
}
