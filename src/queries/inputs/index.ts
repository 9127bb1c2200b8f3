// What a step or the configure reads, and when it runs again.

export { couldRerunCMake, trackedPaths } from "./configure-inputs.js";
export type { FirstFile } from "./first-files.js";
export { type GeneratorInput, generatorInputsOf } from "./generator-inputs.js";
export { type Input, inputsOf, mayKnowSourceTree, namedFilesOf, toolsRunBy } from "./inputs.js";
export { type NeededFile, namedNeedsOf, pulledNeedsOf } from "./needed-files.js";
export { type PulledFile, pullsFrom, pullsOfStep } from "./pulled-files.js";
export {
  dependsOn,
  hasSymbolicMark,
  isNamedLikePlaceholder,
  isPlaceholder,
  isSymbolic,
  runsAtEveryBuild,
  seemsToRunAtEveryBuild,
} from "./reruns.js";
export { unlistedInputsOf } from "./unlisted-inputs.js";
