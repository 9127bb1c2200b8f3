import type { Reproduction, ShellName } from "../../core/findings.js";
import { hasHole } from "../../core/holes.js";
import { SOURCE_ROOT } from "../../core/paths.js";
import type { Claim } from "../../evidence/shared/claim.js";
import type { Generator } from "../../model/demonstration.js";
import { type Choice, concerns, Topic } from "../../model/origins.js";
import { trialOf } from "./builds.js";
import { configureCommand, generatorFor } from "./configure.js";
import { configuresOutside } from "./harm.js";

/** What shows on Linux shows on Windows too, unless a test of the platform leads there or it takes Make. */
function shellsFor({ model, calls }: Claim, generator: Generator): ShellName[] {
  const onWindows: ShellName[] = generator === "Unix Makefiles" ? [] : ["cmd"];
  if (model.configuration.host === "windows") return onWindows;
  const testsPlatform = calls.some(
    ({ guard, expansions }) =>
      concerns(guard, Topic.platform) || expansions.some(({ origin }) => concerns(origin, Topic.platform)),
  );
  return testsPlatform ? ["sh"] : ["sh", ...onWindows];
}

/**
 * The commands by which real CMake shows a claim, given the choices that it needs.
 * Nothing where they cannot be told, or could do harm.
 */
export function reproductionOf(claim: Claim, choices: readonly Choice[]): Reproduction | undefined {
  const { model, report } = claim;
  const { configuration } = model;
  if (!report.shownBy || configuration.kind !== "project" || configuration.host === "macos") return undefined;
  if (configuresOutside(model)) return undefined;
  const trial = trialOf(model, report.shownBy);
  const generator = trial && generatorFor(claim, trial.generator);
  const configure = generator && configureCommand(claim, choices, generator);
  if (!configure) return undefined;
  const commands = [configure, ...trial.commands];
  if (commands.flat().some(hasHole)) return undefined;
  return { sourceRoot: SOURCE_ROOT, shells: shellsFor(claim, generator), commands, expected: trial.expected };
}
