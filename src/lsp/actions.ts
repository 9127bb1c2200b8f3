import { type CodeAction, CodeActionKind, type Range, type WorkspaceEdit } from "vscode-languageserver";
import { lineBounds, lineOf } from "../core/positions.js";
import type { ListFile } from "../parser/syntax.js";
import { printable } from "../reporters/shared/escape.js";
import { regionOf } from "../reporters/shared/places.js";
import type { LintEdit, LintFinding } from "../reporters/shared/result.js";
import { wayDown } from "../workspace/disk/mount.js";
import { parsedOf } from "./buffers.js";
import { diagnosticOf } from "./diagnostics.js";
import type { Findings } from "./messages.js";
import { asEditorCounts, offsetOf, toRange } from "./places.js";
import { type EditSite, toWorkspaceEdit } from "./workspace-edits.js";

/** A comment on a line of its own, above the command. */
function suppression({ rule, location }: LintFinding, { source, commands }: ListFile): LintEdit | undefined {
  const offset = offsetOf(source, toRange(location).start);
  const command = commands.find(({ start, end }) => start <= offset && offset < end);
  if (!command || rule === "syntax-error") return undefined;
  const { start } = lineBounds(source, lineOf(source, command.start));
  const indent = source.text.slice(start, command.start);
  // The line may start inside something else, such as a bracket comment.
  if (/[^ \t]/.test(indent)) return undefined;
  return {
    location: { path: location.path, ...regionOf({ file: asEditorCounts(source, true), start, end: start }) },
    startByte: start,
    endByte: start,
    text: `${indent}# cmake-lint-ignore[${rule}]${source.text.includes("\r\n") ? "\r\n" : "\n"}`,
  };
}

/** For the findings on these lines of the file that asks. They must be those of its present text. */
export function actionsFor(
  { result, fixedTexts }: Findings,
  { start, end }: Range,
  site: EditSite,
  uriOf: (path: string) => string,
): CodeAction[] {
  const [file, way] = [parsedOf(site.asking), wayDown(site.root, site.asking.real)];
  if (!file || way === undefined) return [];
  const here = result.findings.filter(
    ({ location }) => location.path === way && location.startLine - 1 <= end.line && location.endLine - 1 >= start.line,
  );
  const offer = (finding: LintFinding, title: string, edit: WorkspaceEdit | string, isPreferred: boolean) => {
    const action: CodeAction = {
      title: printable(title),
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnosticOf(finding, uriOf)],
    };
    if (typeof edit !== "string") return [{ ...action, isPreferred, edit }];
    const showsReason = site.client.textDocument?.codeAction?.disabledSupport;
    return showsReason ? [{ ...action, disabled: { reason: printable(edit) } }] : [];
  };
  const fixes = here.flatMap((finding): CodeAction[] => {
    const { fix } = finding;
    if (!fix) return [];
    const title = fix.isSafe ? fix.title : `${fix.title} (needs a review)`;
    return offer(finding, title, toWorkspaceEdit(fix.edits, fixedTexts, site), fix.isSafe);
  });
  const ownText = new Map([[way, file.source.text]]);
  const suppressions = here.flatMap((finding): CodeAction[] => {
    const edit = suppression(finding, file);
    return edit ? offer(finding, `Suppress ${finding.rule} here`, toWorkspaceEdit([edit], ownText, site), false) : [];
  });
  return [...fixes, ...suppressions];
}
