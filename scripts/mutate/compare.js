// The linter's side: what it says of each removal that was judged.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { lintEdits, withScratchFolder } from "../survey/edits.js";
import { BREAKING } from "./verdict.js";

/** What breaks only with Make, or on Windows, would count as a false alarm. */
const SETTINGS = 'platforms = ["linux"]\ngenerators = ["ninja"]\n';

export function breaks({ verdict }) {
  return BREAKING.includes(verdict);
}

export function disagrees(result) {
  return breaks(result) !== (result.outcome === "reported");
}

export function compare(linter, { folder, definitions, removals }) {
  return withScratchFolder((scratch) => {
    const settings = join(scratch, "cmake-lint.toml");
    writeFileSync(settings, SETTINGS);
    return lintEdits(folder, removals, (copy) => linter.findings(copy, ["--config", settings, ...definitions]));
  });
}
