import type { Analysis } from "../../core/analysis.js";
import { type Finding, failsRun } from "../../core/findings.js";
import { groupBy } from "../../core/graphs.js";
import { lineOf } from "../../core/positions.js";
import { printable } from "../shared/escape.js";
import type { ReportOptions } from "../shared/options.js";
import { paletteFor } from "../shared/palette.js";
import { printablePath, printablePlace } from "../shared/places.js";
import { asLines, counted, worstFirst } from "../shared/wording.js";
import { findingLines, type TextStyle } from "./finding.js";
import { summaryLines } from "./summary.js";

/** A report with more errors and warnings is long, and is folded. */
const FEW = 15;
/** More notes are only counted. A small project with one example of each of the six pitfalls shows them all. */
const FEW_NOTES = 6;
const SHOWN_OF_EACH_RULE = 3;
const MOST_LISTED_FILES = 25;
const MOST_LISTED_LINES = 12;

type Paragraph = readonly string[];
type RuleFindings = readonly [rule: string, findings: readonly Finding[]];

function placeList([rule, findings]: RuleFindings, { palette, workingDirectory }: TextStyle): Paragraph {
  const files = [...groupBy(findings, ({ span }) => printablePath(span.file, workingDirectory))];
  const rows = files.slice(0, MOST_LISTED_FILES).map(([path, inFile]) => {
    const lines = [...new Set(inFile.map(({ span }) => lineOf(span.file, span.start)))];
    return `  ${path}:${lines.slice(0, MOST_LISTED_LINES).join(", ")}${lines.length > MOST_LISTED_LINES ? ", ..." : ""}`;
  });
  if (files.length > rows.length) rows.push(`  and in ${counted(files.length - rows.length, "more file")}`);
  return [palette.strong(`${findings.length} more of [${rule}]:`), ...rows];
}

function countedNotes([rule, notes]: RuleFindings, { rules }: Analysis, { palette }: TextStyle): string {
  const summary = rules.find(({ id }) => id === rule)?.summary;
  return [palette.note(`${counted(notes.length, "note")}:`), summary, palette.faint(`[${rule}]`)]
    .filter(Boolean)
    .join(" ");
}

function foldedParagraphs(findings: readonly Finding[], style: TextStyle): Paragraph[] {
  return [...groupBy(worstFirst(findings), ({ rule }) => rule)].flatMap(([rule, ofRule]) => [
    ...ofRule.slice(0, SHOWN_OF_EACH_RULE).map((finding) => findingLines(finding, style)),
    ...(ofRule.length > SHOWN_OF_EACH_RULE ? [placeList([rule, ofRule.slice(SHOWN_OF_EACH_RULE)], style)] : []),
  ]);
}

export function formatText(analysis: Analysis, options: ReportOptions): string {
  const style = { ...options, palette: paletteFor(options.color) };
  const inFull = (findings: readonly Finding[]): Paragraph[] => findings.map((each) => findingLines(each, style));
  // Notes that fail the run are not advice, and the reader must be told where they are.
  const isAdvice = ({ severity }: Finding): boolean =>
    severity === "note" && (options.showsNotes || options.failOn !== "note");
  const [notes, problems] = [analysis.findings.filter(isAdvice), analysis.findings.filter((each) => !isAdvice(each))];
  const isLong = problems.length > FEW;
  const isFolded = isLong && !options.unfold;
  const countsNotes = notes.length > FEW_NOTES && !options.unfold && !options.showsNotes;
  const paragraphs = isFolded
    ? [...foldedParagraphs(problems, style), ...inFull(countsNotes ? [] : notes)]
    : inFull(countsNotes ? problems : analysis.findings);
  const summary = summaryLines(analysis, style.palette);
  if (countsNotes) {
    paragraphs.push(
      Array.from(
        groupBy(notes, ({ rule }) => rule),
        (ofRule) => countedNotes(ofRule, analysis, style),
      ),
    );
    summary.push("The notes are advice and do not fail the run, so they are only counted. Add --notes to see them.");
  }
  if (isFolded)
    summary.push("This report is shortened. Add --all to see every finding, or --select RULE for those of one rule.");
  if (isLong && failsRun(analysis.findings, options.failOn))
    summary.push("To fail only on new findings, start with --write-baseline. To switch a rule off, use --ignore RULE.");
  return [...paragraphs, summary].map(asLines).join("\n");
}

/** Why the analysis is incomplete, for standard error. */
export function formatFailures({ failures }: Pick<Analysis, "failures">, workingDirectory?: string): string {
  return asLines(
    failures.map(
      ({ span, message }) =>
        `cmake-lint: ${span ? `${printablePlace(span, workingDirectory)}: ` : ""}${printable(message)}`,
    ),
  );
}
