// Which kinds of harm earn their rule's level, by their labels.
import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { count, groupBy } from "./figures.js";
import { failsRun } from "./findings.js";

const FEWEST_LABELS = 8;
const LEAST_TRUE = 0.6;

/** The product's own table of lowered kinds, and the reason that their findings give. */
export async function readUnearned() {
  const source = readFileSync(new URL("../../src/evidence/levels/earned.ts", import.meta.url), "utf8");
  const { code } = transformSync(source, { loader: "ts" });
  const { UNEARNED, UNEARNED_REASON } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  return { kinds: UNEARNED, reason: UNEARNED_REASON };
}

/**
 * A row for each rule and kind of harm. Each label comes with today's `findings` at its place. It counts only if one of
 * them fails a run, or would if its kind were not lowered: the others cost nobody a run, whatever the table says.
 */
export function sharesByHarm(labels, { kinds, reason }) {
  const counts = (finding) => !finding.doubtful && (failsRun(finding) || finding.littleHarm === reason);
  const joined = labels.flatMap(({ rule, verdict, findings }) => {
    const finding = findings.find(counts) ?? findings[0];
    return finding ? { name: `${rule} ${finding.harm}`, verdict, isCounted: counts(finding) } : [];
  });
  const groups = groupBy(joined, ({ name }) => name);
  const lowered = Object.entries(kinds).flatMap(([rule, harms]) => harms.map((harm) => `${rule} ${harm}`));
  const rowOf = (name) => {
    const all = groups.get(name) ?? [];
    const counted = all.filter(({ isCounted }) => isCounted);
    const right = count(counted, "verdict", "true");
    const isPoor = counted.length >= FEWEST_LABELS && right / counted.length < LEAST_TRUE;
    const marks = lowered.includes(name) ? ["RESTORE", "lowered"] : ["", "LOWER"];
    return {
      labels: counted.length,
      true: right,
      ...(counted.length > 0 && { "% true": Math.floor((100 * right) / counted.length) }),
      "notes or doubtful": all.length - counted.length,
      mark: marks[Number(isPoor)],
    };
  };
  return Object.fromEntries([...new Set([...groups.keys(), ...lowered])].sort().map((name) => [name, rowOf(name)]));
}
