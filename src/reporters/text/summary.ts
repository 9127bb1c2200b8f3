import type { Analysis, HiddenFindings } from "../../core/analysis.js";
import { isDoubtful, SEVERITIES } from "../../core/findings.js";
import { printable } from "../shared/escape.js";
import type { Palette } from "../shared/palette.js";
import { uncheckedSentences } from "../shared/unchecked.js";
import { countAt, counted, countFixes } from "../shared/wording.js";

const QUICK = "A quick run: only the named files were checked.";

function totalsLine({ findings, statistics }: Analysis, palette: Palette): string {
  const totals = SEVERITIES.flatMap((level) => {
    const count = countAt(findings, level);
    return count === 0 ? [] : [palette[level](counted(count, level))];
  });
  const tried = counted(statistics.configurations.length, "combination");
  const scope = `${counted(statistics.files, "CMake file")}, checked with ${tried} of options and platform`;
  return `${totals.join(", ") || palette.strong("No findings")} in ${scope}.`;
}

function hiddenLines({
  excluded,
  suppressed,
  baselined,
  older,
  staleBaselineEntries: stale,
}: HiddenFindings): string[] {
  const parts = [
    excluded > 0 && `${excluded} in excluded paths`,
    suppressed > 0 && `${suppressed} suppressed`,
    baselined > 0 && `${baselined} in the baseline`,
    older > 0 && `${older} from before the change`,
  ].filter(Boolean);
  const staleEntries = counted(stale, "baseline entry is", "baseline entries are");
  return [
    ...(parts.length > 0 ? [`Hidden: ${parts.join(", ")}.`] : []),
    ...(stale > 0 ? [`${staleEntries} no longer needed: run --write-baseline again.`] : []),
  ];
}

function fixLines(findings: Analysis["findings"]): string[] {
  const { fixable, fixableAfterReview: unsafe } = countFixes(findings);
  const ways = [
    fixable > 0 && `${counted(fixable, "finding")} can be fixed with --fix`,
    unsafe > 0 &&
      `${fixable > 0 ? `${unsafe} more` : `${counted(unsafe, "finding")} can be fixed`} with --fix --unsafe-fixes`,
  ].filter(Boolean);
  return ways.length > 0 ? [`${ways.join(", and ")}; --diff shows how.`] : [];
}

export function summaryLines(analysis: Analysis, palette: Palette): string[] {
  const { findings, failures, hidden, statistics } = analysis;
  const doubtful = findings.filter(isDoubtful).length;
  const incomplete = `The analysis is incomplete (${counted(failures.length, "failure")}), so findings may be missing.`;
  return [
    totalsLine(analysis, palette),
    ...uncheckedSentences(analysis),
    ...(doubtful > 0 ? [`The ${counted(doubtful, "doubtful finding")} shown cannot fail the run.`] : []),
    ...(statistics.search.isQuick ? [QUICK] : []),
    ...hiddenLines(hidden),
    ...analysis.caveats.map((caveat) => palette.warning(printable(caveat))),
    ...fixLines(findings),
    ...(failures.length > 0 ? [palette.error(incomplete)] : []),
  ];
}
