import { type BaselineEntry, parseBaseline } from "../findings/baseline.js";
import { isPresent } from "../workspace/disk/reading.js";
import { readText } from "../workspace/disk/text-files.js";
import { type DiskWorkspace, openWorkspace } from "../workspace/open.js";
import type { LintOptions } from "../workspace/settings/request.js";
import { knownRules } from "./known-rules.js";

export function open(options: LintOptions): Promise<DiskWorkspace> {
  return openWorkspace(
    options,
    knownRules().map(({ id }) => id),
  );
}

/** Git gives its commit hooks an index, and pre-commit marks those that it starts. */
export function inEnvironment(
  workspace: DiskWorkspace,
  env: Readonly<Record<string, string | undefined>>,
): DiskWorkspace {
  const isCommitHook = Boolean(env.GIT_INDEX_FILE) || env.PRE_COMMIT === "1";
  return { ...workspace, settings: { ...workspace.settings, isCommitHook } };
}

export function readBaseline(
  { baseline: { path, name, isRequired } }: DiskWorkspace,
  isToBeWritten = false,
): BaselineEntry[] {
  if (!isPresent(path) && (isToBeWritten || !isRequired)) return [];
  const text = readText(path, name);
  return isToBeWritten && text === "" ? [] : parseBaseline(text, name);
}
