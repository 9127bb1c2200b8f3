import { hasHole } from "../../core/holes.js";
import { couldBeSame, couldBeWithin } from "../../core/partly-known-paths.js";
import { BUILD_ROOT, isWithin, SOURCE_ROOT } from "../../core/paths.js";
import type { Answer } from "../../core/truth.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { PathUse } from "../../model/path-use.js";
import { propertyValue, type Step } from "../../model/targets.js";
import { EffectLog, type Effects, type Write } from "../../shell/effect-log.js";
import type { KindOf } from "../../shell/file-commands.js";
import type { Invocation } from "../../shell/invocations.js";
import { byproductsOf, outputsOf, targetDirectory, targetOfFile } from "../targets/index.js";
import { commandsOf } from "./command-lines.js";
import { spellerFor } from "./letter-case.js";
import { recordInvocation } from "./program-effects.js";

/** What the commands of a step read and write, whatever it declares. */
export const effectsOf = answeredPer((model, step: Step) =>
  effectsOfInvocations(model, commandsOf(model, step), declaredBy(model, step)),
);

/** The same for any programs. `declared` tells whether the destination of a copy is a file or a folder. */
export function effectsOfInvocations(
  model: Model,
  invocations: readonly Invocation[],
  declared: readonly PathUse[] = [],
): Effects {
  const files = new Set(declared.map(({ path }) => path));
  const kindOf: KindOf = (path) => {
    const kind = model.configuration.files.kind(path);
    if (kind === "directory" || targetDirectories(model).has(path)) return "folder";
    return kind === "file" || files.has(path) ? "file" : undefined;
  };
  const log = new EffectLog(spellerFor(model, declared));
  for (const invocation of invocations) recordInvocation(invocation, { model, log, kindOf });
  return log;
}

/** A step's outputs and byproducts. */
export function declaredBy(model: Model, step: Step): PathUse[] {
  return [...outputsOf(model, step), ...byproductsOf(model, step)];
}

/** The folders that CMake makes for the files of targets. */
export const targetDirectories = answeredOnce((model: Model): ReadonlySet<string> => {
  const built = model.configuration.targets.filter(
    ({ isImported, type }) => !isImported && /^(?:EXECUTABLE|STATIC|SHARED|MODULE)/.test(type),
  );
  return new Set(built.map((target) => targetDirectory(model, target)));
});

/** The writes of files that the same step does not remove or move away afterwards. */
export function lastingWrites({ writes, removes }: Effects): readonly Write[] {
  if (removes.length === 0) return writes;
  const removedAt = new Map(removes.map(({ path, order }) => [path, order]));
  return writes.filter(({ path, order }) => (removedAt.get(path) ?? -1) <= order);
}

/** A rule may have thousands of outputs, so what each question needs is gathered once. */
const writeSummaryOf = answeredPer((model, step: Step) => {
  const { writes, unknownWriters } = effectsOf(model, step);
  const paths = new Set(writes.map(({ path }) => path));
  const reachesBuildTree = unknownWriters.some(({ invocation }) => knowsBuildTree(model, invocation));
  return { paths, patterns: [...paths].filter(hasHole), reachesBuildTree };
});

/** Whether the commands of a step write this file. What the step declares does not count. */
export function couldWrite(model: Model, step: Step, path: string): Answer {
  const { paths, patterns, reachesBuildTree } = writeSummaryOf(model, step);
  if (paths.has(path)) return "yes";
  const { writtenFolders, writesUnknown } = effectsOf(model, step);
  const mayWrite =
    (isWithin(path, BUILD_ROOT) ? reachesBuildTree : writesUnknown) ||
    (hasHole(path) ? [...paths] : patterns).some((written) => couldBeSame(written, path)) ||
    writtenFolders.some((folder) => couldBeWithin(path, folder.path));
  return mayWrite ? "unknown" : "no";
}

/** The files that configuring writes into the source tree, and that name the build tree, as a Doxyfile may. */
const settingsForBuildTree = answeredOnce(({ configuration: { fileAccesses, files } }: Model): readonly string[] => {
  const written = fileAccesses.filter(
    ({ action, path }) => /^(?:write|append)/.test(action) && isWithin(path, SOURCE_ROOT),
  );
  return [...new Set(written.map(({ path }) => path))].filter((path) => {
    const content = files.read(path);
    return content.status === "read" && content.text.includes(BUILD_ROOT);
  });
});

/** False for a program that runs in the source tree and is told nothing of the build tree. */
function knowsBuildTree(model: Model, { program, words, environment, workingDirectory }: Invocation): boolean {
  if (!isWithin(workingDirectory, SOURCE_ROOT)) return true;
  if ([...words, ...environment].some(({ value }) => value.includes(BUILD_ROOT) || hasHole(value))) return true;
  if (
    settingsForBuildTree(model).some(
      (path) => isWithin(path, workingDirectory) || words.some(({ value }) => value === path),
    )
  )
    return true;
  const tool = model.configuration.targetsByName.get(program.value) ?? targetOfFile(model, program.value);
  if (!tool) return program.value.includes(BUILD_ROOT);
  // The path may be compiled in, by a definition or through a configured file.
  return ["COMPILE_DEFINITIONS", "INCLUDE_DIRECTORIES", "SOURCES"].some((name) =>
    propertyValue(tool.properties, name)?.includes(BUILD_ROOT),
  );
}
