export { alwaysRunRuleRunsTwice } from "./always-run-rule-runs-twice.js";
export { dependencyCycle } from "./dependency-cycle.js";
export { generatedHeaderNotOnIncludePath } from "./generated-header-not-on-include-path.js";
export { generatedHeaderNotOrdered } from "./generated-header-not-ordered.js";
export { linkedFileNotOrdered } from "./linked-file-not-ordered.js";
export { outputInOtherDirectory } from "./output-in-other-directory.js";
export { outputInParallelTargets } from "./output-in-parallel-targets.js";
export { preBuildGeneratesSource } from "./pre-build-generates-source.js";
