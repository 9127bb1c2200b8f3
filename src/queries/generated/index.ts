// Files that a step writes without declaring them.

export { fillerOf, fixedFolderOf, type LatePath, lateMatchesOf, wouldMatch } from "./glob-misses.js";
export { folderFillers, likelyWritersOfHeader } from "./guessed-headers.js";
export {
  couldBeMadeUnseen,
  declaringKeyword,
  externalProjectsAround,
  filesOfExternalProjects,
  fillersOf,
  fitsPartlyKnownOutput,
  foreignBuilderOf,
  isAbsent,
  isAbsentAtBuild,
  isChosenByHand,
  isExternalProject,
  isMadeByCMake,
  mustBeBuilt,
  possibleWritersBehind,
  type UndeclaredWriter,
  undeclaredFiles,
  undeclaredWritersOf,
} from "./undeclared.js";
