import { graphOf } from "../../graph/index.js";
import { isMultiConfig } from "../../knowledge/generators.js";
import { isGuardedBy, outputKindOf, pinningOf, targetGuessedBy } from "../../queries/commands/index.js";
import { exists, producersOf, targetFile } from "../../queries/targets/index.js";
import {
  concerns,
  defineLintRule,
  guardsOf,
  harmless,
  hasGuess,
  type Model,
  quote,
  type Report,
  show,
  surest,
  type Target,
  Topic,
} from "../shared/index.js";
import { guessesAtExternalFiles } from "./external-file-guesses.js";
import { mayPinFolders } from "./pinned-folders.js";
import { isVersioned, useTargetFiles } from "./program-fixes.js";
import { objectOwnerOf, type SpelledPath, spelledPathsByCommand } from "./spelled-paths.js";

export const hardcodedTargetPath = defineLintRule({
  id: "hardcoded-target-path",
  harm: "stops",
  precision: "high",
  summary: "A command names the file of a target by a guessed path.",
  evidence: "project",

  *check(model) {
    for (const uses of spelledPathsByCommand(model)) {
      const guesses = uses.flatMap((use) => {
        const report = reportOn(model, use);
        return report ? { ...report, use } : [];
      });
      const first = surest(guesses);
      if (!first) continue;
      const { use, ...report } = first;
      const sure = guesses.filter((each) => !hasGuess(each)).map((each) => each.use);
      yield {
        ...report,
        about: [use.path],
        harm: { ...report.harm, in: [use.step] },
        fix: useTargetFiles(model, sure),
      };
    }
    yield* guessesAtExternalFiles(model);
  },
});

function reportOn(model: Model, use: SpelledPath): Report | undefined {
  const { path, argument } = use;
  const owner = objectOwnerOf(model, path);
  // Under such a generator the model's own idea of a target's folder is only one of several.
  const target = isMultiConfig(model.configuration.generator) ? undefined : (targetGuessedBy(model, path) ?? use.meant);
  if ((!target && !owner) || isGuardedBy(argument, Topic.generator | Topic.multiConfig)) return undefined;
  if (producersOf(model, path).length > 0 || exists(model, path)) return undefined;
  if (target && targetFile(model, target) === path) return movedFile(model, target, use);
  if (graphOf(model).isWrittenByCommand(path)) return undefined;
  if (target) return wrongFile(model, target, use);
  return (
    owner && {
      at: argument,
      message: `Other generators do not find ${quote(path)}, because each puts the object files of ${quote(owner.name)} in a place of its own.`,
      help: `Use $<TARGET_OBJECTS:${show(owner.name)}> in place of the path.`,
      harm: { needs: "multi-config" },
    }
  );
}

function about(target: Target, { argument }: SpelledPath): Omit<Report, "message"> {
  return {
    at: argument,
    related: [{ at: target.call, label: "the target is created here" }],
    help: isVersioned(target)
      ? `Use $<TARGET_FILE_DIR:${show(target.name)}> in place of the folder. $<TARGET_FILE> has the version in its name.`
      : `Use $<TARGET_FILE:${show(target.name)}> in place of the path.`,
  };
}

function wrongFile(model: Model, target: Target, use: SpelledPath): Report | undefined {
  const { path, argument } = use;
  // A path that differs by platform may be right on another, unless the target has one suffix on all.
  const hasOwnSuffix = target.properties.get("SUFFIX")?.every((suffix) => !isGuardedBy(suffix, Topic.platform));
  if (hasOwnSuffix ? concerns(argument.call.guard, Topic.platform) : isGuardedBy(argument, Topic.platform))
    return undefined;
  const message = `${quote(path)} is not found: it is a guess at the file of ${quote(target.name)}, but it is written to ${quote(targetFile(model, target))}.`;
  return { ...about(target, use), message };
}

/** The path is right under Make and Ninja. */
function movedFile(model: Model, target: Target, use: SpelledPath): Report | undefined {
  const { configuration, support } = model;
  const pinning = pinningOf(target);
  const isTestProgram = use.isInTest && target.type === "EXECUTABLE";
  if (pinning === "every-build-type" || (isTestProgram && pinning === "base")) return undefined;
  if (!support.generators.includes("visual-studio") && !support.generators.includes("xcode")) return undefined;
  // Visual Studio and Xcode set no build type. Whether they pass a test of the platform shows in a run for theirs.
  const excluding = Topic.buildType | (configuration.platform === "linux" ? Topic.platform : 0);
  const guards = [...guardsOf(use.argument.call.guard)];
  if (guards.some(({ reads, passedAt }) => passedAt === undefined && concerns(reads, excluding))) return undefined;
  const isFoundAnyway = use.isSoughtByCTest && "CTest also looks for a test's program in the folder of the build type.";
  return {
    ...about(target, use),
    message: use.isSoughtByCTest
      ? `The test breaks if an output directory is set, because ${quote(use.path)} is a guess at the file of ${quote(target.name)}.`
      : `Visual Studio and Xcode do not find ${quote(use.path)}: it is a guess at the file of ${quote(target.name)}, which they put in a folder for the build type.`,
    premises: pinning === "base" ? mayPinFolders(model, outputKindOf(target)) : [],
    harm: { needs: "multi-config", ...harmless(isFoundAnyway) },
  };
}
