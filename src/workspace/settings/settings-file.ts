import { parse, TomlError } from "smol-toml";
import { InputError } from "../../core/input-error.js";
import { validate } from "./schema-problems.js";
import { type FileSettings, settingsSchema } from "./settings-schema.js";

export function parseSettings(source: string, name: string, rules: readonly string[]): FileSettings {
  const result = validate(settingsSchema(rules), parseToml(source, name));
  if ("data" in result) return result.data;
  throw new InputError(`${name}:${lineOf(source, result.words)}: ${result.message}`);
}

function parseToml(source: string, name: string): unknown {
  try {
    return parse(source);
  } catch (error) {
    if (error instanceof TomlError) throw new InputError(`${name}:${error.line}: ${error.message.split("\n")[0]}`);
    throw error;
  }
}

/** The TOML parser keeps no positions, so the words are sought outside comments: the first as a key. */
export function lineOf(source: string, words: readonly string[]): number {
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
