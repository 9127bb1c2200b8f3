import { lowerCase } from "../core/bytes.js";
import { hasHole } from "../core/holes.js";
import { isWithin, SOURCE_ROOT } from "../core/paths.js";
import type { Span } from "../core/source.js";
import { graphOf } from "../graph/index.js";
import type { Argument, Call } from "../model/call.js";
import type { Model } from "../model/model.js";
import { spanAt } from "../model/places.js";
import type { CommandNode } from "../parser/syntax.js";
import { placesOf } from "../queries/targets/index.js";
import { namesWrittenIn, type WrittenName } from "./names/written-names.js";

/** Their words name no target or file, however they are spelled. */
const WORKS_ON_TEXT =
  /^(?:set|unset|list|string|math|message|foreach|option|project|add_subdirectory|find_package|cmake_parse_arguments)$/;
const TARGET_IN_EXPRESSION = /(?<=\$<TARGET_\w+:)[\w.:+-]+/g;
const COMPUTED_REFERENCE = /\$\{[^}]*\$\{/;

function* namedBy(model: Model, { value, node: span, call }: Argument): Generator<WrittenName> {
  const { targetsByName, files } = model.configuration;
  for (const name of [value, ...(value.match(TARGET_IN_EXPRESSION) ?? [])]) {
    const target = targetsByName.get(name);
    if (target) yield { kind: "target", name: target.name, span, isDefinition: false };
  }
  if (!/[./]/.test(value)) return;
  const isFile = (path: string): boolean =>
    graphOf(model)
      .writers(path)
      .some(({ action, basis }) => action.kind !== "link" && basis !== "guessed") ||
    (isWithin(path, SOURCE_ROOT) && files.kind(path) === "file");
  const name = placesOf(call.directory, value).find(isFile);
  if (name !== undefined) yield { kind: "file", name, span, isDefinition: false };
}

function* namedInCall(model: Model, call: Call): Generator<WrittenName> {
  const [first] = call.name === "function" || call.name === "macro" ? call.args : [];
  if (first) yield { kind: "command", name: lowerCase(first.value), span: first.node, isDefinition: true };
  else if (call.name === "cmake_language" && call.args[1] && call.values[0] === "CALL")
    yield { kind: "command", name: lowerCase(call.args[1].value), span: call.args[1].node, isDefinition: false };
  else if (/^(?:else)?if$/.test(call.name) ? call.values.includes("TARGET") : !WORKS_ON_TEXT.test(call.name))
    for (const argument of call.args) yield* namedBy(model, argument);
}

/** The targets, files, folders, modules and functions that words stood for in one configuration. It needs a trace. */
export function* namesResolvedIn(model: Model): Generator<WrittenName> {
  const { targets, directories, fileAccesses, trace } = model.configuration;
  for (const { name, nameArgument } of targets)
    yield { kind: "target", name, span: nameArgument.node, isDefinition: true };
  const graph = graphOf(model);
  for (const name of graph.writtenFiles())
    for (const { at } of graph.writers(name)) yield { kind: "file", name, span: spanAt(at), isDefinition: true };
  for (const { source, call } of directories) {
    const span = call?.node.args[0];
    if (span) yield { kind: "file", name: `${source}/CMakeLists.txt`, span, isDefinition: false };
  }
  for (const { action, path: name, argument } of fileAccesses)
    if (action === "track") yield { kind: "file", name, span: argument.node, isDefinition: false };
  for (const { calls } of trace?.commands.values() ?? []) for (const call of calls) yield* namedInCall(model, call);
}

/** Where a command names a variable that it read or set: in a reference, as a word, or by computing the name. */
export function spansOfVariable(node: CommandNode, calls: readonly Call[], name: string, isWrite: boolean): Span[] {
  if (hasHole(name)) return [];
  const words = calls.find(({ values }) => values.includes(name))?.args.filter(({ value }) => value === name) ?? [];
  const word = words.slice(0, 1).map((argument) => argument.node);
  if (isWrite) return word;
  const references = [...namesWrittenIn(node)].filter((each) => each.kind === "variable" && !each.isDefinition);
  const own = references.filter((each) => each.name === name).map(({ span }) => span);
  if (own.length > 0) return own;
  return word.length > 0
    ? word
    : node.args.filter(
        ({ text }) => COMPUTED_REFERENCE.test(text) && name.startsWith(/\$\{(\w*)\$\{/.exec(text)?.[1] ?? ""),
      );
}
