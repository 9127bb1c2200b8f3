import { externalProjectsAround, mustBeBuilt, possibleWritersBehind } from "../../queries/generated/index.js";
import {
  allNeeds,
  generatorsFor,
  holdersOf,
  linkerInputsOf,
  needsOf,
  producersOf,
  runsLinker,
  runsOrAwaits,
} from "../../queries/graph/index.js";
import {
  defineLintRule,
  describeStep,
  type Guess,
  type Model,
  notMadeUnseen,
  type Place,
  quote,
  quoteName,
  type Report,
  type Step,
  seemsAbsent,
  show,
  type Target,
  unordered,
  unwrittenBy,
  used,
} from "../shared/index.js";
import { awaitStep } from "./fixes.js";
import { placesOfLink } from "./imported-links.js";

function makersOf(model: Model, path: string): readonly { step: Step; at: Place }[] {
  const producers = producersOf(model, path);
  if (producers.length > 0) return producers.map(({ step, use }) => ({ step, at: use.argument }));
  return seemsAbsent(model, path) ? externalProjectsAround(model, path) : [];
}

function premisesOf(model: Model, target: Target, path: string): Guess[] {
  if (producersOf(model, path).length > 0) return unordered(model, target);
  const others = possibleWritersBehind(model, target, path).filter(({ kind }) => kind === "target");
  return [...unordered(model, target), ...notMadeUnseen(model, path), ...unwrittenBy(model, others, path)];
}

function remedy(model: Model, waiter: Target, step: Step): string {
  const [holder] = holdersOf(model, step);
  return holder
    ? `Add add_dependencies(${show(waiter.name)} ${show(holder.name)}).`
    : `Add a custom target that DEPENDS on the file, and name it in add_dependencies(${show(waiter.name)} ...).`;
}

/** No generator looks for files in link options, so Ninja does not wait for one either. */
function* optionReports(model: Model, target: Target): Generator<Report> {
  for (const { path, at } of linkerInputsOf(model, target)) {
    const makers = mustBeBuilt(model, path) ? makersOf(model, path) : [];
    const [maker] = makers;
    if (!maker || makers.some(({ step }) => runsOrAwaits(model, target, step) === "yes")) continue;
    if (needsOf(model, target).some((need) => need.path === path)) continue;
    const outcome = holdersOf(model, maker.step).length > 0 ? "works only by luck" : "fails";
    yield {
      at,
      message: `The linker reads ${quoteName(path)} for ${quote(target.name)}, which does not wait for ${describeStep(model, maker.step)}, so a clean build ${outcome}.`,
      related: [
        { at: maker.at, label: "the file is made here" },
        { at: target.nameArgument, label: "a link option gives this target no order" },
      ],
      help: remedy(model, target, maker.step),
      about: [path],
      premises: [...used(target), ...premisesOf(model, target, path)],
      fix: awaitStep(model, target, maker.step),
    };
  }
}

export const linkedFileNotOrdered = defineLintRule({
  id: "linked-file-not-ordered",
  severity: "error",
  precision: "high",
  evidence: "project",
  summary: "A target links a generated file by its path, and does not wait for it.",

  *check(model) {
    for (const target of model.configuration.targets.filter(runsLinker)) yield* optionReports(model, target);
    for (const [target, need] of allNeeds(model)) {
      const { how, path, argument, imported } = need;
      const makers = how === "link" || how === "link-depends" ? makersOf(model, path) : [];
      const [maker] = makers;
      if (!maker || makers.some(({ step }) => runsOrAwaits(model, target, step) === "yes")) continue;
      const [holder] = holdersOf(model, maker.step);
      // LINK_DEPENDS asks for no rule, which is reported as an unused one.
      if (!holder && how === "link-depends") continue;
      const generators = generatorsFor(model, [argument, maker.step.call]);
      if (holder && generators.every((family) => family === "ninja")) continue;
      yield {
        at: argument,
        message: `${quote(target.name)} ${how === "link" ? "links" : "needs"} ${quoteName(path)} and does not wait for ${describeStep(model, maker.step)}, so a clean build ${holder ? "with Make " : ""}fails.`,
        related: [
          { at: maker.at, label: "the file is made here" },
          { at: target.nameArgument, label: "a path on this target's link line gives it no order" },
          ...placesOfLink(model, target, need),
        ],
        help: remedy(model, imported ?? target, maker.step),
        about: [path],
        shownBy: { kind: "fails-alone", goal: target, lacks: path, generator: holder && "Unix Makefiles" },
        premises: premisesOf(model, target, path),
        fix: awaitStep(model, imported ?? target, maker.step),
      };
    }
  },
});
