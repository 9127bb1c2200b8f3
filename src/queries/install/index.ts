// What is installed and exported.

export { type ExportNeed, exportedNameOf, installedExportOf, needsOfExport } from "./export-files.js";
export { type ExportedLink, exportedItems, exportedLinksOf } from "./exported-interfaces.js";
export { exportSetsOf, exportsOf, openExporterOf, targetsAmong } from "./exports.js";
export {
  builderBefore,
  INSTALL_SCRIPT,
  type InstallCode,
  installCodeAt,
  installCodeBehind,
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
export {
  installedFilesEndingIn,
  installTreeOf,
  mountPointOf,
  pathInTree,
  possibleInstallerOf,
  textOfInstalled,
} from "./install-tree.js";
export { filesInstalledBy } from "./installed-files.js";
export { type LeadingVariable, leadingVariablesOf } from "./leading-variables.js";
export { commandsInText, type PackageStop, type PackageUse, useOf } from "./package-use.js";
export { type Package, packagesOf, versionFileOf, whyNotFound, writerOfInstalled } from "./packages.js";
export { directoryWithoutTesting, enablingCallsOf, testCallsOf, writtenEnablers } from "./test-discovery.js";
export { isOwnCode, unseenInstallerOf, unseenInstallersOf } from "./unseen-installs.js";
export { usersFoldersOf } from "./users-folders.js";
