import { hasHole } from "../../core/holes.js";
import { nameOf } from "../../core/paths.js";
import { VENDOR_FOLDER } from "../../core/roles.js";
import { graphOf, isCodeFile, isFolder } from "../../graph/index.js";
import type { Harm } from "../../model/harm.js";
import type { Model } from "../../model/model.js";
import { isCompiled, targetOfFile } from "../../queries/targets/index.js";

/** Whether the file is code, or something is made from it while building or testing. To be installed is not enough. */
function leadsToCode(model: Model, path: string): boolean {
  if (isCodeFile(path) || hasHole(nameOf(path))) return true;
  const graph = graphOf(model);
  for (const action of graph.downstreamOf(path)) {
    if (action.kind === "link" || action.kind === "configure") return true;
    if (
      action.kind === "compile"
        ? isCompiled(action.target)
        : action.kind === "rule" && graph.goalOf(action) === "default"
    )
      return true;
  }
  return false;
}

/** Why what goes stale matters little. A folder is taken for assets, and a target's file is code. */
export function whyStaleIsMinor(model: Model, { inputs = [], results }: Harm): string | undefined {
  if (inputs.length > 0 && inputs.every((path) => model.isCopy(path) || VENDOR_FOLDER.test(path)))
    return "The input comes from another project, and changes only with an upgrade.";
  if (!results) return undefined;
  const isMore = (path: string): boolean =>
    isCodeFile(path) || isFolder(model, path) || targetOfFile(model, path)?.isImported === false;
  if (inputs.some(isMore) || results.some((path) => leadsToCode(model, path))) return undefined;
  return "It is a single data file, from which nothing is seen to be compiled or generated.";
}
