// Which choices, platforms and outside setups a call rests on.

export { isAlwaysReached, isFatalMessage, stopsOf } from "./certain-stops.js";
export { variableSetUnseen } from "./empty-values.js";
export {
  areAlternativeChoices,
  awaitsUserValue,
  flippedChoicesAt,
  flippedOptionsAt,
  hasBranchForBoth,
  isGuessedToBeTarget,
  isInFolderAddedTwice,
  lacksSomething,
  MOST_STEPS,
  missesValueSetElsewhere,
  namesBlankSetting,
  replacesOtherOption,
  restsOnInnerState,
} from "./flipped-choices.js";
export { isKeptFromInSourceBuild } from "./in-source-builds.js";
export { isUnintendedPlatform } from "./intended-platforms.js";
export { declaresOption, optionsOf, switchesOf } from "./options.js";
export { comesWithSetup, isSetupFile, partLeftToSetup } from "./outside-setup.js";
export { buildsInSource, hasWord, profileOf } from "./profile.js";
export { asksSomethingElse, isSearch } from "./reused-results.js";
export { isLeftToUser } from "./supplied-files.js";
export { buildsOnlyOnWindows } from "./windows-only.js";
