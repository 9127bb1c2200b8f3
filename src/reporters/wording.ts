import type { Share } from "../core/analysis.js";
import { type Finding, isDoubtful, SEVERITIES, type Severity } from "../core/findings.js";
import { addTo } from "../core/graphs.js";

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

/** The message, the choices that bring the finding about, and why it is only a note. */
export function messageWithConditions({ message, conditions, littleHarm, doubts }: Finding): string {
  return [
    message,
    ...(conditions.length > 0 ? [`Seen ${conditions.join(", ")}.`] : []),
    ...(littleHarm === undefined ? [] : [littleHarm]),
    ...doubts.map(({ reason }) => `Doubtful: ${reason}`),
  ].join(" ");
}

/** For formats that show or keep only the first few. Within a level the order stays. */
export function worstFirst(findings: readonly Finding[]): Finding[] {
  return SEVERITIES.flatMap((level) => findings.filter(({ severity }) => severity === level));
}

export function shorten(text: string, longest: number): string {
  return text.length <= longest ? text : `${text.slice(0, longest - 3).replace(/[\ud800-\udbff]$/, "")}...`;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

export function asLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}
