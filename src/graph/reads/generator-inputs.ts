import { BUILD_ROOT, extensionOf, isWithin, SOURCE_ROOT } from "../../core/paths.js";
import type { Process } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import { effectsOf, folderBuiltBy, invocationsOfProcess } from "../../queries/commands/index.js";
import { producersOf } from "../../queries/targets/index.js";
import type { Effects } from "../../shell/effect-log.js";
import { unwrap } from "../../shell/programs.js";
import { toolCallOf } from "../../shell/tool-calls.js";
import { firstFilesOf } from "./first-files.js";
import { pullsFrom } from "./pulled-files.js";

export interface GeneratorInput extends PathUse {
  /** All that is made from it, where a program of the machine names that. A script may make more. */
  readonly results?: readonly string[] | undefined;
}

/**
 * The checked-in files from which an `execute_process` makes other files: its scripts, what it is given and what those
 * pull in, or the folder that another build tool builds. None where the build makes the results again.
 */
export function generatorInputsOf(model: Model, process: Process, effects: Effects): GeneratorInput[] {
  const invocations = invocationsOfProcess(process).flatMap((each) => unwrap(each));
  const built = invocations.flatMap((invocation) => {
    const path = folderBuiltBy(model, invocation);
    return path === undefined || model.isCopy(path) ? [] : [{ path, argument: invocation.program }];
  });
  if (built.length > 0) return built;
  const { reads, mentions, writes, writtenFolders, listedFolders } = effects;
  // What CMake has just written is there for the program to read.
  const isPrepared = (path: string): boolean =>
    model.configuration.fileAccesses.some(
      ({ action, argument: { call }, path: written }) =>
        written === path &&
        action.startsWith("write") &&
        call.order < process.call.order &&
        call.name !== "execute_process",
    );
  const results = [
    ...[...writes, ...writtenFolders, ...listedFolders].filter(
      ({ copyOf, argument }) => copyOf === undefined && argument.node !== process.errorFile?.node,
    ),
    // A program that is asked for an answer is given folders of the build to look into.
    ...(process.call.values.includes("OUTPUT_VARIABLE")
      ? mentions.filter(({ path }) => extensionOf(path) !== "")
      : mentions
    ).filter(
      ({ path, relativeName }) =>
        relativeName === undefined &&
        isWithin(path, BUILD_ROOT) &&
        !reads.some((read) => read.path === path) &&
        !isPrepared(path),
    ),
  ];
  const generates =
    reads.some(({ isRun }) => isRun) ||
    invocations.some((each) => !toolCallOf(each) || toolCallOf(each)?.tool.operands);
  if (results.length === 0 || !generates || results.some(({ path }) => producersOf(model, path).length > 0)) return [];
  const isInput = ({ path }: PathUse): boolean =>
    isWithin(path, SOURCE_ROOT) &&
    model.configuration.files.kind(path) === "file" &&
    !results.some((result) => result.path === path);
  const named = [...mentions, ...reads].filter(isInput);
  const isRunByBuild =
    named.length > 0 &&
    model.configuration.steps.some((step) => {
      const later = effectsOf(model, step);
      return named.every(({ path }) => [...later.reads, ...later.mentions].some((use) => use.path === path));
    });
  if (isRunByBuild) return [];
  const pulled = firstFilesOf(model, effects).flatMap((first) =>
    first.role === "given" ? [] : pullsFrom(model, first).found,
  );
  const isAllNamed = !reads.some(({ isRun }) => isRun) && invocations.every((each) => !toolCallOf(each)?.tool.includes);
  return [...named, ...pulled.map(({ path, first }) => ({ path, argument: first.argument })).filter(isInput)].map(
    ({ path, argument }) => ({
      path,
      argument,
      results: isAllNamed ? results.map((result) => result.path) : undefined,
    }),
  );
}
