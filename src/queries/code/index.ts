// What the project's code says: its assignments, names and calls.

export { assignmentsOf } from "./assignments.js";
export { isForeignFile } from "./foreign-code.js";
export { configuredUseOf, type GlobUse, globsBehind, isFiltered, usesOfGlob } from "./glob-uses.js";
export { callChainOf, callsNamed, isBelow } from "./named-calls.js";
export { outsideSwitchOf, runsByOutsideSwitch } from "./outside-switch.js";
export { respelledResultsOf } from "./package-results.js";
export { projectFilesByName } from "./project-files.js";
export { lineInTemplate, templatesByResult } from "./templates.js";
export { isNamedNowhere, wordNaming } from "./unnamed-sources.js";
export { fitsComputedName, isParsedArgument, mentionsOf } from "./variable-mentions.js";
export {
  isSurelyCMakeVariable,
  similarCMakeVariable,
  similarUnsetVariable,
  similarVariables,
  similarWrittenVariable,
} from "./variable-typos.js";
export { reachesOlderCMake } from "./version-guards.js";
export { commandsAfter, commandsBefore } from "./written-commands.js";
export { possibleTargetNames, writtenDefinitions, writtenTargetNames } from "./written-names.js";
