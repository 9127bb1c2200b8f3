import { isFolderUnmade, possibleMakerOfFolder, unwrittenBy } from "../../graph/index.js";
import { gapCouldMake } from "../../interpreter/state/gaps.js";
import { commandsOf, declaredBy, effectsOf, workingDirectoryOf } from "../../queries/commands/index.js";
import { holdersOf } from "../../queries/targets/index.js";
import { cmakeMode } from "../../shell/programs.js";
import {
  type Argument,
  concerns,
  defineLintRule,
  foldersUpFrom,
  hasGuess,
  hasHole,
  isWithin,
  type Model,
  type Premise,
  parentOf,
  quote,
  resolve,
  type Step,
  surest,
  Topic,
  unknownIf,
} from "../shared/index.js";
import { makeFolders } from "./fixes.js";

interface Need {
  readonly folder: string;
  readonly argument: Argument;
  /** The position of the program that needs it; -1 for the working directory. */
  readonly order: number;
}

export const outputDirectoryMissing = defineLintRule({
  id: "output-directory-missing",
  harm: "stops",
  precision: "high",
  summary: "A command writes into, or runs in, a folder that nothing creates.",
  evidence: "project",

  *check(model) {
    for (const step of model.configuration.steps) {
      if (holdersOf(model, step).length === 0) continue;
      const needs = needsOf(model, step)
        .filter(({ folder, order }) => isFolderUnmade(model, folder, step, order))
        .map((each) => ({ ...each, premises: premisesOf(model, step, each) }));
      const need = surest(needs);
      if (!need) continue;
      const { folder, argument, order } = need;
      const onlyMakeFails = declaredBy(model, step).some(({ path }) => isWithin(parentOf(path), folder));
      if (onlyMakeFails && !admitsMake(model, step)) continue;
      const use = order < 0 ? "is to run in" : "writes into";
      const failure = onlyMakeFails ? "A clean build with Make fails" : "A clean build fails";
      yield {
        at: argument,
        message: `${failure}: the command ${use} ${quote(folder)}, but nothing creates that folder first.`,
        help: "Create the folder with file(MAKE_DIRECTORY ...).",
        about: [folder],
        harm: { in: [step] },
        premises: need.premises,
        fix: makeFolders(
          model,
          step,
          needs.filter((each) => !hasGuess(each)),
        ),
      };
    }
  },
});

function premisesOf(model: Model, step: Step, { folder, order }: Need): Premise[] {
  const maker = possibleMakerOfFolder(model, folder, step, order);
  const isOpen = gapCouldMake(model.configuration, folder);
  return [...unwrittenBy([maker], folder), ...unknownIf(isOpen, "code", { name: folder })];
}

function needsOf(model: Model, step: Step): Need[] {
  const { writes, writtenFolders, listedFolders } = effectsOf(model, step);
  const { workingDirectory } = step;
  const needs = [
    ...foldersEnteredBy(model, step),
    ...writes
      .filter(({ folder }) => folder === "needed")
      .map((use) => ({ ...use, folder: knownPartOf(parentOf(use.path)) })),
    ...[...writtenFolders, ...listedFolders]
      .filter(({ folder }) => folder === "needed")
      .map((use) => ({ ...use, folder: knownPartOf(use.path) })),
  ];
  if (!workingDirectory || commandsOf(model, step).length === 0) return needs;
  return [{ folder: knownPartOf(workingDirectoryOf(model, step)), argument: workingDirectory, order: -1 }, ...needs];
}

/** Only the first command is judged, since its place among the step's programs is known. */
function foldersEnteredBy(model: Model, step: Step): Need[] {
  const [first] = commandsOf(model, step);
  const argument = first && cmakeMode(first) === "chdir" ? first.words[2] : undefined;
  if (!first || !argument) return [];
  return [{ folder: knownPartOf(resolve(first.workingDirectory, argument.value)), argument, order: -1 }];
}

/** If the folder above an unknown name is missing, so is that one. */
function knownPartOf(folder: string): string {
  return foldersUpFrom(folder).find((path) => !hasHole(path)) ?? folder;
}

function admitsMake({ support, configuration }: Model, { call }: Step): boolean {
  if (configuration.generator.includes("Makefiles")) return true;
  return support.generators.includes("make") && !concerns(call.guard, Topic.generator | Topic.multiConfig);
}
