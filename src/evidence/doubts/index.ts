export { folderAddedTwice } from "./folder-added-twice.js";
export { innerState } from "./inner-state.js";
export { rivalChoices } from "./rival-choices.js";
export { syntaxDamage } from "./syntax-damage.js";
export { unintendedPlatform } from "./unintended-platform.js";
