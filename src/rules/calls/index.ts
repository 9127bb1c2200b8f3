export { buildEventTarget } from "./build-event-target.js";
export { dependencyNotATarget } from "./dependency-not-a-target.js";
export { duplicateTarget } from "./duplicate-target.js";
export { featureNewerThanMinimum } from "./feature-newer-than-minimum.js";
export { ignoredArgument } from "./ignored-argument.js";
export { invalidArguments } from "./invalid-arguments.js";
export { projectBeforeMinimumRequired } from "./project-before-minimum-required.js";
export { syntaxError } from "./syntax-error.js";
