import type { Edit } from "../core/source.js";
import { matchForm } from "../knowledge/signatures.js";
import type { Call } from "../model/call.js";
import type { ArgumentNode } from "../parser/syntax.js";
import { type Edits, insert } from "./edits.js";
import { alignmentOf, lineStart, linesAfter, startsLine } from "./layout.js";

const WIDEST_LINE = 100;
/** By custom these close a call, so a new keyword goes before them. */
const CLOSING_KEYWORD = /^(?:COMMENT|VERBATIM|USES_TERMINAL|COMMAND_EXPAND_LISTS)$/;
const LONE_REFERENCE = /^\$\{\w+\}$/;

function keywordTest({ node }: Call): (word: string) => boolean {
  const keywords = matchForm(node.name, []).form?.keywords;
  // The commands of modules have no signature here.
  return keywords ? (word) => word !== "ALL" && keywords.has(word) : (word) => /^[A-Z]+_[A-Z_]+$/.test(word);
}

function writtenKeywords(call: Call): ArgumentNode[] {
  const isKeyword = keywordTest(call);
  return call.node.args.filter(({ style, text }) => style === "unquoted" && isKeyword(text));
}

/** The values behind a keyword, up to the first that is, or may hold, another keyword. */
function valuesBehind(call: Call, keyword: ArgumentNode): ArgumentNode[] {
  const isKeyword = keywordTest(call);
  const holdsKeyword = new Set(call.args.flatMap(({ value, node }) => (isKeyword(value) ? [node] : [])));
  const standsLikeKeyword = (node: ArgumentNode): boolean =>
    LONE_REFERENCE.test(node.text) &&
    (/^\$\{ARG[NV]\}$|UNPARSED/.test(node.text) || (startsLine(node) && alignmentOf(node) === alignmentOf(keyword)));
  const rest = call.node.args.slice(call.node.args.indexOf(keyword) + 1);
  const end = rest.findIndex((node) => isKeyword(node.text) || holdsKeyword.has(node) || standsLikeKeyword(node));
  return end < 0 ? rest : rest.slice(0, end);
}

function extendList(keyword: ArgumentNode, values: readonly ArgumentNode[], words: readonly string[]): Edit[] {
  const last = values.at(-1) ?? keyword;
  if (last !== keyword && startsLine(last)) return linesAfter(last, alignmentOf(last), words);
  const inline = ` ${words.join(" ")}`;
  const [first] = values;
  if (!first || !startsLine(keyword) || last.end - lineStart(last) + inline.length <= WIDEST_LINE)
    return insert(last, last.end, inline);
  return linesAfter(last, alignmentOf(values.findLast(startsLine) ?? first), words);
}

/** Adds words to a keyword's list, or the keyword with them, in the layout of the call. */
export function addToKeyword(call: Call, keyword: string, words: readonly string[] | undefined): Edits {
  if (!words) return undefined;
  const distinct = [...new Set(words)];
  const written = writtenKeywords(call).findLast(({ text }) => text === keyword);
  if (distinct.length === 0) return [];
  return written ? extendList(written, valuesBehind(call, written), distinct) : addKeyword(call, keyword, distinct);
}

export function addKeyword(call: Call, keyword: string, words: readonly string[] = []): Edits {
  const { args } = call.node;
  const keywords = writtenKeywords(call);
  const lastOpening = keywords.findLastIndex(({ text }) => !CLOSING_KEYWORD.test(text));
  const next = words.length > 0 && lastOpening >= 0 ? keywords[lastOpening + 1] : undefined;
  const previous = next ? args[args.indexOf(next) - 1] : args.at(-1);
  if (!previous) return undefined;
  const model = next ?? keywords.findLast(startsLine);
  if (!model || !startsLine(model)) return insert(previous, previous.end, ` ${[keyword, ...words].join(" ")}`);
  const indentation = alignmentOf(model);
  const line = [keyword, ...words].join(" ");
  const hanging = words.map((word, at) => `${at === 0 ? keyword : " ".repeat(keyword.length)} ${word}`);
  return linesAfter(previous, indentation, indentation.length + line.length > WIDEST_LINE ? hanging : [line]);
}
