import { resolve } from "../../core/paths.js";
import type { Model } from "../../model/model.js";
import type { Invocation } from "../../shell/invocations.js";
import { toolName } from "../../shell/programs.js";
import { knownTool } from "../../shell/tools.js";
import type { Read } from "../commands/effects.js";
import { producersOf } from "../graph/products.js";
import { scannedFile, searchAlong } from "./header-search.js";
import { generatesHeaders } from "./includes.js";

function includeFoldersOf({ words, workingDirectory }: Invocation): string[] {
  return words.flatMap(({ value }, at) => {
    const glued = /^-(?:I|isystem)(.*)$/s.exec(value)?.[1];
    return glued === undefined ? [] : resolve(workingDirectory, glued || (words[at + 1]?.value ?? ""));
  });
}

/** The generated headers that a compiler in a command is sure to reach from a file that it reads. */
export function generatedIncludesOf(model: Model, read: Read): Read[] {
  const { invocation } = read;
  if (read.isRun || !knownTool(toolName(invocation.program.value))?.preprocesses || !generatesHeaders(model)) return [];
  const search = searchAlong(model, includeFoldersOf(invocation));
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
