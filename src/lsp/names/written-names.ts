import { lowerCase } from "../../core/bytes.js";
import { type Span, textOf } from "../../core/source.js";
import { nameSpanOf } from "../../model/places.js";
import type { CommandNode } from "../../parser/syntax.js";

export type SymbolKind = "command" | "variable" | "target" | "file" | "package";

export interface WrittenName {
  readonly kind: SymbolKind;
  readonly name: string;
  readonly span: Span;
  readonly isDefinition: boolean;
}

const REFERENCE = /(?<=\$\{)[\w./+-]+(?=\})/g;
const DEFINED_BY_FIRST_WORD = new Map<string, SymbolKind>([
  ["function", "command"],
  ["macro", "command"],
  ["set", "variable"],
  ["option", "variable"],
  ["cmake_dependent_option", "variable"],
  ["add_library", "target"],
  ["add_executable", "target"],
  ["add_custom_target", "target"],
]);

/** What the command defines by its first word, as that is written. */
export function definedBy({ name: command, args: [first] }: CommandNode): WrittenName | undefined {
  const kind = DEFINED_BY_FIRST_WORD.get(command);
  return (
    kind &&
    first && { kind, name: kind === "command" ? lowerCase(first.text) : first.text, span: first, isDefinition: true }
  );
}

/** The names that the text of a command shows, whether or not it ever runs. */
export function* namesWrittenIn(node: CommandNode): Generator<WrittenName> {
  yield { kind: "command", name: node.name, span: nameSpanOf(node), isDefinition: false };
  const defined = definedBy(node);
  if (defined && !defined.name.includes("$")) yield defined;
  const [first] = node.name === "find_package" ? node.args : [];
  if (first?.template.word) yield { kind: "package", name: first.text, span: first, isDefinition: false };
  const locals =
    node.name === "foreach" ? node.args.slice(0, 1) : defined?.kind === "command" ? node.args.slice(1) : [];
  for (const span of locals) yield { kind: "variable", name: span.text, span, isDefinition: true };
  for (const argument of node.args) {
    if (argument.style === "bracket" || !argument.text.includes("${")) continue;
    for (const { 0: name, index } of textOf(argument).matchAll(REFERENCE)) {
      const start = argument.start + index;
      yield { kind: "variable", name, span: { file: node.file, start, end: start + name.length }, isDefinition: false };
    }
  }
}
