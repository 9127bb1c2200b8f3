import type { Analysis } from "../../core/analysis.js";
import { isDoubtful } from "../../core/findings.js";
import { counted } from "./wording.js";

function some(count: number, singular: string, plural: string): string[] {
  return count > 0 ? [counted(count, singular, plural)] : [];
}

/** What `--stats` tells more about. */
function uncheckedParts({ commands, unseen, givenUp, excludedFiles }: Analysis["statistics"]): string[] {
  const unreached = commands.total - commands.reached;
  return [
    ...(unreached > 0 ? [`${unreached} of ${counted(commands.total, "command")} (not reached)`] : []),
    ...some(unseen.packages.length, "package (not read)", "packages (not read)"),
    ...some(unseen.programs.length, "program (effects unknown)", "programs (effects unknown)"),
    ...some(unseen.otherPlaces, "place with unknown code or values", "places with unknown code or values"),
    ...some(givenUp, "place that took too much work", "places that took too much work"),
    ...some(excludedFiles.length, "excluded or third-party file", "excluded or third-party files"),
  ];
}

/** One sentence on what the run does not vouch for, and perhaps one on how to learn more. Neither quotes the project. */
export function uncheckedSentences({ findings, doubtful, statistics }: Analysis): string[] {
  const listed = uncheckedParts(statistics);
  const heldBack = findings.some(isDoubtful) ? 0 : doubtful.length;
  const parts = [
    ...listed,
    ...some(statistics.uncheckedFiles, "file that could not be read", "files that could not be read"),
    ...some(heldBack, "possible finding (not confirmed)", "possible findings (not confirmed)"),
  ];
  if (parts.length === 0) return ["Not checked: the build itself. Every command was reached, but nothing was built."];
  const flags = [
    ...(listed.length > 0 ? ["--stats to list what was not checked"] : []),
    ...(heldBack > 0 ? ["--doubtful to see the possible findings"] : []),
  ];
  return [
    `Not checked, or only in part: ${parts.join(", ")}.`,
    ...(flags.length > 0 ? [`Add ${flags.join(", or ")}.`] : []),
  ];
}
