import type { Fix } from "../../core/findings.js";
import { textOf } from "../../core/source.js";
import { allows, fixOf, isAsWritten, quotedLike, replace } from "../../edits/edits.js";
import { commandAfter, commandLike } from "../../edits/layout.js";
import { isAlways, runsOf, valuesOf } from "../../edits/runs.js";
import type { ArgumentNode } from "../../parser/syntax.js";
import type { Argument, Call, Model, PropertyWrite } from "../shared/index.js";

const OPTION_COMMANDS: ReadonlyMap<string, { readonly command: string; readonly since: string }> = new Map([
  ["LINK_FLAGS", { command: "target_link_options", since: "3.13" }],
  ["COMPILE_FLAGS", { command: "target_compile_options", since: "2.8.12" }],
]);

/** The flags as a list. CMake drops repeated options, so a flag whose value is a word of its own cannot be split off. */
function asOptions(model: Model, { call, node }: Argument): string | undefined {
  const blanksIn = (text: string): number => text.split(/\s+/).length;
  const isPlain = ([value = "", another]: string[]): boolean =>
    another === undefined && !/["'\\;]|\s(?![-/\s]|\$<)/.test(value) && blanksIn(value) === blanksIn(node.text);
  if (node.style === "bracket" || !isAlways(model, call, node, isPlain)) return undefined;
  return quotedLike(node, node.text.trim().replace(/\s+/g, ";"));
}

/** The argument that names the call's one target. */
function onlyTargetOf(model: Model, call: Call): ArgumentNode | undefined {
  const at = call.name === "set_property" ? 1 : 0;
  const [node, next] = call.node.args.slice(at);
  const isAlone = node && /^(?:PROPERTIES|PROPERTY|APPEND|APPEND_STRING)$/.test(next?.text ?? "");
  return isAlone && runsOf(model, call).every((run) => valuesOf(run, node).length === 1) ? node : undefined;
}

/** Hands the flags of LINK_FLAGS or COMPILE_FLAGS to the command that evaluates expressions in them. */
export function useOptionsCommand(model: Model, write: PropertyWrite): Fix | undefined {
  const { scope, name, subject, values, appends } = write;
  const { call } = name;
  const [value, another] = values;
  const way = scope === "target" ? OPTION_COMMANDS.get(name.node.text) : undefined;
  if (!way || !value || another || !isAsWritten(call) || !allows(call, way.since)) return undefined;
  const { targetsByName, propertyWrites } = model.configuration;
  const owner = targetsByName.get(subject?.value ?? "");
  if (!owner || owner.isImported || /^(?:UTILITY|INTERFACE_LIBRARY)$/.test(owner.type)) return undefined;
  // Options add up, where one setting of the property replaces another.
  const isReplaced = propertyWrites.some(
    (other) =>
      other !== write &&
      other.name.value === name.value &&
      other.subject?.value === subject?.value &&
      !(other.name.call.order < call.order ? appends : other.appends),
  );
  const [target, options] = [onlyTargetOf(model, call), asOptions(model, value)];
  const { args } = call.node;
  const previous = args[args.indexOf(name.node) - 1];
  if (isReplaced || !target || !options || !previous || textOf(call.node).includes("#")) return undefined;
  const [title, words] = [`Use ${way.command}()`, [textOf(target), "PRIVATE", options]];
  if (/^PROPERT(?:Y|IES)$/.test(previous.text) && args.at(-1) === value.node)
    return fixOf(title, replace(call.node, commandLike(call.node, way.command, words)));
  if (call.name === "set_property") return undefined;
  const pair = { file: previous.file, start: previous.end, end: value.node.end };
  return fixOf(title, replace(pair, ""), commandAfter(call.node, way.command, words));
}
