import { hasHole } from "../../core/holes.js";
import { isOutsidePath } from "../../core/outside-values.js";
import { couldBeSame } from "../../core/partly-known-paths.js";
import { BUILD_ROOT, isWithin, SOURCE_ROOT } from "../../core/paths.js";
import { gapCouldMake } from "../../interpreter/state/gaps.js";
import { answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { declaredFiles, handMarks, lateFiles } from "../targets/index.js";

const MADE_BY_CMAKE =
  /\/(?:CMakeFiles|[^/]*_autogen)(?:\/|$)|\/(?:CMakeCache\.txt|compile_commands\.json|Makefile|build\.ninja|cmake_install\.cmake|C(?:Pack\w*Config|TestTestfile)\.cmake)$/;

const writtenPathsWithHoles = answeredOnce((model: Model): readonly string[] => {
  const written = model.configuration.fileAccesses.filter(({ action }) => /^(?:write|append)/.test(action));
  const paths = new Set([
    ...declaredFiles(model).keys(),
    ...lateFiles(model).keys(),
    ...handMarks(model).keys(),
    ...written.map(({ path }) => path),
  ]);
  return [...paths].filter((path) => hasHole(path) && !isOutsidePath(path));
});

export function isMadeByCMake(path: string): boolean {
  return isWithin(path, BUILD_ROOT) && MADE_BY_CMAKE.test(path);
}

export function fitsPartlyKnownOutput(model: Model, path: string): boolean {
  return writtenPathsWithHoles(model).some((written) => couldBeSame(written, path));
}

/** Such a script often fetches what the project needs, into a folder that git ignores. */
const configuresWithOwnProgram = answeredOnce(({ configuration }: Model): boolean =>
  configuration.processes.some(({ commands }) =>
    commands.some(({ words }) => isWithin(words[0]?.value ?? "", SOURCE_ROOT)),
  ),
);

/** Whether something that the model cannot see could write or declare this file. */
export function couldBeMadeUnseen(model: Model, path: string): boolean {
  return (
    gapCouldMake(model.configuration, path) ||
    isMadeByCMake(path) ||
    (configuresWithOwnProgram(model) && isWithin(path, SOURCE_ROOT) && model.isIgnoredByGit(path)) ||
    fitsPartlyKnownOutput(model, path)
  );
}

/** Whether the file is known not to be there when configuring ends. */
export function isAbsent({ configuration }: Model, path: string): boolean {
  return configuration.files.kind(path) === "missing";
}

/** Whether the file is known not to be there when the build starts. */
export function isAbsentAtBuild(model: Model, path: string): boolean {
  return isAbsent(model, path) && !lateFiles(model).has(path) && !couldBeMadeUnseen(model, path);
}
