// Targets, steps and files, and what waits for what.

export { familyOf, generatorsFor, runsBeforeCompiling } from "./build-tools.js";
export {
  type Dependency,
  dependenciesOf,
  linkDependenciesOf,
  namesAsDependency,
  objectDependenciesOf,
} from "./dependencies.js";
export { handMarks, isKnownAsGenerated, lateFiles, sourceProperty } from "./generated-marks.js";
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
export {
  absentFilesLinkedBy,
  interfaceLinksOf,
  isArchive,
  isCompiled,
  isLibrary,
  type Links,
  librariesThatGive,
  libraryNamed,
  linkedTargets,
  linksPassedOn,
  locationsOf,
  ownLinksOf,
  runsLinker,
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
export { linksByItem, type NamedLink, namedLinks, spellingsOf, waysToItem } from "./named-links.js";
export {
  byproductsOf,
  declaredFiles,
  localProducerOf,
  outputsOf,
  type Producer,
  producersOf,
  productsOfDirectory,
} from "./products.js";
export { absentFile, inOtherCase, movedFile, similarFile } from "./similar-files.js";
export { absentTarget, meantTarget, similarTargetName } from "./similar-targets.js";
export { exists, placesOf, resolveSource, type SourceUse, sourcesOf, suppliersOfSources } from "./sources.js";
export { targetDirectory, targetFile, targetOfFile, targetOfObjects } from "./target-files.js";
export { couldBeUnseenDependency, couldNameUnseenTarget, unseenSetterOf } from "./unseen.js";
export { isNamedOnce, spelledOutSources } from "./written-sources.js";
