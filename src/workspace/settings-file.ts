import { parse, TomlError } from "smol-toml";
import { InputError } from "../core/input-error.js";
import { didYouMean } from "../core/suggest.js";
import { GENERATORS, LEVELS, PLATFORMS, THRESHOLDS, unknownRule } from "./settings.js";
import { suggestion } from "./text-files.js";

/** Checks a value, and gives it its type. `keys` lead to it from the top of the file. */
type Reader<Value> = (value: unknown, keys: readonly string[]) => Value;

/** `words` are to be found in the text, one after the other, to tell the line. */
class WrongSetting extends Error {
  constructor(
    message: string,
    readonly words: readonly string[],
  ) {
    super(message);
  }
}

function mustBe(what: string, keys: readonly string[]): never {
  throw new WrongSetting(`'${keys.join(".")}' must be ${what}`, keys);
}

const text: Reader<string> = (value, keys) => (typeof value === "string" ? value : mustBe("a string", keys));
const flag: Reader<boolean> = (value, keys) => (typeof value === "boolean" ? value : mustBe("true or false", keys));

const variableValue: Reader<string> = (value, keys) => {
  if (typeof value === "boolean") return value ? "ON" : "OFF";
  // As a number, the version 3.20 would turn into 3.2.
  if (typeof value === "string" || Number.isInteger(value)) return String(value);
  return mustBe("a string, a whole number, true or false", keys);
};

function oneOf<Word extends string>(words: readonly Word[]): Reader<Word> {
  return (value, keys) => {
    const word = words.find((known) => known === value);
    if (word !== undefined) return word;
    const choices = `use one of ${words.join(", ")}`;
    const advice = suggestion(didYouMean(String(value), words), choices);
    throw new WrongSetting(`'${keys.join(".")}' cannot be ${JSON.stringify(value)}; ${advice}`, [
      ...keys,
      String(value),
    ]);
  };
}

function listOf<Item>(item: Reader<Item>): Reader<Item[]> {
  return (value, keys) => (Array.isArray(value) ? value.map((one) => item(one, keys)) : mustBe("a list in [ ]", keys));
}

function filled<Item>(list: Reader<Item[]>): Reader<Item[]> {
  return (value, keys) =>
    Array.isArray(value) && value.length === 0 ? mustBe("a list that is not empty", keys) : list(value, keys);
}

function tableOf<Item>(key: Reader<string>, item: Reader<Item>): Reader<Map<string, Item>> {
  return (value, keys) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return mustBe("a table", keys);
    return new Map(Object.entries(value).map(([name, one]) => [key(name, keys), item(one, [...keys, name])]));
  };
}

function ruleOf(rules: readonly string[]): Reader<string> {
  return (value, keys) => {
    const id = text(value, keys);
    if (!rules.includes(id)) throw new WrongSetting(unknownRule(id, rules), [...keys, id]);
    return id;
  };
}

/** Every setting. `cmake-lint.schema.json` describes the same to editors. */
export const settingReaders = (rules: readonly string[]) => ({
  select: filled(listOf(ruleOf(rules))),
  ignore: listOf(ruleOf(rules)),
  rules: tableOf(ruleOf(rules), oneOf(LEVELS)),
  "fail-on": oneOf(THRESHOLDS),
  exclude: listOf(text),
  doubtful: flag,
  "default-excludes": flag,
  "per-path-ignores": tableOf(text, listOf(ruleOf(rules))),
  baseline: text,
  preset: text,
  variables: tableOf(text, variableValue),
  platforms: filled(listOf(oneOf(PLATFORMS))),
  generators: filled(listOf(oneOf(GENERATORS))),
  "external-commands": listOf(text),
  "external-targets": listOf(text),
});

type Readers = ReturnType<typeof settingReaders>;
export type FileSettings = { readonly [Key in keyof Readers]?: ReturnType<Readers[Key]> };

export function parseSettings(source: string, name: string, rules: readonly string[]): FileSettings {
  const readers = new Map<string, Reader<unknown>>(Object.entries(settingReaders(rules)));
  try {
    const entries = Object.entries(parse(source)).map(([key, value]) => {
      const read = readers.get(key);
      if (read) return [key, read(value, [key])];
      const advice = suggestion(didYouMean(key, readers.keys()), `the settings are ${[...readers.keys()].join(", ")}`);
      throw new WrongSetting(`there is no setting '${key}'; ${advice}`, [key]);
    });
    return Object.fromEntries(entries);
  } catch (error) {
    if (error instanceof TomlError) throw new InputError(`${name}:${error.line}: ${error.message.split("\n")[0]}`);
    if (error instanceof WrongSetting) throw new InputError(`${name}:${lineOf(source, error.words)}: ${error.message}`);
    throw error;
  }
}

/** The TOML parser keeps no positions, so the words are sought outside comments: the first as a key. */
function lineOf(source: string, words: readonly string[]): number {
  const code = source.replace(/"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|(#.*)/g, (all, comment) => (comment ? "" : all));
  let offset = 0;
  for (const [index, word] of words.entries()) {
    const literal = word.replace(/[^\w]/g, "\\$&");
    const pattern = new RegExp(
      index === 0 ? `^[ \\t["']*${literal}["' \\t]*[=.\\]]` : `(?<![\\w-])${literal}(?![\\w-])`,
      "gm",
    );
    pattern.lastIndex = offset;
    offset = pattern.exec(code)?.index ?? offset;
  }
  return code.slice(0, offset).split("\n").length;
}
