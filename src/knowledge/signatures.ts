import { lazy, remembered } from "../core/lazy.js";
import table from "./data/signatures.json" with { type: "json" };

/** What CMake does with an argument that does not fit: it stops, or goes on without it. */
export type Effect = "refused" | "ignored";

interface Entry {
  /** Counts and positions leave out the sub-command. */
  readonly least: number;
  readonly most?: number;
  /** What becomes of arguments beyond `most`; they are refused unless this says otherwise. */
  readonly surplus?: Effect;
  /** How many arguments come before the keywords. */
  readonly positional: number;
  /** How many more may. */
  readonly optional?: number;
  /** Any number of arguments come before the keywords, and with none the call does nothing. */
  readonly startsWithList?: boolean;
  /**
   * A keyword with a value takes every word up to the next keyword, and keeps the last. With `past-flags`, it goes on
   * after a keyword that has no value.
   */
  readonly filling?: "to-next-keyword" | "past-flags";
  /** A keyword that counts only at its position, and is data anywhere else. */
  readonly positionalWord?: string;
  /** Later arguments are data, even if they are spelled like keywords. */
  readonly keywordsUpTo?: number;
  /** What becomes of an argument that belongs to no keyword. None where the table may lack some keywords. */
  readonly strays?: Effect;
  /** A pattern for the arguments that need no keyword. */
  readonly tolerated?: string;
  /** The keywords that must be given with a value. Of several that are joined by `|`, one will do. */
  readonly needs?: string;
  /** Groups of keywords, each joined by `|`, of which a call may have only one. */
  readonly exclusive?: string;
  /** For a keyword, another without which it is refused. */
  readonly requires?: Readonly<Record<string, string>>;
  /** The keywords that may stand only once. */
  readonly once?: string;
  /** The keywords that are refused without a value. */
  readonly filled?: string;
  /** The word after a keyword that takes one value is that value, even if it is spelled like a keyword. */
  readonly takesAnyValue?: boolean;
  /** A keyword that takes one value is refused without it. */
  readonly needsValues?: boolean;
  /** By position or by keyword, the words that may stand there. */
  readonly choices?: Readonly<Record<string, string>>;
  readonly since?: string;
  /** The policy under which the command is refused. */
  readonly removedBy?: string;
  /** Words of the form NAME:values or NAME:values@version. */
  readonly keywords?: string;
}

export interface Keyword {
  /** 0, 1 or Infinity. */
  readonly values: number;
  readonly since: string | undefined;
}

/** A built-in command, or one of its sub-commands. */
export interface Form extends Omit<Entry, "keywords"> {
  /** As messages name it: `option()` or `string(REGEX MATCH)`. */
  readonly title: string;
  /** How many arguments its sub-command takes up. */
  readonly skipped: number;
  /** Whether there is more to check than the number of arguments. */
  readonly hasKeywordChecks: boolean;
  readonly keywords: ReadonlyMap<string, Keyword>;
}

const entries = lazy(() => new Map(Object.entries(table as Record<string, Entry>)));
const forms = new Map<string, Form>();

const subCommands = lazy(() => {
  const byPrefix = new Map<string, Set<string>>();
  for (const key of entries().keys()) {
    const words = key.split(" ");
    for (const [index, word] of words.entries()) {
      const prefix = words.slice(0, index).join(" ");
      if (index > 0) byPrefix.set(prefix, (byPrefix.get(prefix) ?? new Set<string>()).add(word));
    }
  }
  return byPrefix;
});

function readKeyword(word: string): [string, Keyword] {
  const [name = "", details = ""] = word.split(":");
  const [values, since] = details.split("@");
  return [name, { values: values === "*" ? Infinity : Number(values), since }];
}

export function titleOf(key: string): string {
  const [command, ...words] = key.split(" ");
  return `${command}(${words.join(" ")})`;
}

function formAt(key: string): Form | undefined {
  const known = forms.get(key);
  const entry = entries().get(key);
  if (known || !entry) return known;
  const keywords = new Map(entry.keywords?.split(" ").map(readKeyword));
  const { strays, needs, needsValues, choices, exclusive, requires, once, filled } = entry;
  const hasKeywordChecks = [strays, needs, needsValues, choices, exclusive, requires, once, filled].some(Boolean);
  const form = { ...entry, title: titleOf(key), skipped: key.split(" ").length - 1, keywords, hasKeywordChecks };
  forms.set(key, form);
  return form;
}

export interface FormMatch {
  readonly form: Form | undefined;
  /** The command, with as many sub-commands as were recognized. */
  readonly key: string;
  /** The sub-commands that could follow. */
  readonly next: ReadonlySet<string> | undefined;
}

const matchAt = remembered((key): FormMatch => ({ form: formAt(key), key, next: subCommands().get(key) }));

/** Finds the form that a command's first arguments choose. */
export function matchForm(command: string, values: readonly string[]): FormMatch {
  let match = matchAt(command);
  for (let at = 0; match.next?.has(values[at] ?? ""); at++) match = matchAt(`${match.key} ${values[at]}`);
  return match;
}

const allKeywords = lazy(
  () => new Set([...entries().values()].flatMap(({ keywords }) => keywords?.match(/\w+(?=:)/g) ?? [])),
);

/** Whether any built-in command has this keyword. */
export function isKeyword(word: string): boolean {
  return allKeywords().has(word);
}
