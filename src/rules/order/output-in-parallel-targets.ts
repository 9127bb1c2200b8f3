import { groupsOf } from "../../core/graphs.js";
import { firstAmong, hasUnseenOrder, type SharedGoal, sharedGoalOf, unordered } from "../../graph/index.js";
import { generatorsFor, holdersOf, holdingOf, outputsOf } from "../../queries/targets/index.js";
import {
  type Argument,
  defineLintRule,
  describeStep,
  type Model,
  quote,
  type Report,
  type Step,
  show,
  type Target,
} from "../shared/index.js";

function keyOf(targets: readonly Target[]): string {
  return targets.map(({ name }) => name).join(";");
}

/** A holder that waits for another finds the file made, so only those that wait for none can race. */
function raceFor(model: Model, rule: Step, goals: Map<string, SharedGoal | undefined>): SharedGoal | undefined {
  const holders = holdersOf(model, rule);
  if (holders.length < 2 || rule.commands.length === 0) return undefined;
  const unawaiting = firstAmong(model, holders).filter((holder) => holdingOf(model, holder).rules.get(rule)?.isCertain);
  const sure = unawaiting.filter((holder) => !hasUnseenOrder(model, holder));
  const racers = sure.length < 2 ? unawaiting : sure;
  if (racers.length < 2) return undefined;
  const key = keyOf(racers);
  if (!goals.has(key)) goals.set(key, sharedGoalOf(model, racers));
  return goals.get(key);
}

function report(model: Model, { targets, goal }: SharedGoal, [rule, ...more]: readonly Step[]): Report | undefined {
  const output = rule && outputsOf(model, rule)[0];
  if (!output) return undefined;
  const pulledAt = (target: Target): Argument =>
    holdingOf(model, target).rules.get(rule)?.argument ?? target.nameArgument;
  if (generatorsFor(model, [rule.call, ...targets.map(pulledAt)]).every((family) => family === "ninja"))
    return undefined;
  const [first, second] = targets;
  const others = new Map(more.map(({ call, outputs }) => [call.node, outputs[0] ?? call]));
  others.delete(rule.call.node);
  return {
    at: output.argument,
    message: `A parallel build${goal ? ` of ${quote(goal.name)}` : ""} with Make runs ${describeStep(model, rule)} twice at once: ${quote(first.name)} and ${quote(second.name)} each get a copy of it.`,
    related: [
      ...targets.map((target) => ({
        at: pulledAt(target),
        label: `this gives ${quote(target.name)} a copy`,
      })),
      ...[...others.values()].map((at) => ({ at, label: "they share this rule too" })),
    ],
    help: `Add a custom target that DEPENDS on the file, and make ${show(first.name)} and ${show(second.name)} wait for it with add_dependencies().`,
    about: [output.path],
    shownBy: { kind: "runs-twice", rule, targets },
    harm: { in: [goal] },
    premises: [...targets.flatMap((target) => unordered(model, target)).slice(0, 1)],
  };
}

export const outputInParallelTargets = defineLintRule({
  id: "output-in-parallel-targets",
  harm: "races",
  precision: "high",
  evidence: "project",
  summary: "Two unordered targets each get a copy of one rule, and race to run it.",

  *check(model) {
    const goals = new Map<string, SharedGoal | undefined>();
    const races = model.configuration.steps.flatMap((rule) => {
      const shared = raceFor(model, rule, goals);
      return shared ? [{ rule, shared }] : [];
    });
    for (const group of groupsOf(races, ({ shared }) => keyOf(shared.targets))) {
      const found = report(
        model,
        group[0].shared,
        group.map(({ rule }) => rule),
      );
      if (found) yield found;
    }
  },
});
