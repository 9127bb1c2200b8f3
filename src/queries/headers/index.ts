// Which headers a compiled source reaches.

export { compiledSourcesOf, includePathOf, isCFamily } from "./compile-settings.js";
export { configuredHeadersByDirectory, configuredHeadersNamed } from "./configured-headers.js";
export { scannedFile } from "./header-search.js";
export { summaryOfIncludes } from "./include-summary.js";
export {
  builtFilesNamed,
  builtHeadersReachedBy,
  compilerReads,
  compiles,
  generatesHeaders,
  hasStandIn,
  headersReachedBy,
  type Inclusion,
  isHeader,
  type ReachedHeader,
  strayIncludesOf,
} from "./includes.js";
export { generatedIncludesOf } from "./preprocessed-inputs.js";
