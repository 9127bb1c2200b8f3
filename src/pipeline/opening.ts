import { type BaselineEntry, parseBaseline } from "../findings/baseline.js";
import { isPresent, readText } from "../workspace/disk/text-files.js";
import { type DiskWorkspace, openWorkspace } from "../workspace/open.js";
import type { LintOptions } from "../workspace/settings/request.js";
import { knownRules } from "./known-rules.js";

export function open(options: LintOptions): Promise<DiskWorkspace> {
  return openWorkspace(
    options,
    knownRules().map(({ id }) => id),
  );
}

export function readBaseline(
  { baseline: { path, name, isRequired } }: DiskWorkspace,
  isToBeWritten = false,
): BaselineEntry[] {
  if (!isPresent(path) && (isToBeWritten || !isRequired)) return [];
  const text = readText(path, name);
  return isToBeWritten && text === "" ? [] : parseBaseline(text, name);
}
