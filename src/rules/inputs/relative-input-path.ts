import {
  graphOf,
  inputsOf,
  isFolderMissing,
  isKnown,
  isLedTo,
  isMadeByStep,
  isTool,
  mayArriveWithFolder,
  mayKnowSourceTree,
  unknownWriterBefore,
  unwrittenBy,
} from "../../graph/index.js";
import { gapCouldMake } from "../../interpreter/state/gaps.js";
import {
  type CommandUse,
  commandUses,
  couldWrite,
  effectsOf,
  effectsOfInvocations,
  invocationsOfUse,
  targetGuessedBy,
} from "../../queries/commands/index.js";
import { isAbsentAtBuild } from "../../queries/suppliers/index.js";
import { dependenciesOf, exists, targetNamed, targetOfFile } from "../../queries/targets/index.js";
import type { FileUse } from "../../shell/effect-log.js";
import {
  type Argument,
  BUILD_ROOT,
  defineLintRule,
  doubtIf,
  extensionOf,
  hasGuess,
  hasHole,
  isAbsolute,
  isWithin,
  type Model,
  nameOf,
  type Premise,
  parentOf,
  propertyValue,
  quote,
  type Report,
  resolve,
  SOURCE_ROOT,
  type Step,
  surest,
  type Test,
  unknownIf,
} from "../shared/index.js";
import { anchorInputs } from "./depends-fixes.js";

/** A generator may only write such a name into an `#include` line. */
const INCLUDABLE = /\.(?:[ch]|cc|hh|[ch]pp|[ch]xx|inc|inl)$/;
const STEERS_TEST = ["ENVIRONMENT", "FIXTURES_REQUIRED", "DEPENDS", "WILL_FAIL"];
const SCRIPT = /\.(?:py|sh|pl|rb|lua|cmake)$/;

export const relativeInputPath = defineLintRule({
  id: "relative-input-path",
  harm: "stops",
  precision: "high",
  summary: "A command that runs in the build directory names a source file by a relative path.",
  evidence: "project",

  *check(model) {
    for (const step of model.configuration.steps) {
      if (step.call.isEmulated) continue;
      const uses = [...effectsOf(model, step).reads, ...listedMentions(model, step)]
        .filter((each) => isAstray(model, step, each))
        .map((each) => ({ use: each, premises: premisesOf(model, step, each) }));
      const { use, premises = [] } = surest(uses) ?? {};
      if (!use) continue;
      yield {
        ...reportOn(use),
        about: [use.path, sourcePathOf(step, use)],
        harm: { in: [step] },
        premises,
        fix: anchorInputs(
          model,
          step,
          uses.flatMap((each) => (hasGuess(each) ? [] : each.use)),
        ),
      };
    }
    yield* checkTests(model);
  },
});

/** A file whose folder is not in the build tree can be the result of no test. Any other may, if two tests name it. */
function isResultOfNoTest(model: Model, { call }: CommandUse, { path, relativeName = "" }: FileUse): boolean {
  if (relativeName.includes("/")) return staysAbsent(model, parentOf(path));
  const isOther = (test: Test): boolean => test.call !== call && test.call.directory === call.directory;
  const namesIt = ({ words }: Test): boolean => words.some(({ value }) => nameOf(value) === relativeName);
  const mayBeLabel = extensionOf(path) === "" || INCLUDABLE.test(path);
  return !mayBeLabel && !model.configuration.tests.some((test) => isOther(test) && namesIt(test));
}

function dataOfTest(model: Model, test: CommandUse): FileUse | undefined {
  const { reads, mentions } = effectsOfInvocations(model, invocationsOfUse(model, test));
  const isGivenToOwnProgram = ({ invocation: { program, words } }: FileUse): boolean => {
    const tool = targetNamed(model, program.value) ?? targetOfFile(model, program.value);
    const told = [propertyValue(tool?.properties, "COMPILE_DEFINITIONS"), ...words.map(({ value }) => value)];
    return tool !== undefined && !told.some((text) => text?.includes(SOURCE_ROOT));
  };
  return [...reads, ...mentions.filter(isGivenToOwnProgram)].find((use) => {
    const { path, relativeName, inScript } = use;
    if (relativeName === undefined || inScript || !isWithin(path, BUILD_ROOT)) return false;
    const isInSource = model.configuration.files.kind(resolve(test.call.directory.source, relativeName)) === "file";
    return (
      isInSource &&
      !isGivenFolder(model, use, relativeName) &&
      isResultOfNoTest(model, test, use) &&
      staysAbsent(model, path)
    );
  });
}

function* checkTests(model: Model): Generator<Report> {
  const { tests } = model.configuration;
  const moved = new Set(tests.filter(({ properties }) => properties.has("WORKING_DIRECTORY")).map(({ call }) => call));
  for (const test of commandUses(model)) {
    if (test.kind !== "test" || test.call.isEmulated || moved.has(test.call)) continue;
    const isInSource = (name: string): boolean =>
      /[./]/.test(name) && !isAbsolute(name) && exists(model, resolve(test.call.directory.source, name));
    const words = test.lines.flatMap((line) => line.words.slice(1));
    if (!words.some(({ value }) => isInSource(value.slice(value.indexOf("=") + 1)))) continue;
    const script = effectsOfInvocations(model, invocationsOfUse(model, test)).reads.find(
      ({ isRun, inScript, relativeName, path }) =>
        isRun &&
        !inScript &&
        SCRIPT.test(path) &&
        isInSource(relativeName ?? "") &&
        isWithin(path, BUILD_ROOT) &&
        staysAbsent(model, path),
    );
    const use = script ?? dataOfTest(model, test);
    const isSteered =
      !script && tests.some((each) => each.call === test.call && STEERS_TEST.some((name) => each.properties.has(name)));
    const premises = doubtIf(
      isSteered,
      "unknown-program",
      "The test has an environment, a fixture or an expected failure.",
    );
    if (use) yield { ...reportOn(use), about: [use.path], premises };
  }
}

function staysAbsent(model: Model, path: string): boolean {
  const mayBring = (step: Step): boolean =>
    isLedTo(model, step, path) || (isWithin(path, step.directory.binary) && couldWrite(model, step, path) !== "no");
  return (
    isAbsentAtBuild(model, path) &&
    !graphOf(model).writers(path).some(isKnown) &&
    !model.configuration.steps.some(mayBring)
  );
}

function reportOn({ argument, relativeName = "", invocation, inScript }: FileUse): Report {
  return {
    at: argument,
    message: `The command will not find ${quote(relativeName)}: that is in the source tree, but the command runs in ${quote(invocation.workingDirectory)}.`,
    related: inScript ? [{ at: inScript, label: "the script reads it here" }] : [],
    help: "Start the path with CMAKE_CURRENT_SOURCE_DIR.",
  };
}

function sourcePathOf({ directory }: Step, { relativeName = "" }: FileUse): string {
  return resolve(directory.source, relativeName);
}

function runsOwnProgram(model: Model, step: Step, { invocation }: Pick<FileUse, "invocation">): boolean {
  return inputsOf(model, step).some((input) => isTool(input) && input.at.node === invocation.program.node);
}

/** A program of the project cannot be meant to write a file whose folder is only in the source tree. */
function isDataOfOwnProgram(model: Model, step: Step, use: FileUse): boolean {
  return (
    runsOwnProgram(model, step, use) &&
    model.configuration.files.kind(sourcePathOf(step, use)) === "file" &&
    isFolderMissing(model, parentOf(use.path), step, use.order)
  );
}

/** An installed program may look for a name beside another file that it is given, as for a document's style sheet. */
function maySeekBesideInput(model: Model, step: Step, { invocation, relativeName = "" }: FileUse): boolean {
  const isOwn =
    runsOwnProgram(model, step, { invocation }) ||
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
    return (listed.has(path) || isDataOfOwnProgram(model, step, use)) && !named.has(path);
  });
}

function isAstray(model: Model, step: Step, use: FileUse): boolean {
  const { path, relativeName } = use;
  if (relativeName === undefined || !isWithin(path, BUILD_ROOT)) return false;
  if (model.configuration.files.kind(path) !== "missing" || !exists(model, sourcePathOf(step, use))) return false;
  return !isGivenFolder(model, use, relativeName) && !isInBuildTree(model, step, use);
}

/** As with `protoc -I FOLDER name`. */
function isGivenFolder(model: Model, { invocation, inScript }: FileUse, name: string): boolean {
  if (inScript) return false;
  return [...invocation.words, ...invocation.environment].some(({ value }) => {
    const start = value.indexOf(SOURCE_ROOT);
    return start >= 0 && exists(model, resolve(value.slice(start), name));
  });
}

function isInBuildTree(model: Model, step: Step, { path, order }: FileUse): boolean {
  const { writes, writtenFolders, madeDirectories } = effectsOf(model, step);
  return (
    graphOf(model).writers(path).some(isKnown) ||
    targetGuessedBy(model, path) !== undefined ||
    hasHole(path) ||
    [...writes, ...madeDirectories].some((made) => isWithin(made.path, path)) ||
    writtenFolders.some((folder) => folder.order < order && isWithin(path, folder.path)) ||
    isMadeByStep(model, path) ||
    mayArriveWithFolder(model, path, step)
  );
}

function premisesOf(model: Model, step: Step, use: FileUse): Premise[] {
  const { path, order, invocation } = use;
  const { unknownWriters } = effectsOf(model, step);
  const followsOwn = unknownWriters.some((writer) => writer.order < order && writer.invocation !== invocation);
  const writer = followsOwn ? step : extensionOf(path) === "" ? unknownWriterBefore(model, step) : undefined;
  const maySeek =
    !("isRun" in use) &&
    (INCLUDABLE.test(path) || mayKnowSourceTree(model, step, invocation) || maySeekBesideInput(model, step, use));
  return [
    ...doubtIf(maySeek, "unknown-program", "The program may know where to find the file, or only use its name."),
    ...unwrittenBy([writer], path),
    ...unknownIf(gapCouldMake(model.configuration, path), "code", { name: path }),
  ];
}
