import type { Fix } from "../core/findings.js";
import { addTo } from "../core/graphs.js";
import { hasUnknownLength } from "../core/holes.js";
import { textOf } from "../core/source.js";
import { answeredOnce } from "../model/answers.js";
import type { Argument, Call } from "../model/call.js";
import type { Model } from "../model/model.js";
import type { ArgumentNode, CommandNode } from "../parser/syntax.js";
import { type CommandUse, commandUses } from "../queries/commands/index.js";
import type { Invocation } from "../shell/invocations.js";
import { allows, type Edits, fixOf, insert, isAsWritten, replace } from "./edits.js";
import { addKeyword } from "./keywords.js";
import { alignmentOf, lineBreak, startsLine } from "./layout.js";
import { isFullySeen } from "./runs.js";

/** The arguments of the command lines, with those that expand to nothing here. */
function commandNodes({ node }: Call): ArgumentNode[] {
  let isInCommand = node.name === "add_custom_target";
  return node.args.slice(1).filter(({ text, style }) => {
    if (style === "unquoted" && /^(?:OUTPUT|DEPENDS|BYPRODUCTS|COMMENT|SOURCES|WORKING_DIRECTORY|COMMAND)$/.test(text))
      isInCommand = text === "COMMAND";
    return isInCommand;
  });
}

const usesByNode = answeredOnce((model: Model) => {
  const uses = new Map<CommandNode, CommandUse[]>();
  for (const use of commandUses(model)) addTo(uses, use.call.node, use);
  return uses;
});

/** The command lines of every run of the call. */
export function usesLike(model: Model, { node }: Call): readonly CommandUse[] {
  return usesByNode(model).get(node) ?? [];
}

/** Whether all command lines of a call pass a test, for every caller. */
export function allLines(model: Model, call: Call, test: (use: CommandUse) => boolean): boolean {
  if (!isAsWritten(call) || !commandNodes(call).every((node) => isFullySeen(model, call, node))) return false;
  return usesByNode(model).get(call.node)?.every(test) ?? false;
}

/** COMMAND_EXPAND_LISTS splits every word, so none but `lists` may hold a list or be empty. */
export function expandListsEdits(model: Model, call: Call, lists: readonly ArgumentNode[]): Edits {
  if (call.values.includes("COMMAND_EXPAND_LISTS")) return [];
  if (call.name === "execute_process" || (call.name === "add_test" && call.values[0] !== "NAME")) return undefined;
  const staysWhole = ({ node, value }: Argument): boolean =>
    lists.includes(node) || (!hasUnknownLength(value) && !/^$|;|\$<(?!TARGET_FILE|CONFIG>)/.test(value));
  const isSafe = allLines(model, call, ({ lines }) => lines.every(({ words }) => words.every(staysWhole)));
  return isSafe && allows(call, call.name === "add_test" ? "3.16" : "3.8")
    ? addKeyword(call, "COMMAND_EXPAND_LISTS")
    : undefined;
}

/** Puts words before the `-P` of a command, on lines of their own if it has one. */
export function beforeScript({ words }: Invocation, texts: readonly string[]): Edits {
  const flag = words.find(({ value }) => value === "-P");
  if (flag?.node.text !== "-P" || !flag.call.node.args.includes(flag.node)) return undefined;
  const { node } = flag;
  const gap = startsLine(node) ? lineBreak(node) + alignmentOf(node) : " ";
  return insert(node, node.start, texts.map((text) => text + gap).join(""));
}

export function moveDefinitions(invocation: Invocation, late: Argument): Fix | undefined {
  const { args } = late.call.node;
  const after = invocation.words.slice(invocation.words.indexOf(late));
  const nodes = [...new Set(after.map(({ node }) => node))];
  const [previous, last] = [args[args.indexOf(late.node) - 1], nodes.at(-1)];
  const isDefinition = ({ value }: Argument, at: number): boolean =>
    value.startsWith("-D") || after[at - 1]?.value === "-D";
  const sharesNode = invocation.words.slice(0, -after.length).some(({ node }) => node === late.node);
  if (!previous || !last || sharesNode || !isAsWritten(late.call) || !after.every(isDefinition)) return undefined;
  const moved = args.slice(args.indexOf(late.node), args.indexOf(last) + 1);
  const gaps = moved.map(({ file, start }, at) => file.text.slice((moved[at - 1] ?? previous).end, start));
  if (moved.length !== nodes.length || gaps.some((gap) => gap.includes("#"))) return undefined;
  const texts = moved.flatMap((node, at) =>
    node.text === "-D" ? [] : `${moved[at - 1]?.text === "-D" ? "-D " : ""}${textOf(node)}`,
  );
  const removal = replace({ file: last.file, start: previous.end, end: last.end }, "");
  return fixOf("Move -D before -P", beforeScript(invocation, texts), removal);
}
