export { exportHasBuildPath } from "./export-has-build-path.js";
export { exportLacksDependency } from "./export-lacks-dependency.js";
export { installMissingFile } from "./install-missing-file.js";
export { installNotBuilt } from "./install-not-built.js";
export { installOutsidePrefix } from "./install-outside-prefix.js";
export { packageConfigIncomplete } from "./package-config-incomplete.js";
export { testsNotEnabled } from "./tests-not-enabled.js";
