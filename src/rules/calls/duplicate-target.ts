import { isOn } from "../../core/truth.js";
import { runsByOutsideSwitch } from "../../queries/code/index.js";
import { flippedChoicesAt, hasBranchForBoth, MOST_STEPS } from "../../queries/configuring/index.js";
import {
  type Argument,
  type Call,
  type Configuration,
  defineLintRule,
  doubtIf,
  type Guess,
  hasHole,
  type Model,
  originsOf,
  quote,
  REFUSED,
  type Target,
  Topic,
  variableOf,
} from "../shared/index.js";

export const duplicateTarget = defineLintRule({
  id: "duplicate-target",
  harm: "stops",
  precision: "very-high",
  summary: "Two targets have one name.",
  evidence: "project",
  shownBy: REFUSED,

  *check(model) {
    for (const refusal of model.configuration.refusals) {
      if (refusal.kind !== "duplicate-target") continue;
      const { at, first } = refusal;
      if (hasHole(at.value) || at.call.isEmulated) continue;
      if (at.call.name === "add_custom_target" && allowsDuplicates(model.configuration)) continue;
      const isRepeat = first.call.node === at.call.node;
      yield {
        at,
        message: `CMake stops: a target named ${quote(at.value)} exists already.`,
        related: [
          {
            at: (isRepeat && first.call.caller) || first.nameArgument,
            label: "the first target of that name is created here",
          },
        ],
        help: isRepeat
          ? "Give each run of this command its own name, or skip it with if(NOT TARGET ...)."
          : "Rename one of them.",
        about: [at.value],
        premises: [{ kind: "value", at }, ...doubtsAbout(model, at, first)],
      };
    }
  },
});

function optionsAround({ guard }: Call): string[] {
  return [...originsOf(guard, Topic.choice, MOST_STEPS)].flatMap(
    (found) => (found.kind === "choice" && found.isDeclared && variableOf(found)) || [],
  );
}

function doubtsAbout(model: Model, at: Argument, first: Target): Guess[] {
  const { configuration } = model;
  const calls = [at.call, first.call];
  // What else has been imported goes together with how the first was found.
  const isGuessed = first.call.isEmulated || flippedChoicesAt(model, at).some(({ isDeclared }) => !isDeclared);
  const [own, others] = [optionsAround(at.call), optionsAround(first.call)];
  const sides = [own.filter((each) => !others.includes(each)), others.filter((each) => !own.includes(each))];
  const areAlternatives = sides.every((names) => names.length > 0) && !hasBranchForBoth(model, sides);
  return [
    ...doubtIf(first.isImported && isGuessed, "unseen-code", "Which targets a package imports is a guess.", first.call),
    ...doubtIf(
      areAlternatives || calls.some((call) => runsByOutsideSwitch(configuration, call)),
      "other-configuration",
      "Whoever switches one of the two on may be meant to switch the other off.",
    ),
  ];
}

function allowsDuplicates({ propertyWrites }: Configuration): boolean {
  return propertyWrites.some(
    ({ name, values }) => name.value === "ALLOW_DUPLICATE_CUSTOM_TARGETS" && isOn(values[0]?.value),
  );
}
