export { assumedValue, otherRelease } from "./assumed-value.js";
export { defaultBuild } from "./default-build.js";
export { folderAddedTwice } from "./folder-added-twice.js";
export { innerState } from "./inner-state.js";
export { rivalChoices } from "./rival-choices.js";
export { syntaxDamage } from "./syntax-damage.js";
export { unintendedPlatform } from "./unintended-platform.js";
export { leftToUser, outsideSetup, unseenCode, unseenPackage, unseenProgram } from "./unseen-supplier.js";
