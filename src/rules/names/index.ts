export { checkResultReused } from "./check-result-reused.js";
export { missingSource } from "./missing-source.js";
export { misspelledTarget } from "./misspelled-target.js";
export { misspelledVariable } from "./misspelled-variable.js";
export { notfoundValueUsed } from "./notfound-value-used.js";
export { unknownCommand } from "./unknown-command.js";
export { unknownTarget } from "./unknown-target.js";
export { unsetVariable } from "./unset-variable.js";
