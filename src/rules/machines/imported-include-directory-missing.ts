import type { Fix } from "../../core/findings.js";
import { textOf } from "../../core/source.js";
import { fixOf, isAsWritten } from "../../edits/edits.js";
import { commandBefore } from "../../edits/layout.js";
import { runsOf, valuesOf } from "../../edits/runs.js";
import { graphOf, isExternalProject } from "../../graph/index.js";
import { evaluateList } from "../../queries/expressions/index.js";
import { declaredFiles, isCompiled, lateFiles, librariesThatGive } from "../../queries/targets/index.js";
import {
  type Argument,
  answeredPer,
  BUILD_ROOT,
  defineLintRule,
  hasHole,
  isWithin,
  type Model,
  normalize,
  type PathUse,
  quote,
  REFUSED,
  type Report,
  SOURCE_ROOT,
  type Target,
} from "../shared/index.js";

/** The include directories of an imported target that are not there when generating starts, and that the build makes. */
const lateFoldersOf = answeredPer((model, target: Target): readonly PathUse[] => {
  const listed = target.isImported && target.properties.get("INTERFACE_INCLUDE_DIRECTORIES");
  if (!listed) return [];
  return evaluateList(model, listed, { target, directory: target.directory, usage: "compile" }).flatMap((argument) => {
    const path = normalize(argument.value);
    return !hasHole(path) && isMadeByBuild(model, path) ? [{ path, argument }] : [];
  });
});

const importsWithLateFolders = librariesThatGive((model, library) => lateFoldersOf(model, library).length > 0);

export const importedIncludeDirectoryMissing = defineLintRule({
  id: "imported-include-directory-missing",
  harm: "stops",
  precision: "high",
  summary: "An imported target names an include directory that only the build makes.",
  evidence: "project",
  shownBy: REFUSED,

  *check(model): Iterable<Report> {
    const reported = new Set<Target>();
    for (const user of model.configuration.targets) {
      for (const imported of isCompiled(user) ? importsWithLateFolders(model, user) : []) {
        if (reported.has(imported)) continue;
        reported.add(imported);
        for (const { path, argument } of lateFoldersOf(model, imported)) {
          yield {
            at: argument,
            message: `CMake stops: the include directory ${quote(path)} of the imported target ${quote(imported.name)} does not exist before the build.`,
            related: [{ at: user.call, label: `${quote(user.name)} uses the imported target` }],
            help: "Make the folder while configuring, with file(MAKE_DIRECTORY).",
            about: [path],
            premises: [
              { kind: "absent", what: "file", name: path },
              { kind: "value", at: argument },
            ],
            fix: makeFolderFirst(model, argument),
          };
        }
      }
    }
  },
});

function isMadeByBuild(model: Model, path: string): boolean {
  if (model.configuration.files.kind(path) !== "missing") return false;
  const isInside = (file: string): boolean => isWithin(file, path);
  if ([...lateFiles(model).keys()].some(isInside)) return false;
  if (isWithin(path, BUILD_ROOT)) return true;
  const isFilled =
    graphOf(model)
      .fillers(path)
      .some(({ action }) => isExternalProject(action)) || [...declaredFiles(model).keys()].some(isInside);
  return isWithin(path, SOURCE_ROOT) && isFilled;
}

function makeFolderFirst(model: Model, { call, node }: Argument): Fix | undefined {
  const isPlainFolder = (value: string): boolean => value.startsWith(BUILD_ROOT) && !/[;$]/.test(value);
  const isSafe = isAsWritten(call) && runsOf(model, call).every((run) => valuesOf(run, node).every(isPlainFolder));
  if (!isSafe) return undefined;
  return fixOf("Make the folder while configuring", commandBefore(call.node, "file", ["MAKE_DIRECTORY", textOf(node)]));
}
