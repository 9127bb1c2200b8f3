export { assumedValue, otherRelease } from "./assumed-value.js";
export { deadBranch } from "./dead-branch.js";
export { defaultBuild } from "./default-build.js";
export { incompleteStub } from "./incomplete-stub.js";
export { syntaxDamage } from "./syntax-damage.js";
export { unmeantConfiguration } from "./unmeant-configuration.js";
export { leftToUser, outsideSetup, unseenCode, unseenPackage, unseenProgram } from "./unseen-supplier.js";
