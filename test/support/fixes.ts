import { isSafe } from "../../src/core/findings.js";
import { SOURCE_ROOT } from "../../src/core/paths.js";
import { repair } from "../../src/findings/fixes/repair.js";
import { analyse } from "../../src/lint.js";
import { withBuffers } from "../../src/workspace/buffers.js";
import { completeFindingsOf, type Files, workspaceOf } from "./project.js";

/** The bytes of each file that `--fix` changes, by its path from the root. */
export function repaired(files: Files, takesUnsafe = true): Record<string, string> {
  const workspace = workspaceOf(files);
  const { texts } = repair(
    (edited) => analyse(withBuffers(workspace, edited), { fixes: "to-make" }),
    (fix) => takesUnsafe || isSafe(fix),
  );
  return Object.fromEntries([...texts].map(([path, text]) => [path.slice(SOURCE_ROOT.length + 1), text]));
}

export function withChanges(files: Files, changes: Record<string, string>): Files {
  const changed = Object.entries(changes).map(([name, text]) => [name, Buffer.from(text, "latin1")]);
  return { ...files, ...Object.fromEntries(changed) };
}

/** For each finding of a rule, whether it comes with edits. */
export function offers(files: Files, rule: string): boolean[] {
  return completeFindingsOf(files).flatMap((finding) => (finding.rule === rule ? [finding.fix !== undefined] : []));
}
