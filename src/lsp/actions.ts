import { type CodeAction, CodeActionKind, type Range, TextEdit } from "vscode-languageserver";
import { addTo } from "../core/graphs.js";
import { lineBounds, lineOf } from "../core/positions.js";
import type { ListFile } from "../parser/syntax.js";
import type { LintFinding, LintFix } from "../reporters/shared/result.js";
import { diagnosticOf } from "./diagnostics.js";
import { offsetOf, toRange } from "./places.js";

type Changes = Record<string, TextEdit[]>;

function changesOf({ edits }: LintFix, uriOf: (path: string) => string): Changes {
  const byUri = new Map<string, TextEdit[]>();
  for (const { location, text } of edits) addTo(byUri, uriOf(location.path), TextEdit.replace(toRange(location), text));
  return Object.fromEntries(byUri);
}

/** A comment on a line of its own, above the command. */
function suppression({ rule, location }: LintFinding, { source, commands }: ListFile): TextEdit | undefined {
  const offset = offsetOf(source, toRange(location).start);
  const command = commands.find(({ start, end }) => start <= offset && offset < end);
  if (!command || rule === "syntax-error") return undefined;
  const line = lineOf(source, command.start);
  const indent = source.text.slice(lineBounds(source, line).start, command.start);
  const lineEnd = source.text.includes("\r\n") ? "\r\n" : "\n";
  return TextEdit.insert({ line: line - 1, character: 0 }, `${indent}# cmake-lint-ignore[${rule}]${lineEnd}`);
}

/** For the findings of `file` on these lines. They must be those of the present text. */
export function actionsFor(
  findings: readonly LintFinding[],
  file: ListFile,
  { start, end }: Range,
  uriOf: (path: string) => string,
): CodeAction[] {
  const here = findings.filter(
    ({ location }) => location.startLine - 1 <= end.line && location.endLine - 1 >= start.line,
  );
  const action = (finding: LintFinding, title: string, changes: Changes, isPreferred: boolean): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnosticOf(finding, uriOf)],
    isPreferred,
    edit: { changes },
  });
  const fixes = here.flatMap((finding) =>
    finding.fix ? action(finding, finding.fix.title, changesOf(finding.fix, uriOf), true) : [],
  );
  const suppressions = here.flatMap((finding) => {
    const edit = suppression(finding, file);
    return edit
      ? action(finding, `Suppress ${finding.rule} here`, { [uriOf(finding.location.path)]: [edit] }, false)
      : [];
  });
  return [...fixes, ...suppressions];
}
