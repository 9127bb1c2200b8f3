export { fileGenerateNotPerConfig } from "./file-generate-not-per-config.js";
export { genexAtConfigureTime } from "./genex-at-configure-time.js";
export { genexConstantCondition } from "./genex-constant-condition.js";
export { genexInOutput } from "./genex-in-output.js";
export { genexMalformed } from "./genex-malformed.js";
export { genexUnsupportedProperty } from "./genex-unsupported-property.js";
