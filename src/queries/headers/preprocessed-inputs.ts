import type { Model } from "../../model/model.js";
import { searchPathOf, toolCallOf } from "../../shell/tool-calls.js";
import type { Read } from "../commands/index.js";
import { producersOf } from "../graph/index.js";
import { folderAt, scannedFile, searchAlong } from "./header-search.js";
import { generatesHeaders } from "./includes.js";

/** The generated headers that a compiler in a command is sure to reach from a file that it reads. */
export function generatedIncludesOf(model: Model, read: Read): Read[] {
  const { invocation } = read;
  const call = read.isRun || !generatesHeaders(model) ? undefined : toolCallOf(invocation);
  if (!call?.tool.traits.has("preprocesses")) return [];
  const search = searchAlong(
    model,
    searchPathOf(call, invocation).map((path) => folderAt(model, path)),
  );
  const reached = new Set([read.path]);
  for (const path of reached) {
    const includer = scannedFile(model, path);
    if (!includer) continue;
    for (const [at, { name, within }] of includer.directives.includes.entries()) {
      const header = includer.neighbours[at] ?? search.find(name);
      if (header !== undefined && !within) reached.add(header);
    }
  }
  return [...reached]
    .filter((path) => path !== read.path && producersOf(model, path).length > 0)
    .map((path) => ({ ...read, path, relativeName: undefined }));
}
