import type { Model } from "../../model/model.js";
import { effectsOf } from "../../queries/commands/index.js";
import { cmakeMode, toolName } from "../../shell/programs.js";
import { stepsWriting } from "./writers.js";

const LONGEST_CHAIN = 4;

/** The files that the build copies or joins, in their order and unchanged, to make this one. */
function partsOf(model: Model, path: string): string[] {
  const writer = stepsWriting(model, path).at(-1);
  if (!writer?.use) return [];
  if (writer.use.copyOf !== undefined) return [writer.use.copyOf];
  const { reads, writes } = effectsOf(model, writer.action);
  return writes
    .filter((write) => write.path === path)
    .filter(({ invocation }) => (cmakeMode(invocation) ?? toolName(invocation.program.value)) === "cat")
    .flatMap(({ order }) => reads.filter((read) => read.order === order).map((read) => read.path));
}

/** The existing files whose text this one holds: itself, or those from which the build copies or joins it. */
export function originalsOf(model: Model, path: string, depth = 0): string[] {
  if (model.configuration.files.kind(path) === "file") return [path];
  return depth < LONGEST_CHAIN ? partsOf(model, path).flatMap((part) => originalsOf(model, part, depth + 1)) : [];
}
