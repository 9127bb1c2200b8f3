import { graphOf, inputsOf, isFolder, isMadeByStep, isNewFile } from "../../graph/index.js";
import {
  declaredBy,
  effectsOf,
  givesVaryingResults,
  lastingWrites,
  targetDirectories,
} from "../../queries/commands/index.js";
import { sourcesOf } from "../../queries/targets/index.js";
import type { FileUse, Write } from "../../shell/effect-log.js";
import { defineLintRule, doubtIf, hasHole, type Model, quote, type Step, type Target } from "../shared/index.js";

const COMPARES_OR_VARIES = /\b(?:cmp|diff|filecmp|git|svn|date(?:time)?|time|random)\b|changed|different|\s-[no]t\s/i;
const CHANGING_FILE = /(?:version|revision|build[-_]?(?:info|id|number|date|time)|git|stamp)[^/]*$|\.log$/i;

export const customTargetAsFileRule = defineLintRule({
  id: "custom-target-as-file-rule",
  harm: "extra-work",
  precision: "medium",
  summary: "A custom target makes a file from known inputs, and so remakes it at every build.",
  evidence: "project",

  *check(model) {
    for (const step of model.configuration.steps) {
      const { target } = step;
      if (step.kind !== "target" || step.call.isEmulated || !target) continue;
      const write = resultOf(model, step);
      if (!write || !hasKnownInputs(model, step)) continue;
      if (graphOf(model).goalOf(step) !== "default" && !isWrittenLikeRule(model, step, target)) continue;
      if (givesVaryingResults(model, step)) continue;
      yield {
        at: target.nameArgument,
        message: `All that uses ${quote(write.path)} is rebuilt at every build, because the custom target ${quote(target.name)} writes it anew each time.`,
        related: [{ at: write.argument, label: "the file is written here" }],
        help: "Move the commands to add_custom_command(OUTPUT ...), and let the target only depend on that file.",
        about: [write.path],
        premises: doubtIf(
          runsWaryScript(model, step) || mayChangeAlways(model, step, write),
          "unknown-program",
          "Its program may write only on change, or something new each time.",
        ),
      };
    }
  },
});

function resultOf(model: Model, step: Step): FileUse | undefined {
  const effects = effectsOf(model, step);
  const writes = lastingWrites(effects);
  // A file that is then compared with the real result is only a draft.
  const rewritten = new Set(writes.filter(({ manner }) => manner === "always").map(({ path }) => path));
  if (writes.some(({ manner, path }) => manner === "if-changed" || !rewritten.has(path))) return undefined;
  const declared = new Set(declaredBy(model, step).map(({ path }) => path));
  const isFolderOfBuild = (path: string): boolean => isMadeByStep(model, path) || targetDirectories(model).has(path);
  // What an unknown program is given is its result if the step declares it, or if it can be no input.
  const handed = effects.mentions.filter(
    (use) => declared.has(use.path) || (isNewFile(model, use) && !isFolderOfBuild(use.path)),
  );
  const written = writes.filter(({ path, isGuess }) => !hasHole(path) && (!isGuess || declared.has(path)));
  const results = [...written, ...handed];
  return results.find((use) => !mayChangeAlways(model, step, use)) ?? results[0];
}

function mayChangeAlways(model: Model, step: Step, use: FileUse | Write): boolean {
  const isCopy = "copyOf" in use && use.copyOf !== undefined;
  return !isCopy && effectsOf(model, step).writesUnknown && CHANGING_FILE.test(use.path);
}

/** The text of a script in another language may show that it writes only on change, or something new each time. */
function runsWaryScript(model: Model, step: Step): boolean {
  return inputsOf(model, step).some(({ how, writer, path }) => {
    const script = how === "run" && !writer && !path.endsWith(".cmake") && model.configuration.files.read(path);
    return script && script.status === "read" && COMPARES_OR_VARIES.test(script.text);
  });
}

/** It declares its results, and lists an input under SOURCES as if that decided when it runs. */
function isWrittenLikeRule(model: Model, step: Step, target: Target): boolean {
  const inputs = new Set(inputsOf(model, step).map(({ path }) => path));
  return step.byproducts.length > 0 && sourcesOf(model, target).some(({ path }) => inputs.has(path));
}

function hasKnownInputs(model: Model, step: Step): boolean {
  const inputs = inputsOf(model, step);
  return (
    inputs.some(({ how }) => how !== "run") && inputs.every(({ path, writer }) => writer || !isFolder(model, path))
  );
}
