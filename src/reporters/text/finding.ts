import type { Doubt, Finding, LabelledSpan, OfferedFix } from "../../core/findings.js";
import { lineOf } from "../../core/positions.js";
import type { Span } from "../../core/source.js";
import { printable } from "../shared/escape.js";
import type { ReportOptions } from "../shared/options.js";
import type { Paint, Palette } from "../shared/palette.js";
import { printablePlace } from "../shared/places.js";
import { spellReproduction } from "../shared/reproduction.js";
import { circumstancesOf, counted } from "../shared/wording.js";
import { excerptOf } from "./excerpt.js";

const MOST_RELATED = 5;
const MOST_CALLS = 6;

export interface TextStyle extends ReportOptions {
  readonly palette: Palette;
}

function excerptLines(span: Span, gutter: number, underline: Paint, { faint }: Palette): string[] {
  const { line, text, indent, width } = excerptOf(span);
  return [
    `${faint(`${String(line).padStart(gutter)} |`)} ${text}`.trimEnd(),
    `${faint(`${" ".repeat(gutter)} |`)} ${" ".repeat(indent)}${underline("^".repeat(width))}`,
  ];
}

function noteLine({ span, label }: LabelledSpan, { palette, workingDirectory }: TextStyle): string {
  return `${printablePlace(span, workingDirectory)}: ${palette.note("note:")} ${printable(label)}`;
}

function leftOut(all: readonly unknown[], shown: readonly unknown[], noun: string, { faint }: Palette): string[] {
  return all.length > shown.length ? [faint(`  and ${counted(all.length - shown.length, noun)}`)] : [];
}

function doubtLines({ code, reason, settle, span }: Doubt, { palette, workingDirectory }: TextStyle): string[] {
  const place = span ? `${printablePlace(span, workingDirectory)}: ` : "";
  return [
    `  ${palette.note("doubt:")} ${place}${printable(reason)} ${palette.faint(`[${code}]`)}`,
    `    ${palette.note("to settle it:")} ${printable(settle)}`,
  ];
}

function reproductionLines(finding: Finding, { palette, workingDirectory }: TextStyle): string[] {
  const spelled = spellReproduction(finding, workingDirectory);
  if (!spelled) return [];
  return [
    `  ${palette.note("reproduce:")} ${spelled.command}`,
    `    ${palette.note("you will see:")} ${printable(spelled.expected)}`,
  ];
}

function fixLine({ title, risk }: OfferedFix, { palette }: TextStyle): string {
  if (risk === undefined) return `  ${palette.good("--fix:")} ${printable(title)}`;
  return `  ${palette.good("--fix --unsafe-fixes:")} ${printable(`${title}. ${risk}`)}`;
}

/** One finding in full: a line in compiler form, its excerpt, the other places, the calls, and what to do. */
export function findingLines(finding: Finding, style: TextStyle): string[] {
  const { palette, unfold, workingDirectory } = style;
  const { span, severity, littleHarm, fix } = finding;
  const seen = circumstancesOf(finding);
  const related = unfold ? finding.related : finding.related.slice(0, MOST_RELATED);
  const calls = unfold ? finding.callStack : finding.callStack.slice(0, MOST_CALLS);
  const lastLine = [finding, ...related].reduce((last, at) => Math.max(last, lineOf(at.span.file, at.span.start)), 1);
  const gutter = String(lastLine).length + 2;
  const headline = [
    palette.strong(`${printablePlace(span, workingDirectory)}:`),
    palette[severity](`${severity}:`),
    palette.strong(printable(finding.message)),
    palette.faint(`[${finding.rule}]`),
  ];
  return [
    headline.join(" "),
    ...excerptLines(span, gutter, palette[severity], palette),
    ...related.flatMap((other) => [noteLine(other, style), ...excerptLines(other.span, gutter, palette.note, palette)]),
    ...leftOut(finding.related, related, "more place", palette),
    ...calls.map((call) => noteLine(call, style)),
    ...leftOut(finding.callStack, calls, "outer call", palette),
    ...(seen ? [`  ${palette.note("seen:")} ${printable(seen)}`] : []),
    ...(littleHarm === undefined ? [] : [`  ${palette.note("only a note:")} ${printable(littleHarm)}`]),
    ...finding.doubts.flatMap((doubt) => doubtLines(doubt, style)),
    `  ${palette.good("help:")} ${printable(finding.help)}`,
    ...(fix ? [fixLine(fix, style)] : []),
    ...reproductionLines(finding, style),
  ];
}
