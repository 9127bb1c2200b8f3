// What every lint rule needs: its definition, premises, the records, and the words for values and paths.

export { quote, show } from "../../core/display.js";
export { asHole, hasHole, hasUnknownLength, replaceHoles } from "../../core/holes.js";
export {
  BUILD_ROOT,
  extensionOf,
  foldersUpFrom,
  isAbsolute,
  isInSourceOrBuildTree,
  isWithin,
  moduleNameOf,
  nameOf,
  normalize,
  parentOf,
  relative,
  resolve,
  SOURCE_ROOT,
  withoutExtension,
} from "../../core/paths.js";
export { answeredFromText, answeredOnce, answeredPer } from "../../model/answers.js";
export { type Ban, isExcepted, type Pattern } from "../../model/bans.js";
export { type Argument, Call, callOf, type Place, withValue } from "../../model/call.js";
export type {
  Check,
  Configuration,
  Directory,
  EnabledLanguage,
  Gap,
  GeneratedFile,
  Glob,
  ModuleInput,
  Process,
  PropertyWrite,
  Replay,
  Test,
  UnparsedArgument,
  UnsetRead,
} from "../../model/configuration.js";
export { type Demonstration, REFUSED } from "../../model/demonstration.js";
export { type Harm, harmless } from "../../model/harm.js";
export type { Export, ExportedTarget, InstalledFile, InstallRule } from "../../model/installation.js";
export { type KeywordGroup, Keywords, partsOf } from "../../model/keywords.js";
export type { Model } from "../../model/model.js";
export {
  concerns,
  type Guard,
  guardsOf,
  idOf,
  type Origin,
  originsOf,
  type Source,
  Topic,
  variableOf,
} from "../../model/origins.js";
export type { PathUse } from "../../model/path-use.js";
export { callAt, nameSpanOf, spanAt } from "../../model/places.js";
export { type Absence, type Guess, hasGuess, type Premise, surest, surestOf, unknownIf } from "../../model/premises.js";
export type { Report, ReportPlace, SpanPlace } from "../../model/report.js";
export { type FileSet, type Properties, propertyValue, type Step, type Target } from "../../model/targets.js";
export { defectsFor, type StepDefect, withSteps } from "./defects.js";
export { isUndisputed, oneForEachName } from "./disputes.js";
export { defineLintRule } from "./lint-rule.js";
export { mergeReports } from "./merged-reports.js";
export { doubtIf } from "./premises.js";
export { describeStep, goesStale, quoteName } from "./step-names.js";
export { notDoneBy } from "./unseen.js";
