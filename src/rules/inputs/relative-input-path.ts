import { quote } from "../../core/display.js";
import { BUILD_ROOT, extensionOf, isAbsolute, isWithin, parentOf, resolve, SOURCE_ROOT } from "../../core/paths.js";
import { anchorInputs } from "../../edits/depends.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Report } from "../../model/report.js";
import type { Step } from "../../model/targets.js";
import { commandUses, invocationsOfUse } from "../../queries/commands/command-uses.js";
import {
  couldWrite,
  effectsOf,
  effectsOfInvocations,
  type FileUse,
  writersOf,
} from "../../queries/commands/effects.js";
import {
  followsUnknownWriter,
  isFolderMissing,
  isMadeByStep,
  mayArriveWithFolder,
} from "../../queries/commands/folders.js";
import { targetGuessedBy } from "../../queries/commands/guessed-paths.js";
import { mayKnowSourceTree, toolsRunBy } from "../../queries/commands/inputs.js";
import { gapCouldMake } from "../../queries/gaps.js";
import { dependenciesOf, producersOf } from "../../queries/graph/files.js";
import { lateFiles } from "../../queries/graph/generated-marks.js";
import { exists } from "../../queries/graph/sources.js";
import { isAbsentAtBuild } from "../../queries/graph/undeclared.js";
import { defineRule } from "../rule.js";

/** A generator may only write such a name into an `#include` line. */
const INCLUDABLE = /\.(?:[ch]|cc|hh|[ch]pp|[ch]xx|inc|inl)$/;
const SCRIPT = /\.(?:py|sh|pl|rb|lua|cmake)$/;

export const relativeInputPath = defineRule({
  id: "relative-input-path",
  severity: "error",
  precision: "high",
  summary: "A command that runs in the build directory names a source file by a relative path.",
  evidence: "project",

  *check(model) {
    for (const step of model.configuration.steps) {
      if (step.call.isEmulated) continue;
      const uses = [...effectsOf(model, step).reads, ...listedMentions(model, step)].filter((each) =>
        isAstray(model, step, each),
      );
      const [use] = uses;
      if (!use?.relativeName) continue;
      yield {
        ...reportOn(use),
        about: [use.path, sourcePathOf(step, use)],
        fix: anchorInputs(model, step, uses),
      };
    }
    yield* checkTests(model);
  },
});

/** Only the script that a test runs counts: its other words may name what an earlier test writes. */
function* checkTests(model: Model): Generator<Report> {
  const { tests } = model.configuration;
  const moved = new Set(tests.filter(({ properties }) => properties.has("WORKING_DIRECTORY")).map(({ call }) => call));
  for (const test of commandUses(model)) {
    if (test.kind !== "test" || test.call.isEmulated || moved.has(test.call)) continue;
    const isInSource = (name: string): boolean =>
      SCRIPT.test(name) && !isAbsolute(name) && exists(model, resolve(test.call.directory.source, name));
    if (!test.lines.some(({ words }) => words.slice(1).some(({ value }) => isInSource(value)))) continue;
    const use = effectsOfInvocations(model, invocationsOfUse(model, test)).reads.find(
      ({ isRun, inScript, relativeName, path }) =>
        isRun && !inScript && isInSource(relativeName ?? "") && isWithin(path, BUILD_ROOT) && staysAbsent(model, path),
    );
    if (use) yield { ...reportOn(use), about: [use.path] };
  }
}

function staysAbsent(model: Model, path: string): boolean {
  const mayBring = (step: Step): boolean => couldWrite(model, step, path) !== "no";
  return (
    isAbsentAtBuild(model, path) && producersOf(model, path).length === 0 && !model.configuration.steps.some(mayBring)
  );
}

function reportOn({ argument, relativeName = "", invocation, inScript }: FileUse): Report {
  return {
    at: argument,
    message: `${quote(relativeName)} is in the source tree, but the command runs in ${quote(invocation.workingDirectory)} and will not find it there.`,
    related: inScript ? [{ at: inScript, label: "the script reads it here" }] : [],
    help: "Start the path with CMAKE_CURRENT_SOURCE_DIR.",
  };
}

function sourcePathOf({ directory }: Step, { relativeName = "" }: FileUse): string {
  return resolve(directory.source, relativeName);
}

/** A program of the project cannot be meant to write a file whose folder is only in the source tree. */
function isDataOfOwnProgram(model: Model, step: Step, use: FileUse): boolean {
  const { program } = use.invocation;
  return (
    toolsRunBy(model, step).some(({ argument }) => argument.node === program.node) &&
    model.configuration.files.kind(sourcePathOf(step, use)) === "file" &&
    isFolderMissing(model, parentOf(use.path), step, use.order)
  );
}

/** An installed program may look for a name beside another file that it is given, as for a document's style sheet. */
function maySeekBesideInput(model: Model, step: Step, { invocation, relativeName = "" }: FileUse): boolean {
  const isOwn =
    toolsRunBy(model, step).some(({ argument }) => argument.node === invocation.program.node) ||
    effectsOf(model, step).reads.some((read) => read.isRun && read.invocation === invocation);
  const isNeighbour = ({ value }: Argument): boolean =>
    isWithin(value, SOURCE_ROOT) && exists(model, resolve(parentOf(value), relativeName));
  return !isOwn && invocation.words.some(isNeighbour);
}

/** What an unknown program is given counts as its input where DEPENDS or the file's folder says so too. */
function listedMentions(model: Model, step: Step): FileUse[] {
  const listed = new Set(dependenciesOf(model, step).flatMap((each) => (each.kind === "file" ? [each.path] : [])));
  const { mentions } = effectsOf(model, step);
  const named = new Set([...effectsOf(model, step).reads, ...mentions].map(({ path }) => path));
  return mentions.filter((use) => {
    const path = sourcePathOf(step, use);
    return (
      (listed.has(path) || isDataOfOwnProgram(model, step, use)) &&
      !named.has(path) &&
      !INCLUDABLE.test(path) &&
      !mayKnowSourceTree(model, step, use.invocation) &&
      !maySeekBesideInput(model, step, use)
    );
  });
}

function isAstray(model: Model, step: Step, use: FileUse): boolean {
  const { path, relativeName } = use;
  if (relativeName === undefined || !isWithin(path, BUILD_ROOT)) return false;
  if (model.configuration.files.kind(path) !== "missing" || !exists(model, sourcePathOf(step, use))) return false;
  return !isGivenFolder(model, use, relativeName) && !mayBeInBuildTree(model, step, use);
}

/** As with `protoc -I FOLDER name`. */
function isGivenFolder(model: Model, { invocation, inScript }: FileUse, name: string): boolean {
  if (inScript) return false;
  return [...invocation.words, ...invocation.environment].some(({ value }) => {
    const start = value.indexOf(SOURCE_ROOT);
    return start >= 0 && exists(model, resolve(value.slice(start), name));
  });
}

function mayBeInBuildTree(model: Model, step: Step, { path, order, invocation }: FileUse): boolean {
  const { unknownWriters, writes, writtenFolders, madeDirectories } = effectsOf(model, step);
  return (
    producersOf(model, path).length > 0 ||
    writersOf(model, path).length > 0 ||
    lateFiles(model).has(path) ||
    targetGuessedBy(model, path) !== undefined ||
    gapCouldMake(model.configuration, path) ||
    unknownWriters.some((writer) => writer.order < order && writer.invocation !== invocation) ||
    [...writes, ...madeDirectories].some((made) => isWithin(made.path, path)) ||
    writtenFolders.some((folder) => folder.order < order && isWithin(path, folder.path)) ||
    isMadeByStep(model, path) ||
    mayArriveWithFolder(model, path, step) ||
    (extensionOf(path) === "" && followsUnknownWriter(model, step))
  );
}
