import { parse, TomlError } from "smol-toml";
import { InputError } from "../../core/input-error.js";
import { validate } from "./schema-problems.js";
import { type FileSettings, settingsSchema } from "./settings-schema.js";

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#.*/g;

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
export function lineOf(source: string, words: readonly (string | number)[]): number {
  const isProse = (text: string): boolean => text.includes(" ") && !words.includes(text.slice(1, -1));
  const code = source.replace(STRING_OR_COMMENT, (all) => (all.startsWith("#") || isProse(all) ? "" : all));
  let offset = 0;
  for (const [index, word] of words.entries()) {
    if (typeof word === "number") {
      offset = startOfTable(code, offset, word);
      continue;
    }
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

/** Where one of a list of tables starts, given the start of the list's first line. Any other list stands for its items. */
function startOfTable(code: string, offset: number, position: number): number {
  const rest = code.slice(offset);
  const name = /^[ \t]*\[\[[ \t]*([\w-]+)/.exec(rest)?.[1];
  const headers = name && [...rest.matchAll(new RegExp(`^[ \\t]*\\[\\[[ \\t]*${name}[ \\t]*\\]\\]`, "gm"))];
  if (headers) return offset + (headers[position]?.index ?? 0);
  let [depth, passed] = [0, 0];
  for (const { 0: bracket, index } of rest.matchAll(/[[\]{}]/g)) {
    if (bracket === "{" && depth === 1 && passed++ === position) return offset + index;
    depth += "[{".includes(bracket) ? 1 : -1;
    if (depth <= 0) break;
  }
  return offset;
}
