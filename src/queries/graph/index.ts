// Targets, steps and files, and what waits for what.

export { familyOf, generatorsFor, runsBeforeCompiling } from "./build-tools.js";
export { type FileEdge, fileCycles, type OwnFileEdge, ownFileCycles, type TargetEdge, targetCycles } from "./cycles.js";
export { type Dependency, dependenciesOf, linkDependenciesOf, objectDependenciesOf } from "./dependencies.js";
export { type HandMark, handMarks, isKnownAsGenerated, lateFiles, sourceProperty } from "./generated-marks.js";
export { holdersOf, holdingOf, pullsOf, rulesHeldBy, ruleWithMainDependency, stepsOf } from "./holders.js";
export {
  areLanguagesKnown,
  couldEnableLanguages,
  enablingsOf,
  hasUnknownLanguage,
  isEnabledSometimes,
  languagesFor,
  reachesDirectory,
} from "./languages.js";
export { filesThatRelink, type LinkerInput, linkerInputsOf } from "./linker-inputs.js";
export {
  absentFilesLinkedBy,
  interfaceLinksOf,
  isCompiled,
  isLibrary,
  linkedTargets,
  locationsOf,
  ownLinksOf,
  runsLinker,
  suppliersOf,
  targetNamed,
  targetsIn,
} from "./links.js";
export { installedTargetsOf } from "./listed-targets.js";
export {
  isDependencyChecked,
  missingAtCalls,
  missingDependencies,
  missingInExpressions,
  missingInSweep,
  missingLinkItems,
} from "./missing-targets.js";
export { allNeeds, type Need, needsOf } from "./needs.js";
export {
  firstAmong,
  hasUnseenOrder,
  isBuiltByDefault,
  runsOrAwaits,
  type SharedGoal,
  sharedGoalOf,
  targetsBuiltWith,
  unseenOrderOf,
  waitsFor,
} from "./order.js";
export { edgesOf, isTarget, type OrderEdge, type OrderNode, successorsOf, UNSEEN } from "./order-graph.js";
export {
  byproductsOf,
  declaredFiles,
  localProducerOf,
  outputsOf,
  type Producer,
  producersOf,
  productsOfDirectory,
} from "./products.js";
export { absentFile, inOtherCase, similarFile } from "./similar-files.js";
export { absentTarget, meantTarget, similarTargetName } from "./similar-targets.js";
export { exists, placesOf, resolveSource, type SourceUse, sourcesOf } from "./sources.js";
export { targetDirectory, targetFile, targetOfFile, targetOfObjects } from "./target-files.js";
export { couldNameUnseenTarget } from "./unseen.js";
export { isByproductOfTarget, unknownEntryAmong, upstreamOf } from "./upstream.js";
export { isNamedOnce, spelledOutSources } from "./written-sources.js";
