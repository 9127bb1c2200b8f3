import { reachedFrom } from "../../core/graphs.js";
import { BUILD_ROOT, isWithin } from "../../core/paths.js";
import {
  declarersOfInputs,
  graphOf,
  hasUnseenOrder,
  isBuiltByDefault,
  isStep,
  needsAndGuessesOf,
  targetsBuiltByDefault,
  targetsBuiltWith,
} from "../../graph/index.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { declaredBy, effectsOf, effectsOfInvocations, invocationsOfProcess } from "../../queries/commands/index.js";
import { holdersOf, stepsOf, targetFile } from "../../queries/targets/index.js";
import type { Effects } from "../../shell/effect-log.js";

type Work = Step | Target;

const MAKES_FILE = /^(?:EXECUTABLE|STATIC|SHARED|MODULE)/;

function isOutside({ path }: { readonly path: string }): boolean {
  return !isWithin(path, BUILD_ROOT);
}

function changesOutside({ writes, writtenFolders, listedFolders, madeDirectories, removes }: Effects): boolean {
  return [writes, writtenFolders, listedFolders, madeDirectories, removes].some((uses) => uses.some(isOutside));
}

/** Whether configuring is seen to write or remove anything outside the build folder. */
export const configuresOutside = answeredOnce((model: Model): boolean => {
  const { fileAccesses, generatedFiles, processes } = model.configuration;
  return (
    fileAccesses.some((access) => access.action !== "read" && access.action !== "track" && isOutside(access)) ||
    generatedFiles.some(({ output }) => isOutside({ path: output.value }) && !output.value.startsWith("$<")) ||
    changesOutside(effectsOfInvocations(model, processes.flatMap(invocationsOfProcess)))
  );
});

/** What must be done first. Ninja also runs a rule of another directory for the sake of its output. */
function workBefore(model: Model, work: Work): Work[] {
  if (!isStep(work)) {
    const makers = needsAndGuessesOf(model, work).flatMap(({ path }) => graphOf(model).makers(path));
    return [...stepsOf(model, work), ...makers.flatMap(({ action, basis }) => (basis === "declared" ? action : []))];
  }
  const made = declarersOfInputs(model, work);
  return [
    ...made,
    ...made.flatMap((step) => holdersOf(model, step).filter((holder) => !isBuiltByDefault(model, holder))),
  ];
}

function isHarmlessTarget(model: Model, target: Target): boolean {
  if (target.isImported) return true;
  const { externalProject: external } = target;
  const folders = external ? [external.binaryDirectory, external.installPrefix ?? external.installDirectory] : [];
  const made = MAKES_FILE.test(target.type) ? [targetFile(model, target)] : folders;
  if (made.some((path) => isOutside({ path }))) return false;
  if (!external) return isBuiltByDefault(model, target) || !hasUnseenOrder(model, target);
  const invocations = external.steps.flatMap(invocationsOfProcess);
  // A download replaces the source folder.
  const replacesSources = isOutside({ path: external.sourceDirectory }) && target.call.values.some(isDownloadKeyword);
  return (
    isBuiltByDefault(model, target) && !replacesSources && !changesOutside(effectsOfInvocations(model, invocations))
  );
}

function isDownloadKeyword(word: string): boolean {
  return word === "URL" || word.endsWith("_REPOSITORY");
}

/** A program that is not understood is run only where the default build would run it too. */
const isHarmless = answeredPer((model, work: Work): boolean => {
  if (!("commands" in work)) return isHarmlessTarget(model, work);
  const effects = effectsOf(model, work);
  if (changesOutside(effects) || declaredBy(model, work).some(isOutside)) return false;
  return !effects.writesUnknown || holdersOf(model, work).some((holder) => isBuiltByDefault(model, holder));
});

/** Whether a build of this target, or else the default build, leaves the user's files alone as far as can be seen. */
export const buildsHarmlessly = answeredPer((model, goal: Target | undefined): boolean => {
  const work = reachedFrom<Work>(goal ? targetsBuiltWith(model, goal) : targetsBuiltByDefault(model), (each) =>
    workBefore(model, each),
  );
  return [...work].every((each) => isHarmless(model, each));
});
