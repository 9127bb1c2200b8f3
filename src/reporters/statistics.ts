import type { Analysis, Share, UnreachedPart } from "../core/analysis.js";
import { groupBy } from "../core/graphs.js";
import { spanKey } from "../core/source.js";
import { printable } from "./shared/escape.js";
import { printablePlace } from "./shared/places.js";
import { asLines, counted, percentOf } from "./shared/wording.js";

const MOST_LISTED = 15;

function share(of: Share): string {
  return `${of.reached} of ${of.total}${of.total > 0 ? ` (${percentOf(of)})` : ""}`;
}

function list(title: string, items: readonly string[], most = Infinity): string[] {
  const rest = items.length > most ? [`  and ${items.length - most} more`] : [];
  return [`${title}: ${items.length}`, ...items.slice(0, most).map((item) => `  - ${item}`), ...rest];
}

function describePart({ span, commands, way, isWholeFile }: UnreachedPart): string {
  const otherwise = isWholeFile ? "no configuration runs this file" : "no choice is known to lead here";
  return `${printablePlace(span)}: ${counted(commands, "command")}; ${way ? `try it ${printable(way)}` : otherwise}`;
}

/** Those that hold back the most findings come first. */
function gapLines({ statistics: { gaps }, doubtful }: Analysis): string[] {
  const blamed = doubtful.flatMap(({ doubts }) => [
    ...new Set(doubts.flatMap(({ span }) => (span ? spanKey(span) : []))),
  ]);
  const byPlace = groupBy(blamed, (place) => place);
  return gaps
    .map(({ span, label }) => ({ span, label, count: byPlace.get(spanKey(span))?.length ?? 0 }))
    .sort((left, right) => right.count - left.count)
    .map(({ span, label, count }) => {
      const cost = count > 0 ? ` (holds back ${counted(count, "finding")})` : "";
      return `${printablePlace(span)}: ${printable(label)}${cost}`;
    });
}

/** What `--stats` prints: how much of the project was seen, what was not, and where the time went. */
export function formatStatistics(analysis: Analysis): string {
  const { statistics, findings } = analysis;
  const { files, configurations, commands, customCommands, search, unseen, excludedFiles, milliseconds } = statistics;
  const byRule = [...groupBy(findings, ({ rule }) => rule)].sort(([, left], [, right]) => right.length - left.length);
  const untried = search.untriedChoices.map(({ span, label }) => `${printablePlace(span)}: ${printable(label)}`);
  return asLines([
    `Files: ${files}`,
    `Commands reached: ${share(commands)}`,
    `Custom commands reached: ${share(customCommands)}`,
    ...list("Configurations", configurations.map(printable)),
    `Runs: ${search.runs}, of ${counted(search.commandsRun, "command")}`,
    ...list("Untried presets and toolchain files", search.untriedSetups.map(printable), MOST_LISTED),
    ...list("Untried choices", untried, MOST_LISTED),
    ...list("Unreached parts", search.unreached.map(describePart), MOST_LISTED),
    ...list("Gaps", gapLines(analysis)),
    ...list("Packages that were not read", unseen.packages.map(printable), MOST_LISTED),
    ...list("Programs with unknown effects", unseen.programs.map(printable), MOST_LISTED),
    ...list("Excluded or third-party files", excludedFiles.map(printable), MOST_LISTED),
    `Findings: ${findings.length}`,
    ...byRule.map(([rule, { length }]) => `  - ${rule}: ${length}`),
    "Time:",
    ...[...milliseconds].map(([phase, time]) => `  - ${phase}: ${Math.round(time)} ms`),
  ]);
}
