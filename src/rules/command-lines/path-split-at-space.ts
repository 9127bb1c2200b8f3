import { textOf } from "../../core/source.js";
import { fixOf, insert, isAsWritten } from "../../edits/edits.js";
import { type ReparsedText, refusesSpaces, reparsedPathsOf } from "../../queries/commands/index.js";
import { Call, defineLintRule, nameOf, quote, type Report } from "../shared/index.js";

/** A word that starts with one of CMake's folders, which is never a list. */
const FOLDER_WORD = /(?<=[\s(])\$\{(?:CMAKE|PROJECT|CMAKE_CURRENT)_(?:SOURCE|BINARY|LIST)_DIR\}[\w/.+-]*(?=[\s)]|"$)/g;

function quoteWords({ at, words, language }: ReparsedText): Report["fix"] {
  if (at instanceof Call || at.node.style !== "quoted" || !isAsWritten(at.call)) return undefined;
  if (language === "shell" && at.call.name.startsWith("add_custom_") && !at.call.values.includes("VERBATIM"))
    return undefined;
  const { node } = at;
  const text = textOf(node);
  const isBare = (index: number): boolean => text.slice(0, index).split(/\\"|'/).length % 2 === 1;
  const matches = [...text.matchAll(FOLDER_WORD)].filter(({ index }) => isBare(index));
  if (matches.length !== words.length) return undefined;
  const ends = matches.flatMap(({ 0: word, index }) => [index, index + word.length]);
  return fixOf("Put quotes around the path", ...ends.map((index) => insert(node, node.start + index, '\\"')));
}

function readerOf({ form, script = "" }: ReparsedText): string {
  if (form === "script") return `it stands without quotes in the script ${quote(nameOf(script))}`;
  if (form === "list") return "the text that holds it is split at spaces";
  return `it stands without quotes in ${form === "shell" ? "the text that the shell runs" : "code that CMake parses again"}`;
}

export const pathSplitAtSpace = defineLintRule({
  id: "path-split-at-space",
  harm: "stops",
  precision: "high",
  summary: "A source or build path is pasted without quotes into text that is parsed again.",
  evidence: "project",

  *check(model) {
    for (const found of reparsedPathsOf(model)) {
      if (refusesSpaces(model)) return;
      const { at, form, words, steps } = found;
      yield {
        at,
        message: `In a folder with a space in its name, ${quote(words[0]?.replace(/^[^/]*(?=\/__)/, "") ?? "")} falls apart: ${readerOf(found)}.`,
        help:
          form === "list" ? "Keep the arguments as a list from the start." : "Put quotes around the path in that text.",
        harm: { in: steps, form },
        fix: quoteWords(found),
      };
    }
  },
});
