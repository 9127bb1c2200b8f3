// The build graph of one configuration: its actions, what each reads and writes, their order, and where it breaks.

export { graphOf } from "./build-graph.js";
export { affectedBy, type Change, programOfTest, targetsOfTest, type Unfollowed } from "./changes/affected.js";
export { isCodeFile } from "./code-files.js";
export { twinInBuildTree } from "./defects/absent.js";
export type { Reads } from "./defects/classify.js";
export { type Defect, isMarked, unordered, unwrittenBy } from "./defects/defect.js";
export { type UnawaitedHeader, unawaitedExternalHeaders } from "./defects/of-external-headers.js";
export { isMadeForQt } from "./defects/of-targets.js";
export { premisesOfStaleRule, wrapperOf } from "./defects/staleness.js";
export { linksAlong } from "./flags/link-chains.js";
export { FLAG_KINDS, type Flag, type FlagKind, flagsOf, linkLineOf } from "./flags/target-flags.js";
export { checkedInHeadersNamed } from "./headers/checked-in-headers.js";
export { compiledSourcesOf, includePathOf, isCFamily } from "./headers/compile-settings.js";
export { configuredHeadersByDirectory, configuredHeadersNamed } from "./headers/configured-headers.js";
export { builtFilesNamed, scannedFile } from "./headers/header-search.js";
export {
  compilerReads,
  compiles,
  generatesHeaders,
  headersReachedBy,
  type Inclusion,
  isHeader,
  mayBeIncluded,
  missedIncludesOf,
  strayIncludesOf,
} from "./headers/includes.js";
export {
  buildFoldersOf,
  foldersFromPackages,
  type InstalledHeader,
  installedHeadersOf,
  type LostInclude,
  lostIncludesOf,
} from "./headers/installed-headers.js";
export { isNamedAfter, outsideSuppliersOf } from "./headers/outside-headers.js";
export { type Action, actionsOf, isBuildAction, isExternalProject, isStep, runnersOf } from "./order/actions.js";
export {
  type FileEdge,
  fileCycles,
  type OwnFileEdge,
  ownFileCycles,
  type TargetEdge,
  targetCycles,
} from "./order/cycles.js";
export {
  firstAmong,
  hasUnseenOrder,
  isBuiltByDefault,
  runsOrAwaits,
  type SharedGoal,
  sharedGoalOf,
  targetsBuiltByDefault,
  targetsBuiltWith,
  unseenOrderOf,
  waitsFor,
} from "./order/order.js";
export { edgesOf, isTarget, successorsOf, UNSEEN } from "./order/order-graph.js";
export { declarersOfInputs } from "./order/runs-before.js";
export { type Wait, waitsOf } from "./order/waits.js";
export { type ConfigureInput, couldRerunCMake, trackedPaths } from "./reads/configure-inputs.js";
export {
  addingCallOf,
  checkedInSourcesOf,
  commandsOfExternal,
  externalProjects,
  externalSetting,
  librariesTakenFrom,
} from "./reads/external-projects.js";
export type { FirstFile } from "./reads/first-files.js";
export { type Input, inputsOf, isFolder, isTool, mayKnowSourceTree, targetBehind } from "./reads/inputs.js";
export type { InstalledPath } from "./reads/installed-paths.js";
export { hidesSymbols, isPositionIndependent, librariesInside } from "./reads/linked-objects.js";
export { allNeeds, type Need, needsAndGuessesOf } from "./reads/needs.js";
export {
  hasSymbolicMark,
  isNamedLikePlaceholder,
  isNeverWritten,
  isPlaceholder,
  isSymbolic,
} from "./reads/placeholders.js";
export { type PulledFile, pullsFrom, pullsOfStep } from "./reads/pulled-files.js";
export type { FileRead, HeaderRead, ImportRead, OptionRead } from "./reads/reads.js";
export { type Rebuild, type Repetition, type Rewrite, rebuildsOf } from "./reads/rebuilds.js";
export { unknownEntryAmong, upstreamOf } from "./reads/upstream.js";
export { sourceTreeChanges } from "./source-tree-changes.js";
export {
  buildFolders,
  followsUnknownWriter,
  isFolderMissing,
  isFolderUnmade,
  isMadeByStep,
  mayArriveWithFolder,
  possibleMakerOfFolder,
  unknownWriterBefore,
} from "./writes/folders.js";
export {
  builderAbove,
  fillerOf,
  fixedFolderOf,
  type LatePath,
  lateMatchesOf,
  wouldMatch,
} from "./writes/glob-misses.js";
export { isLedTo, placesGivenTo, possibleWritersBehind } from "./writes/unseen-writers.js";
export { isKnown, isNewFile, type Writer, writersOf } from "./writes/writers.js";
