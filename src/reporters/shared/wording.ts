import type { Share } from "../../core/analysis.js";
import { type Finding, isDoubtful, isSafe, type PartialView, SEVERITIES, type Severity } from "../../core/findings.js";

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count} ${count === 1 ? singular : plural}`;
}

/** Without the doubtful ones. */
export function countAt(findings: readonly Finding[], level: Severity): number {
  return findings.filter((finding) => finding.severity === level && !isDoubtful(finding)).length;
}

/** Rounded down, so that 100% means all. */
export function percentOf({ reached, total }: Share): string {
  return `${total === 0 ? 100 : Math.floor((reached * 100) / total)}%`;
}

const PARTIAL_VIEWS: Readonly<Record<PartialView, string>> = {
  sweep: "in code that no configuration reached",
  fragment: "in a fragment that was run by itself",
};

/** What follows the word "seen". */
export function circumstancesOf({ conditions, seenIn }: Pick<Finding, "conditions" | "seenIn">): string {
  return [...(seenIn ? [PARTIAL_VIEWS[seenIn]] : []), ...conditions].join(", ");
}

/** The message, the choices that bring the finding about, and why it is only a note, as a sentence each. */
export function sentencesOf(finding: Pick<Finding, "message" | "conditions" | "seenIn" | "littleHarm">): string[] {
  const { message, littleHarm } = finding;
  const seen = circumstancesOf(finding);
  return [message, ...(seen ? [`Seen ${seen}.`] : []), ...(littleHarm === undefined ? [] : [littleHarm])];
}

/** The same with its doubts, as one text. */
export function messageWithConditions(finding: Finding): string {
  return [...sentencesOf(finding), ...finding.doubts.map(({ reason }) => `Doubtful: ${reason}`)].join(" ");
}

/** For formats that show or keep only the first few. Within a level the order stays. */
export function worstFirst(findings: readonly Finding[]): Finding[] {
  return SEVERITIES.flatMap((level) => findings.filter(({ severity }) => severity === level));
}

export function shorten(text: string, longest: number): string {
  return text.length <= longest ? text : `${text.slice(0, longest - 3).replace(/[\ud800-\udbff]$/, "")}...`;
}

export function asLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

export function countFixes(findings: readonly Finding[]): { fixable: number; fixableAfterReview: number } {
  const fixes = findings.flatMap(({ fix }) => fix ?? []);
  const fixable = fixes.filter(isSafe).length;
  return { fixable, fixableAfterReview: fixes.length - fixable };
}

/** A configuration's description starts with its top folder, which says nothing where it is the repository's. */
export function withoutTopFolder(description: string): string {
  return description.replace(/^\.: /, "");
}
