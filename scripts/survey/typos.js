// Small edits that are mistakes wherever they run, so that they need no label.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import glob from "fast-glob";
import { commandsOf, lineAt, underKeywords } from "./commands.js";
import { readBytes } from "./edits.js";

const NOT_OWN_CODE = /(^|\/)(third.?party|3rd.?party|vendor|extern(al)?|deps|contrib|examples?|samples?|templates?)\//i;
const MAKES_TARGET = /^add_(library|executable|custom_target)$/;
const TAKES_SOURCES = /^(add_library|add_executable|target_sources)$/;
const STARTS_WITH_TARGET = /^(target_\w+|set_target_properties)$/;
const MISSPELLED_COMMANDS = /^(target_\w+_\w+|add_custom_\w+|add_dependencies|set_target_properties)$/;
const KEYWORD = /^(OUTPUT|COMMAND|ARGS|DEPENDS|MAIN_DEPENDENCY|BYPRODUCTS|WORKING_DIRECTORY|COMMENT|DEPFILE|VERBATIM)$/;
const EXTENSION = /\.\w+"?$/;

/** Swaps two neighbouring letters, as near the end of `stem` as there are two different ones. */
function misspell(word, stem = word.text) {
  const pair = [...stem.matchAll(/(?=([a-z])(?!\1)([a-z]))/gi)].at(-1);
  if (!pair) return [];
  const swapped = stem.slice(0, pair.index) + pair[2] + pair[1] + stem.slice(pair.index + 2);
  return [{ ...word, to: word.text.replace(stem, swapped) }];
}

const under = ({ words }, ...keywords) => words.filter(({ keyword }) => keywords.includes(keyword));
const isRule = (command) => command.name === "add_custom_command" && under(command, "OUTPUT").length > 0;
const hasText = (words, wanted) => words.some(({ text }) => text === wanted);

/** Each kind gives the edits that it could make to a command, which has `siblings` in its file. */
const KINDS = {
  command: ({ name, head }) => (MISSPELLED_COMMANDS.test(name) ? misspell(head) : []),

  source({ name, words }, { siblings, folder }) {
    const isSourceList = () =>
      siblings.some((other) => TAKES_SOURCES.test(other.name) && hasText(other.words, `\${${words[0]?.text}}`));
    if (!TAKES_SOURCES.test(name) && !(name === "set" && isSourceList())) return [];
    return words
      .slice(1)
      .filter(({ text }) => /^[\w/-]+\.(c|cc|cpp|cxx|c\+\+)$/.test(text) && existsSync(join(folder, text)))
      .flatMap((word) => misspell(word, word.text.replace(/\.[^.]+$/, "")));
  },

  target({ name, words }, { targets }) {
    const named = name === "add_dependencies" ? words : words.slice(0, STARTS_WITH_TARGET.test(name) ? 1 : 0);
    return named.filter(({ text }) => targets.has(text)).flatMap((word) => misspell(word));
  },

  variable(command, { siblings }) {
    if (!TAKES_SOURCES.test(command.name) && !isRule(command)) return [];
    return command.words.slice(1).flatMap((word) => {
      const [, variable] = /^\$\{(\w{8,})\}$/.exec(word.text) ?? [];
      const isSet = variable && siblings.some(({ name, words }) => name === "set" && words[0]?.text === variable);
      return isSet && word.keyword !== "COMMENT" ? misspell(word, variable) : [];
    });
  },

  input(command) {
    const inputs = under(command, "DEPENDS", "MAIN_DEPENDENCY");
    if (!isRule(command) || under(command, "DEPFILE").length > 0 || inputs.length < 2) return [];
    return under(command, "DEPENDS")
      .filter((word) => inputs.filter(({ text }) => text === word.text).length === 1)
      .filter((word) => hasText(under(command, "COMMAND", "ARGS"), word.text))
      .map((word) => ({ ...word, to: "" }));
  },

  output(command) {
    if (!isRule(command)) return [];
    const word = under(command, "COMMAND", "ARGS").findLast(({ text }) => hasText(under(command, "OUTPUT"), text));
    return word && EXTENSION.test(word.text) ? [{ ...word, to: word.text.replace(EXTENSION, "_out$&") }] : [];
  },
};

export const TYPO_KINDS = Object.keys(KINDS);

function readLists(tree) {
  const files = glob.sync("**/CMakeLists.txt", { cwd: tree, dot: true, followSymbolicLinks: false });
  return files
    .filter((file) => !NOT_OWN_CODE.test(file))
    .map((file) => {
      const text = readBytes(tree, file);
      const commands = commandsOf(text).map((found) => ({ ...found, words: underKeywords(found.words, KEYWORD) }));
      return { file, text, commands };
    });
}

/** Up to `each` typos of each kind. The same `seed` picks the same ones. */
export function typosIn(tree, { seed, each }) {
  const lists = readLists(tree);
  const makers = lists.flatMap(({ commands }) => commands).filter(({ name }) => MAKES_TARGET.test(name));
  const targets = new Set(makers.map(({ words }) => words[0]?.text ?? "").filter((name) => /^[\w-]{5,}$/.test(name)));
  const typosOf = (kind, { file, text, commands }) =>
    commands
      .flatMap((command) => KINDS[kind](command, { siblings: commands, targets, folder: join(tree, dirname(file)) }))
      .map((edit) => {
        const rank = createHash("sha1").update(`${seed} ${file} ${edit.at}`).digest("hex");
        return { kind, file, line: lineAt(text, edit.at), rank, ...edit };
      });
  return TYPO_KINDS.flatMap((kind) =>
    lists
      .flatMap((list) => typosOf(kind, list))
      .sort((a, b) => (a.rank < b.rank ? -1 : 1))
      .slice(0, each),
  );
}
