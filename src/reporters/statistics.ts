import type { Analysis, Share } from "../core/analysis.js";
import { printable } from "./escape.js";
import { printablePlace } from "./places.js";
import { asLines, groupBy, percentOf } from "./wording.js";

function share(of: Share): string {
  return `${of.reached} of ${of.total}${of.total > 0 ? ` (${percentOf(of)})` : ""}`;
}

/** What `--stats` prints: how much of the project was seen, and where the time went. */
export function formatStatistics({ statistics, findings }: Analysis): string {
  const { files, configurations, commands, customCommands, gaps, milliseconds } = statistics;
  const byRule = [...groupBy(findings, ({ rule }) => rule)].sort(([, left], [, right]) => right.length - left.length);
  return asLines([
    `Files: ${files}`,
    `Commands reached: ${share(commands)}`,
    `Custom commands reached: ${share(customCommands)}`,
    `Configurations: ${configurations.length}`,
    ...configurations.map((description) => `  - ${printable(description)}`),
    `Gaps: ${gaps.length}`,
    ...gaps.map(({ span, label }) => `  - ${printablePlace(span)}: ${printable(label)}`),
    `Findings: ${findings.length}`,
    ...byRule.map(([rule, { length }]) => `  - ${rule}: ${length}`),
    "Time:",
    ...[...milliseconds].map(([phase, time]) => `  - ${phase}: ${Math.round(time)} ms`),
  ]);
}
