import type { Reproduction } from "../../core/findings.js";
import { hasHole } from "../../core/holes.js";
import { SOURCE_ROOT } from "../../core/paths.js";
import type { Claim } from "../../evidence/shared/claim.js";
import type { Choice } from "../../model/origins.js";
import { trialOf } from "./builds.js";
import { configureCommand, generatorFor } from "./configure.js";
import { configuresOutside } from "./harm.js";

/**
 * The commands by which real CMake shows a claim, given the choices that it needs.
 * Nothing where they cannot be told, or could do harm.
 */
export function reproductionOf(claim: Claim, choices: readonly Choice[]): Reproduction | undefined {
  const { model, report } = claim;
  const { configuration } = model;
  if (!report.shownBy || configuration.kind !== "project" || configuration.host !== "linux") return undefined;
  if (configuresOutside(model)) return undefined;
  const trial = trialOf(model, report.shownBy);
  const generator = trial && generatorFor(claim, trial.generator);
  const configure = generator && configureCommand(claim, choices, generator);
  if (!configure) return undefined;
  const commands = [configure, ...trial.commands];
  return commands.flat().some(hasHole) ? undefined : { sourceRoot: SOURCE_ROOT, commands, expected: trial.expected };
}
