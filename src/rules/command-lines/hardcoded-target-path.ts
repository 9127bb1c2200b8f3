import { graphOf } from "../../graph/index.js";
import { isMultiConfig } from "../../knowledge/generators.js";
import {
  commandsOf,
  effectsOf,
  isGuardedBy,
  joinQuoted,
  pinningByLoopOf,
  pinningOf,
  scriptCallOf,
  targetGuessedBy,
} from "../../queries/commands/index.js";
import { evaluateExpressions } from "../../queries/expressions/index.js";
import { couldBeMadeUnseen } from "../../queries/suppliers/index.js";
import { exists, isCompiled, producersOf, targetFile, targetNamed } from "../../queries/targets/index.js";
import {
  type Argument,
  BUILD_ROOT,
  type Call,
  concerns,
  defineLintRule,
  doubtIf,
  guardsOf,
  hasGuess,
  hasHole,
  isAbsolute,
  isWithin,
  type Model,
  nameOf,
  normalize,
  type PathUse,
  propertyValue,
  quote,
  type Report,
  resolve,
  type Step,
  show,
  surest,
  type Target,
  type Test,
  Topic,
} from "../shared/index.js";
import { guessesAtExternalFiles } from "./external-file-guesses.js";
import { whyOneBuildType } from "./one-build-type.js";
import { isVersioned, useTargetFiles } from "./program-fixes.js";

/** Its extension may be a wildcard. */
const OBJECT_FILE = /\/CMakeFiles\/([^/]+)\.dir\/.*\.(?:o|obj|res|[^\w/])$/;
const WINDOWS = /^(?:WIN32|MSVC|Windows)$/;
const FIRMWARE_IMAGE = /\.(?:elf|axf|out)$/;
/** Ways to spell a path that follow the target, or at least the generator. */
const ADAPTS = /\$<TARGET_(?!\w*(?:NAME|PREFIX|SUFFIX):)|.\/\.\/|^\.\/\.\//;

type Use = PathUse & {
  readonly isInTest?: boolean;
  /** It is the first word of a test, which CTest also seeks in the folder of the build type. */
  readonly isSoughtByCTest?: boolean;
  readonly meant?: Target | undefined;
  readonly step?: Step;
};

export const hardcodedTargetPath = defineLintRule({
  id: "hardcoded-target-path",
  harm: "stops",
  precision: "high",
  summary: "A command names the file of a target by a guessed path.",
  evidence: "project",

  *check(model) {
    const { steps, tests, calls, generator } = model.configuration;
    // Under such a generator the model's own idea of a target's folder is only one of several.
    const isJudged = ({ path }: Use): boolean => !isMultiConfig(generator) || OBJECT_FILE.test(path);
    const commands = [
      ...steps.map((step) => usesOfStep(model, step).map((use) => ({ ...use, step }))),
      ...tests.map((test) => usesOfTest(model, test)),
      ...calls.filter(({ name }) => name === "install").map(usesOfInstall),
    ];
    for (const uses of commands) {
      const guesses = uses.flatMap((use) => {
        const report = isJudged(use) && reportOn(model, use);
        return report ? { ...report, use } : [];
      });
      const first = surest(guesses);
      if (!first) continue;
      const { use, premises = [], ...report } = first;
      const fix = useTargetFiles(
        model,
        guesses.filter((each) => !hasGuess(each)).map((each) => each.use),
      );
      yield { ...report, harm: { ...report.harm, in: [use.step] }, premises, fix };
    }
    if (!isMultiConfig(generator)) yield* guessesAtExternalFiles(model);
  },
});

function usesOfStep(model: Model, step: Step): Use[] {
  if (step.call.isEmulated) return [];
  const { reads, mentions } = effectsOf(model, step);
  const written = step.commands.flatMap(({ words }) => (step.flags.has("VERBATIM") ? words : joinQuoted(words)));
  const adapting = new Set(written.filter(({ value }) => ADAPTS.test(value)).map(({ node }) => node));
  const movesAlong = ADAPTS.test(step.workingDirectory?.value ?? "") || adapting.size > 0;
  const uses: (Use & { readonly relativeName?: string; readonly inScript?: unknown })[] = [
    ...reads.map((use) => ({ ...use, meant: neededTargetNamed(model, step, use.path) })),
    ...definedPathsOf(model, step),
    ...mentions.filter(({ relativeName }) => relativeName === undefined || /[./]/.test(relativeName)),
  ];
  return uses.filter(
    ({ path, argument, relativeName, inScript }) =>
      !inScript &&
      ((OBJECT_FILE.test(path) && argument.node.text.includes(".dir/")) ||
        (!adapting.has(argument.node) && !(relativeName && movesAlong))),
  );
}

/** The paths that a script is given with `-D`. */
function definedPathsOf(model: Model, step: Step): Use[] {
  return commandsOf(model, step)
    .flatMap((invocation) => [...(scriptCallOf(invocation)?.definitions.values() ?? [])])
    .filter(({ value }) => isAbsolute(value))
    .map(({ word, value }) => ({ path: normalize(value), argument: word }));
}

/** A path that a step reads, and that ends like the file of a target which the step waits for, is meant for that file. */
function neededTargetNamed(model: Model, step: Step, path: string): Target | undefined {
  if (!isWithin(path, BUILD_ROOT) || hasHole(path)) return undefined;
  const name = nameOf(path).replace(/\.exe$/, "");
  const target = targetNamed(model, name) ?? targetNamed(model, /^lib(.+)\.(?:a|so)$/.exec(name)?.[1] ?? "");
  if (!target || !isCompiled(target) || (target.type === "EXECUTABLE") !== (target.name === name)) return undefined;
  const isNeeded = step.target === target || step.depends.some(({ value }) => value === target.name);
  if (!isNeeded || hasHole(targetFile(model, target)) || couldBeMadeUnseen(model, path)) return undefined;
  const mayStage = (other: Step): boolean => {
    const { mentions, writtenFolders } = effectsOf(model, other);
    return [...mentions, ...writtenFolders].some((place) => isWithin(path, place.path));
  };
  return targetGuessedBy(model, path) || model.configuration.steps.some(mayStage) ? undefined : target;
}

function usesOfTest(model: Model, { call, words, workingDirectory, properties }: Test): Use[] {
  const { directory } = call;
  const folder = propertyValue(properties, "WORKING_DIRECTORY") ?? workingDirectory?.value ?? ".";
  const evaluate = (value: string): string => evaluateExpressions(model, value, { directory });
  return words.flatMap((argument, at) => {
    const { value } = argument;
    if (call.isEmulated || !value.includes("/") || ADAPTS.test(value) || (!isAbsolute(value) && ADAPTS.test(folder)))
      return [];
    const path = resolve(resolve(directory.binary, evaluate(folder)), evaluate(value).replace(/^[^/=]*=/, ""));
    return [{ path, argument, isInTest: true, isSoughtByCTest: at === 0 }];
  });
}

function usesOfInstall({ args, values, isEmulated }: Call): Use[] {
  if (isEmulated || (values[0] !== "FILES" && values[0] !== "PROGRAMS") || values.includes("OPTIONAL")) return [];
  const end = values.findIndex((value, at) => at > 0 && !value.includes("/"));
  const files = args.slice(1, Math.max(end, 0)).filter(({ value }) => isAbsolute(value) && !ADAPTS.test(value));
  return files.map((argument) => ({ path: normalize(argument.value), argument }));
}

function reportOn(model: Model, use: Use): Report | undefined {
  const { path, argument } = use;
  const target = targetGuessedBy(model, path) ?? use.meant;
  const owner = isWithin(path, BUILD_ROOT)
    ? model.configuration.targetsByName.get(OBJECT_FILE.exec(path)?.[1] ?? "")
    : undefined;
  if ((!target && !owner) || isGuardedBy(argument, Topic.generator | Topic.multiConfig)) return undefined;
  const isItsFile = target !== undefined && targetFile(model, target) === path;
  if (
    producersOf(model, path).length > 0 ||
    exists(model, path) ||
    (!isItsFile && graphOf(model).isWrittenByCommand(path))
  )
    return undefined;
  if (target)
    return (isItsFile ? staysThere(model, target, use) : isForOnePlatform(target, argument))
      ? undefined
      : fileReport(model, target, use);
  return (
    owner && {
      at: argument,
      message: `${quote(path)} is where one generator happens to put an object file of ${quote(owner.name)}; others put it elsewhere.`,
      help: `Use $<TARGET_OBJECTS:${show(owner.name)}> in place of the path.`,
      about: [path],
      harm: { needs: "multi-config" },
    }
  );
}

/** A path that differs by platform may be right on another, unless the target has one suffix on all. */
function isForOnePlatform({ properties }: Target, argument: Argument): boolean {
  const hasOwnSuffix = properties.get("SUFFIX")?.every((suffix) => !isGuardedBy(suffix, Topic.platform));
  return hasOwnSuffix ? concerns(argument.call.guard, Topic.platform) : isGuardedBy(argument, Topic.platform);
}

/** Such an image is built with a cross compiler, which the generators with several configurations do not drive. */
function isFirmware(model: Model, target: Target): boolean {
  return target.directory.variable("CMAKE_SYSTEM_NAME") === "Generic" || FIRMWARE_IMAGE.test(targetFile(model, target));
}

/** Xcode and Visual Studio build for the systems of Apple and Microsoft. */
function isCrossBuiltWithoutIde({ configuration: { cross, platform } }: Model): boolean {
  return cross?.isForOtherMachine === true && platform === "linux";
}

/** The project has another arm for the platforms whose usual generators have several configurations. */
function isForRemainingPlatforms({ configuration }: Model, { call }: Argument): boolean {
  const passedOver = [...guardsOf(call.guard)].filter(({ holds, passedAt }) => !holds && passedAt === undefined);
  return (
    configuration.platform === "linux" && passedOver.some(({ values }) => values.some((word) => WINDOWS.test(word)))
  );
}

function staysThere(model: Model, target: Target, { isInTest }: Use): boolean {
  const { support } = model;
  const pinning = pinningOf(target);
  const isTestProgram = isInTest && target.type === "EXECUTABLE";
  if (pinning === "every-build-type" || (isTestProgram && pinning === "base")) return true;
  if (pinning === "base" && pinningByLoopOf(model, target) === "yes") return true;
  return !support.generators.includes("visual-studio") && !support.generators.includes("xcode");
}

function fileReport(model: Model, target: Target, { path, argument, step, isSoughtByCTest }: Use): Report {
  const file = targetFile(model, target);
  const mover = isSoughtByCTest ? "another output directory" : "a multi-config generator or another output directory";
  const fault = file === path ? `${mover} puts it elsewhere` : `it is written to ${quote(file)}`;
  return {
    at: argument,
    message: `${quote(path)} is a guess at the file of ${quote(target.name)}, but ${fault}.`,
    related: [{ at: target.call, label: "the target is created here" }],
    help: isVersioned(target)
      ? `Use $<TARGET_FILE_DIR:${show(target.name)}> in place of the folder. $<TARGET_FILE> has the version in its name.`
      : `Use $<TARGET_FILE:${show(target.name)}> in place of the path.`,
    about: [path],
    ...(file === path && {
      premises: [
        ...doubtIf(
          isFirmware(model, target),
          "other-configuration",
          "Firmware is hardly built by a generator with several build types.",
        ),
        ...doubtIf(
          !isFirmware(model, target) && isCrossBuiltWithoutIde(model),
          "other-configuration",
          "A cross build for this system is hardly made by a generator with several build types.",
        ),
        ...doubtIf(
          pinningOf(target) === "base" && pinningByLoopOf(model, target) === "perhaps",
          "unknown-value",
          "A loop over CMAKE_CONFIGURATION_TYPES may fix this target's folder for every build type.",
        ),
        ...doubtIf(isForRemainingPlatforms(model, argument), "on-purpose", "The project has another arm for Windows."),
      ],
      littleHarm: isSoughtByCTest
        ? "CTest finds it in the folder of a build type too, so it takes an output directory that is set from outside."
        : whyOneBuildType(model, argument.call, step),
      harm: { needs: "multi-config" },
    }),
  };
}
