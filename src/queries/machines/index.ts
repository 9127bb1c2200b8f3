// What differs on another machine, in a parent project or at a second configure.

export { type Difference, firstDifference } from "./build-differences.js";
export { type LateEntry, lateEntries } from "./early-reads.js";
export { BUILD_FOLDER, guessedPathOf } from "./guessed-build-folders.js";
export { propertyInitializedBy, wouldChange } from "./initial-properties.js";
export { isReadAfter, readsVariable, skippedCommandsAfter } from "./later-uses.js";
export { presetKeysOf } from "./preset-variables.js";
export { guardsSearch } from "./remembered-results.js";
export { aliasForUsersOf, projectAround, runsInSubproject, topLevelTestOf } from "./top-directory.js";
