import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import { fromBytes } from "../core/bytes.js";
import type { Span } from "../core/source.js";
import type { ArgumentNode, CommandNode, Statement } from "../parser/syntax.js";
import { definedBy } from "./names/written-names.js";
import { rangeOf } from "./places.js";

export const KINDS = {
  command: SymbolKind.Function,
  variable: SymbolKind.Variable,
  target: SymbolKind.Class,
  file: SymbolKind.File,
  package: SymbolKind.Package,
};

function subjectOf(node: CommandNode): [ArgumentNode | undefined, SymbolKind] {
  const { name, args } = node;
  if (name === "project") return [args[0], SymbolKind.Package];
  if (name === "add_subdirectory") return [args[0], SymbolKind.Module];
  if (name === "add_custom_command" && args[0]?.text === "OUTPUT") return [args[1], KINDS.file];
  const kind = definedBy(node)?.kind;
  return [kind && args[0], KINDS[kind ?? "variable"]];
}

function symbolsOf(node: CommandNode, whole: Span = node, children: DocumentSymbol[] = []): DocumentSymbol[] {
  const [subject, kind] = subjectOf(node);
  const name = fromBytes(subject?.text ?? "").trim();
  if (!subject || name === "") return children;
  return [{ name, detail: node.name, kind, range: rangeOf(whole), selectionRange: rangeOf(subject), children }];
}

/** What the statements define. Functions and macros hold what they define in turn. */
export function outlineOf(body: readonly Statement[]): DocumentSymbol[] {
  return body.flatMap((statement) => {
    if (statement.kind === "command") return symbolsOf(statement);
    if (statement.kind === "if") return statement.arms.flatMap((arm) => outlineOf(arm.body));
    const { head, close } = statement;
    return symbolsOf(head, { file: head.file, start: head.start, end: close.end }, outlineOf(statement.body));
  });
}
