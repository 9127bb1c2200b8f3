import { nameOf } from "../core/paths.js";
import { LIST_FILE } from "./disk/discovery.js";
import type { Workspace } from "./workspace.js";

/**
 * Tells from the files that a configuration ran whether it can have a finding in the named paths. Any file but a
 * CMakeLists.txt may be a script or a source, which a configuration uses without running it.
 */
export function quickFocus(workspace: Workspace): (filesRun: readonly string[]) => boolean {
  const lists = new Set(workspace.named.map((path) => workspace.realPath(path)));
  if (workspace.named.some((path) => nameOf(path) !== LIST_FILE)) return () => true;
  return (filesRun) => filesRun.some((path) => lists.has(workspace.realPath(path)));
}
