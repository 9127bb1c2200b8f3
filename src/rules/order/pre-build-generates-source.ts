import { effectsOf, lastingWrites, writersOf } from "../../queries/commands/index.js";
import { isAbsent, isAbsentAtBuild } from "../../queries/generated/index.js";
import {
  byproductsOf,
  isCompiled,
  placesOf,
  producersOf,
  runsBeforeCompiling,
  runsOrAwaits,
  sourcesOf,
} from "../../queries/graph/index.js";
import { compilerReads } from "../../queries/headers/index.js";
import {
  defineLintRule,
  describeStep,
  type Model,
  type PathUse,
  quote,
  quoteName,
  type Step,
  type Target,
  unordered,
} from "../shared/index.js";

/** An absent file that an unknown tool is given can only be its result. */
function resultsOf(model: Model, event: Step): PathUse[] {
  const effects = effectsOf(model, event);
  const named = effects.mentions.filter(({ path }) => /\.\w+$/.test(path) && isAbsentAtBuild(model, path));
  return [...byproductsOf(model, event), ...lastingWrites(effects), ...named];
}

function otherMakersOf(model: Model, target: Target, path: string): Step[] {
  const makers = [...producersOf(model, path), ...writersOf(model, path)];
  return makers.map(({ step }) => step).filter((step) => step.target !== target);
}

function isAlsoMadeInTime(model: Model, target: Target, path: string): boolean {
  return otherMakersOf(model, target, path).some((step) => runsOrAwaits(model, target, step) === "yes");
}

/** A relative source that is found nowhere yet is still the one that the event writes into the build tree. */
function absentSourceAt(model: Model, target: Target, path: string): string | undefined {
  return sourcesOf(model, target).find(
    (source) => isAbsent(model, source.path) && placesOf(target.directory, source.argument.value).includes(path),
  )?.path;
}

export const preBuildGeneratesSource = defineLintRule({
  id: "pre-build-generates-source",
  severity: "error",
  precision: "high",
  evidence: "project",
  summary: "A PRE_BUILD or PRE_LINK event writes a file that its own target compiles or includes.",

  *check(model) {
    for (const event of model.configuration.steps) {
      const { target, timing } = event;
      if (!target || !isCompiled(target) || (timing !== "PRE_BUILD" && timing !== "PRE_LINK")) continue;
      if (runsBeforeCompiling(model, event)) continue;
      const tooLate = resultsOf(model, event).filter(
        ({ path }) =>
          compilerReads(model, target, absentSourceAt(model, target, path) ?? path) &&
          !isAlsoMadeInTime(model, target, path),
      );
      const [first] = tooLate;
      if (!first) continue;
      const where = timing === "PRE_BUILD" ? "outside Visual Studio " : "";
      yield {
        at: first.argument,
        message: `Compiling ${quote(target.name)} needs ${quoteName(first.path)}, but ${where}${describeStep(model, event)} writes it only after compiling.`,
        related: [{ at: target.nameArgument, label: "the target that compiles the file" }],
        help: "Make the file the OUTPUT of an add_custom_command(), and list it as a source of the target.",
        about: [...tooLate, ...effectsOf(model, event).reads].map(({ path }) => path),
        shownBy: { kind: "fails-alone", goal: target },
        premises: otherMakersOf(model, target, first.path).length > 0 ? unordered(model, target) : [],
      };
    }
  },
});
