// What is installed and exported.

export { type ExportedLink, exportedItems, exportedLinksOf } from "./exported-interfaces.js";
export { exportSetsOf, exportsOf, openExporterOf, targetsAmong } from "./exports.js";
export {
  builderBefore,
  INSTALL_SCRIPT,
  type InstallCode,
  installCodeAt,
  installCodeBehind,
  installCodeOf,
  installRunOf,
  isMadeByEarlierCode,
} from "./install-code.js";
export {
  headersInstalledBy,
  includeDestinationsOf,
  installPrefixOf,
  installRulesOf,
  isInExcludedDirectory,
  pathsInstalledBy,
} from "./install-rules.js";
export { type LeadingVariable, leadingVariablesOf } from "./leading-variables.js";
export {
  bulkInstallerOf,
  codeOfPackageFile,
  installedCodeFilesOf,
  isPackageFileName,
  type PackageCode,
  type PackageInclude,
  packageFilesOf,
} from "./package-files.js";
export { directoryWithoutTesting, enablingCallsOf, testCallsOf, writtenEnablers } from "./test-discovery.js";
export { isOwnCode, unseenInstallerOf, unseenInstallersOf } from "./unseen-installs.js";
