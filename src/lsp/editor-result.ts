import type { Analysis } from "../core/analysis.js";
import { show } from "../core/display.js";
import type { Finding } from "../core/findings.js";
import type { Span } from "../core/source.js";
import { toResult } from "../reporters/shared/result.js";
import type { Findings } from "./messages.js";
import { asEditorCounts } from "./places.js";

/** The result with an editor's lines and columns, and the texts that its fixes were made for. It needs the context. */
export function toEditorResult(
  analysis: Analysis,
  isOpen: (path: string) => boolean,
): Pick<Findings, "result" | "fixedTexts"> {
  const placed = <Item extends { readonly span?: Span | undefined }>(item: Item): Item => {
    const { span } = item;
    if (!span) return item;
    const file = asEditorCounts(span.file, isOpen(span.file.path));
    return { ...item, span: { file, start: span.start, end: span.end } };
  };
  const findings = analysis.findings.map(
    ({ fix, ...finding }): Finding => ({
      ...placed(finding),
      related: finding.related.map(placed),
      callStack: finding.callStack.map(placed),
      ...(fix && { fix: { ...fix, edits: fix.edits.map(placed) } }),
    }),
  );
  const edited = analysis.findings.flatMap(({ fix }) => fix?.edits.map(({ span }) => span.file) ?? []);
  return {
    result: toResult({ ...analysis, findings, failures: analysis.failures.map(placed) }),
    fixedTexts: new Map(edited.map(({ path, text }) => [show(path), text])),
  };
}
