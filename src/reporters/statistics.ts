import type { Analysis, Share, UnreachedPart } from "../core/analysis.js";
import { groupBy, groupsOf } from "../core/graphs.js";
import { spanKey } from "../core/source.js";
import { printable } from "./shared/escape.js";
import { printablePlace } from "./shared/places.js";
import { asLines, counted, percentOf, withoutTopFolder } from "./shared/wording.js";

const MOST_LISTED = 15;

function share(of: Share): string {
  return `${of.reached} of ${of.total}${of.total > 0 ? ` (${percentOf(of)})` : ""}`;
}

function list(title: string, items: readonly string[], most = Infinity): string[] {
  const rest = items.length > most ? [`  and ${items.length - most} more`] : [];
  return [`${title}: ${items.length}`, ...items.slice(0, most).map((item) => `  - ${item}`), ...rest];
}

function describePart({ span, commands, way, isWholeFile }: UnreachedPart): string {
  const otherwise = isWholeFile ? "no configuration runs this file" : "no option or platform is known to lead here";
  return `${printablePlace(span)}: ${counted(commands, "command")}; ${way ? `try it ${printable(way)}` : otherwise}`;
}

/** Those that hold back the most findings come first. What is missed in many places is listed once. */
function gapLines({ statistics: { gaps }, doubtful }: Analysis): string[] {
  const blamed = doubtful.flatMap(({ doubts }) => [
    ...new Set(doubts.flatMap(({ span }) => (span ? spanKey(span) : []))),
  ]);
  const byPlace = groupBy(blamed, (place) => place);
  const countOf = (places: typeof gaps): number =>
    places.reduce((sum, { span }) => sum + (byPlace.get(spanKey(span))?.length ?? 0), 0);
  return groupsOf(gaps, ({ label }) => label)
    .map((places) => ({ ...places[0], others: places.length - 1, count: countOf(places) }))
    .sort((left, right) => right.count - left.count)
    .map(({ span, label, others, count }) => {
      const cost = count > 0 ? ` (holds back ${counted(count, "finding")})` : "";
      const elsewhere = others > 0 ? `, and in ${counted(others, "other place")}` : "";
      return `${printablePlace(span)}: ${printable(label)}${elsewhere}${cost}`;
    });
}

/** What `--stats` prints: how much of the project was seen, what was not, and where the time went. */
export function formatStatistics(analysis: Analysis): string {
  const { statistics, findings } = analysis;
  const { files, configurations, commands, customCommands, search, unseen, excludedFiles, milliseconds } = statistics;
  const byRule = [...groupBy(findings, ({ rule }) => rule)].sort(([, left], [, right]) => right.length - left.length);
  const untried = search.untriedChoices.map(
    ({ span, label }) => `${printablePlace(span)} would run ${printable(label)}`,
  );
  return asLines([
    `Files: ${files}`,
    `Commands reached: ${share(commands)}`,
    `Custom commands reached: ${share(customCommands)}`,
    ...list("Configurations", configurations.map(withoutTopFolder).map(printable)),
    `Runs: ${search.runs}, which took ${counted(search.commandsRun, "command")} in all`,
    ...list(
      "Untried presets and toolchain files",
      search.untriedSetups.map(withoutTopFolder).map(printable),
      MOST_LISTED,
    ),
    ...list("Untried choices", untried, MOST_LISTED),
    ...list("Unreached parts", search.unreached.map(describePart), MOST_LISTED),
    ...list("Code that could not be seen", gapLines(analysis)),
    ...list("Packages that were not read", unseen.packages.map(printable), MOST_LISTED),
    ...list("Programs with unknown effects", unseen.programs.map(printable), MOST_LISTED),
    ...list("Excluded or third-party files", excludedFiles.map(printable), MOST_LISTED),
    `Findings: ${findings.length}`,
    ...byRule.map(([rule, { length }]) => `  - ${rule}: ${length}`),
    "Time:",
    ...[...milliseconds].map(([phase, time]) => `  - ${phase}: ${Math.round(time)} ms`),
  ]);
}
