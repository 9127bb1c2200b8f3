import { lazy } from "../core/lazy.js";
import { STUB_ROOT } from "../core/paths.js";
import type { SourceFile } from "../core/source.js";

/** The files of stubs/ as JSON, put in by the bundler and by the test runner (see scripts/stubs.js). */
declare const STUBS: string;

/** The commands that only stubs have. */
export const STUB_COMMANDS = [
  "cmake_lint_accept",
  "cmake_lint_files",
  "cmake_lint_gap",
  "cmake_lint_import",
  "cmake_lint_rule",
  "cmake_lint_unknown",
  "cmake_lint_use",
] as const;

/** By name, without `.cmake`. */
export const builtInStubs: () => ReadonlyMap<string, SourceFile> = lazy(() => {
  const texts: [string, string][] = JSON.parse(STUBS);
  return new Map(texts.map(([name, text]) => [name, { path: `${STUB_ROOT}/${name}.cmake`, text }]));
});
