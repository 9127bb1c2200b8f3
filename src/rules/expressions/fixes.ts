import type { Fix } from "../../core/findings.js";
import { fixOf, isAsWritten, replace, rewrite } from "../../edits/edits.js";
import { settersOf } from "../../edits/runs.js";
import { expandListsEdits } from "../../edits/words.js";
import { depthAfter } from "../../parser/expressions.js";
import type { ArgumentNode } from "../../parser/syntax.js";
import type { Argument, Model } from "../shared/index.js";

const TAKES_LISTS = /^(?:add_(?:compile|link)_options|add_compile_definitions|(?:target_)?link_libraries)$/;
const RUNS_COMMANDS = /^add_(?:custom_command|custom_target|test)$/;
/** Nicknames that can mean one id only. */
const SURE_NICKNAME = /^(?:gcc|win32|macos|macosx|osx|nvcc)$/i;

export function correctId({ node }: Argument, id: string, meant: string | undefined): Fix | undefined {
  if (meant === undefined || (id.toLowerCase() !== meant.toLowerCase() && !SURE_NICKNAME.test(id))) return undefined;
  const text = node.text.replace(/(?<=\$<\w+_ID:)[^<>]*(?=>)/g, (ids) =>
    ids
      .split(",")
      .map((each) => (each === id ? meant : each))
      .join(","),
  );
  return text === node.text ? undefined : fixOf(`Write ${meant}`, rewrite(node, text));
}

/** The variable must have its value by then, and that must not break the expression. */
export function expandName(model: Model, { node, call }: Argument, name: string): Fix | undefined {
  const isSetLater = settersOf(model, name).some(
    ({ file, start }) => file.path === node.file.path && start > node.start,
  );
  const value = call.directory.variable(name);
  if (isSetLater || value === undefined || /[;,>]/.test(value)) return undefined;
  const text = node.text.replaceAll(`$<BOOL:${name}>`, () => `$<BOOL:\${${name}}>`);
  return text === node.text ? undefined : fixOf("Test the variable's value", rewrite(node, text));
}

export function wrapCondition({ node }: Argument, condition: string): Fix | undefined {
  const [only, another] = node.text.matchAll(/\$<(\$\{\w+\}):/g);
  // The variable may also hold the name of an expression.
  if (!only || another || !/^(?:|ON|OFF|TRUE|FALSE|YES|NO|.*NOTFOUND)$/i.test(condition)) return undefined;
  return fixOf(
    "Wrap the condition in $<BOOL>",
    rewrite(
      node,
      node.text.replace(only[0], () => `$<$<BOOL:${only[1]}>:`),
    ),
  );
}

/** The arguments over which one `$<condition:items>` is written, if it is cut only between its items. */
function piecesFrom({ node, call }: Argument): ArgumentNode[] | undefined {
  const pieces: ArgumentNode[] = [];
  let text = "";
  if (!/^\$<(?:\$<.*>|[01]|BUILD_INTERFACE):/.test(node.text)) return undefined;
  for (const piece of call.node.args.slice(call.node.args.indexOf(node))) {
    const gap = piece.file.text.slice(pieces.at(-1)?.end ?? piece.start, piece.start);
    if (piece.style !== "unquoted" || /["\\()]|SHELL:/.test(piece.text) || gap.includes("#")) return undefined;
    pieces.push(piece);
    text += piece.text;
    if (depthAfter(text, 0) === 0) return text.endsWith(">") ? pieces : undefined;
    if (depthAfter(text, 0) > 1) return undefined;
  }
  return undefined;
}

export function quoteExpression(model: Model, at: Argument): Fix | undefined {
  const { call, node } = at;
  const pieces = isAsWritten(call) ? piecesFrom(at) : undefined;
  const last = pieces?.at(-1);
  if (!pieces || !last) return undefined;
  const keyword = call.args.findLast((each) => each.node.start < node.start && /^[A-Z_]{6,}$/.test(each.node.text));
  const isCommand = RUNS_COMMANDS.test(call.name) && keyword?.value === "COMMAND";
  if (!isCommand && !TAKES_LISTS.test(call.name)) return undefined;
  const joined = pieces.map(({ text }) => text).join(";");
  return fixOf(
    "Put the expression in quotes",
    replace({ ...node, end: last.end }, `"${joined.replace(/(?<=>:);|;(?=>$)/g, "")}"`),
    isCommand ? expandListsEdits(model, call, pieces) : [],
  );
}
