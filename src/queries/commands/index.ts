// What the command lines of steps and processes run, read and write.

export { scriptsRunIn } from "./checked-in-scripts.js";
export { commandsOf, joinQuoted, workingDirectoryOf } from "./command-lines.js";
export {
  type CommandUse,
  commandUses,
  evaluatedLines,
  invocationsByLine,
  invocationsIn,
  invocationsOfUse,
  isGuardedBy,
  isOwnWord,
  leadsToShell,
} from "./command-uses.js";
export {
  couldWrite,
  declaredBy,
  effectsOf,
  effectsOfInvocations,
  lastingWrites,
  targetDirectories,
} from "./effects.js";
export { type EvaluatedValues, evaluatedValues } from "./evaluated-values.js";
export { outputKindOf, pinningOf, targetGuessedBy, withoutBuildType } from "./guessed-paths.js";
export { folderBuiltBy, isManifest, looksLikeOtherProject } from "./nested-builds.js";
export { invocationsOfProcess } from "./program-effects.js";
export { programsRunBy } from "./programs-run.js";
export { type ReparsedText, refusesSpaces, reparsedPathsOf } from "./reparsed-paths.js";
export { type ScriptUse, scriptUses } from "./script-uses.js";
export { mistakenFoldersOf, unsetVariablesOf } from "./script-variables.js";
export { generatedText, scriptCallOf, scriptRunOf } from "./scripts.js";
export { givesVaryingResults } from "./varying-results.js";
