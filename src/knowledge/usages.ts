import { lazy, remembered } from "../core/lazy.js";
import { PARAMETERS, VALUES_BY_KEYWORD } from "./parameters.js";
import { matchForm } from "./signatures.js";

export interface Parameter {
  /** What it stands for, such as `target`. `argument` says nothing. */
  readonly name: string;
  readonly isOptional?: boolean;
  readonly repeats?: boolean;
}

export interface KeywordUsage {
  readonly values: readonly Parameter[];
  /** All its values repeat, and not only the last. */
  readonly alternates?: boolean;
  readonly since?: string | undefined;
}

/** How a command, or one of its sub-commands, is called. It is plain data. */
export interface Usage {
  /** The command, and the words of its sub-command. */
  readonly words: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly keywords: ReadonlyMap<string, KeywordUsage>;
}

/** What one word of a call is: a keyword, a keyword's value, or a parameter. With neither, it has no known place. */
export interface Slot {
  readonly keyword?: string | undefined;
  readonly parameter?: Parameter | undefined;
}

const descriptions = lazy(
  () =>
    new Map(
      Object.entries(PARAMETERS).flatMap(([key, text]) => {
        const start = key.slice(0, key.lastIndexOf(" ") + 1);
        const ends = key.slice(start.length).split("|");
        return ends.map((end) => [start + end, text] as const);
      }),
    ),
);

function readParameter(text: string): Parameter {
  return { name: text.replace(/[^\w-]/g, ""), isOptional: text.startsWith("["), repeats: text.includes("...") };
}

/** `count` is 0, 1 or Infinity. */
export function valuesOfKeyword(keyword: string, count: number): Parameter[] {
  const name = VALUES_BY_KEYWORD.find(([pattern]) => pattern.test(keyword))?.[1] ?? "value";
  return count === 0 ? [] : [{ name, repeats: count > 1 }];
}

const usageAt = remembered((key): Usage | undefined => {
  const words = key.split(" ");
  const { form } = matchForm(words[0] ?? "", words.slice(1));
  if (!form) return undefined;
  const undescribed = `${"<argument> ".repeat(form.positional)} ${form.startsWithList ? "[<argument>...]" : ""}`;
  const parts: string[] = (descriptions().get(key) ?? undescribed).match(/\S+/g) ?? [];
  const keywords = new Map<string, KeywordUsage>();
  for (const part of parts.filter((each) => each.includes(":"))) {
    const [name = "", values = ""] = part.split(":");
    keywords.set(name, {
      values: values.split(/[,+]/).filter(Boolean).map(readParameter),
      alternates: values.includes("+"),
      since: form.keywords.get(name)?.since,
    });
  }
  for (const [name, { values, since }] of parts.includes("!") ? [] : form.keywords)
    if (!keywords.has(name) && !parts.includes(`-${name}`))
      keywords.set(name, { values: valuesOfKeyword(name, values), since });
  return { words, parameters: parts.filter((part) => /^[<[]/.test(part)).map(readParameter), keywords };
});

/** Nothing for a command that is not built in, or whose sub-command is still lacking. */
export function builtinUsage(command: string, args: readonly string[]): Usage | undefined {
  return usageAt(matchForm(command, args).key);
}

/** A slot for each argument. One that follows a repeated parameter counts from the end. */
export function slotsOf({ words, parameters, keywords }: Usage, args: readonly string[]): Slot[] {
  let [position, taken] = [0, 0];
  let keyword: string | undefined;
  return args.map((word, at): Slot => {
    if (at < words.length - 1) return {};
    const { values = [], alternates } = keywords.get(keyword ?? "") ?? {};
    if (keywords.has(word) && values.at(-1)?.name !== "property-value") {
      [keyword, taken] = [word, 0];
      return { keyword };
    }
    const last = values.at(-1);
    const value = values[alternates ? taken % values.length : taken] ?? (last?.repeats ? last : undefined);
    taken++;
    if (value) return { keyword, parameter: value };
    const following = parameters.length - position - 1;
    if (parameters[position]?.repeats && following > 0 && args.length - at <= following) position++;
    const parameter = parameters[position];
    if (!parameter?.repeats) position++;
    return { parameter };
  });
}
