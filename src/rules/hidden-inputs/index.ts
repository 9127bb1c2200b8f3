export { automocSkipsHeader } from "./automoc-skips-header.js";
export { depfileMismatch } from "./depfile-mismatch.js";
export { includedFileNotInDepends } from "./included-file-not-in-depends.js";
export { linkInputNotTracked } from "./link-input-not-tracked.js";
export { nestedBuildNeverReruns } from "./nested-build-never-reruns.js";
export { ruleGuardedByOwnOutput } from "./rule-guarded-by-own-output.js";
export { unstrippedProcessOutput } from "./unstripped-process-output.js";
export { versionRuleRunsOnce } from "./version-rule-runs-once.js";
