import type { Severity } from "../../core/findings.js";

const idsIn = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const ERRORS =
  idsIn(`automoc-skips-header build-event-target cross-build-runs-target dependency-cycle dependency-not-a-target
  duplicate-output duplicate-target execute-process-runs-target export-has-build-path export-lacks-dependency
  file-generate-not-per-config file-not-in-git forbidden generated-header-not-on-include-path header-not-on-include-path
  generated-header-not-ordered genex-at-configure-time genex-in-output genex-malformed
  genex-unsupported-property glob-generated-sources imported-include-directory-missing install-missing-file
  install-not-built installed-header-unusable package-file-misplaced invalid-arguments linked-file-not-ordered make-syntax missing-byproducts
  missing-dependency-file missing-generated missing-source no-linker-language output-directory-missing
  output-in-other-directory output-path-mismatch pre-build-generates-source relative-input-path
  shell-state-between-commands shell-syntax-without-shell syntax-error target-named-like-output
  unknown-command unknown-target
  configure-always-fails`);

const WARNINGS = idsIn(`always-run-rule-runs-twice depfile-mismatch execute-process-runs-together
  external-project-setting-not-passed feature-newer-than-minimum generated-source-without-rule
  genex-constant-condition hardcoded-build-directory hardcoded-target-path ignored-argument
  included-file-not-in-depends install-outside-prefix link-input-not-tracked minimum-too-old
  missing-input-dependency missing-verbatim misspelled-target misspelled-variable nested-build-never-reruns
  notfound-value-used order-only-dependency output-in-parallel-targets package-config-incomplete
  pkg-config-file-broken
  project-before-minimum-required quoted-list rule-guarded-by-own-output script-variable-mismatch
  second-configure-differs setting-after-use shell-redirection source-language-not-enabled
  source-property-in-other-directory stale-build-event-copy subproject-uses-top-directory tests-not-enabled
  tool-not-in-depends unstripped-process-output untracked-configure-input unused-output version-rule-runs-once
  wrong-cmake-executable wrong-output-directory
  check-result-reused path-split-at-space unset-variable
  in-source-build-overwrites-input prefix-written-before-install rebuilds-every-time static-library-not-pic`);

/** The highest level of a rule's findings. A rule gives notes until its findings on real projects have earned it more. */
export function levelOfRule(id: string): Severity {
  return ERRORS.has(id) ? "error" : WARNINGS.has(id) ? "warning" : "note";
}

/** By rule, the kinds of harm that have eight labels or more, of which under 60% are true. See `npm run survey -- shares`. */
export const UNEARNED: Readonly<Record<string, readonly string[]>> = {
  "included-file-not-in-depends": ["stale/configured-script"],
  "untracked-configure-input": ["stale/copy-code"],
};

export const UNEARNED_REASON = "On real projects, most findings of this kind were not worth acting on.";

export function isUnearned(id: string, kind: string): boolean {
  return UNEARNED[id]?.includes(kind) ?? false;
}
