import type { Analysis } from "../core/analysis.js";
import { show } from "../core/display.js";
import { type Failure, type Finding, SEVERITIES } from "../core/findings.js";
import type { Span } from "../core/source.js";
import { printable } from "./shared/escape.js";
import { paletteFor } from "./shared/palette.js";
import { anchorOf, isInRepository, printablePlace, regionOf } from "./shared/places.js";
import { asLines, messageWithConditions, shorten, worstFirst } from "./shared/wording.js";
import { summaryLines } from "./text/summary.js";

const LONGEST_MESSAGE = 4096;
const SHOWN_OF_EACH_LEVEL = 10;

function placeProperties(span: Span | undefined): Record<string, string | number> {
  if (!span || !isInRepository(span)) return {};
  const { startLine, endLine, startColumn, endColumn } = regionOf(span);
  const lines = { file: show(span.file.path), line: startLine, endLine };
  return startLine === endLine ? { ...lines, col: startColumn, endColumn } : lines;
}

function command(name: string, title: string, span: Span | undefined, lines: readonly string[]): string {
  const properties = Object.entries({ ...placeProperties(span), title }).map(
    ([key, value]) => `${key}=${printable(String(value)).replace(/[%:,]/g, encodeURIComponent)}`,
  );
  const message = shorten(lines.map(printable).join("\n"), LONGEST_MESSAGE);
  return `::${name} ${properties.join(",")}::${message.replace(/[%\n]/g, encodeURIComponent)}`;
}

/** The message repeats the place, because the log shows nothing else of an annotation. */
function annotation(finding: Finding): string {
  const { severity, rule, span, related, callStack, help } = finding;
  return command(severity === "note" ? "notice" : severity, rule, anchorOf(finding), [
    `${printablePlace(span)}: ${messageWithConditions(finding)} [${rule}]`,
    `help: ${help}`,
    ...[...related, ...callStack].map((other) => `${printablePlace(other.span)}: ${other.label}`),
  ]);
}

function failureAnnotation({ message, span }: Failure): string {
  return command("error", "cmake-lint could not finish", span, [
    span ? `${printablePlace(span)}: ${message}` : message,
  ]);
}

export function formatGithub(analysis: Analysis): string {
  const { findings, failures } = analysis;
  const isOverflowing = SEVERITIES.some(
    (level) => findings.filter(({ severity }) => severity === level).length > SHOWN_OF_EACH_LEVEL,
  );
  return asLines([
    ...failures.map(failureAnnotation),
    ...analysis.caveats.map((caveat) => command("warning", "cmake-lint", undefined, [caveat])),
    ...worstFirst(findings).map(annotation),
    ...summaryLines(analysis, paletteFor(false)),
    ...(isOverflowing ? [`GitHub annotates only ${SHOWN_OF_EACH_LEVEL} of each level. This log has them all.`] : []),
  ]);
}
