import { addTo, reachedFrom, shortestWay } from "../../core/graphs.js";
import { Reachability } from "../../core/reachability.js";
import { type Answer, isOff, isOn } from "../../core/truth.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Directory } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { propertyValue, type Step, type Target } from "../../model/targets.js";
import { holdersOf, holdingOf } from "../../queries/targets/index.js";
import { type Action, runnersOf } from "./actions.js";
import { edgesOf, isTarget, type OrderEdge, type OrderNode, successorsOf, UNSEEN } from "./order-graph.js";

const closures = answeredOnce(
  (model: Model) =>
    new Reachability<OrderNode>(
      (node) => successorsOf(model, node),
      (node) => node === UNSEEN || isTarget(node),
    ),
);

/** Whether the target could wait for more than the model sees. */
export function hasUnseenOrder(model: Model, target: Target): boolean {
  return closures(model).reaches(target, UNSEEN);
}

/** The word by which it could. */
export const unseenOrderOf = answeredPer((model, target: Target): Argument | undefined => {
  if (!hasUnseenOrder(model, target)) return undefined;
  return shortestWay<OrderNode, OrderEdge>(target, UNSEEN, (node) => edgesOf(model, node))?.at(-1)?.argument;
});

/** Whether `earlier` is finished before `later` starts, by any chain of links and dependencies. */
export function waitsFor(model: Model, later: Target, earlier: Target): Answer {
  if (later === earlier) return "no";
  if (closures(model).reaches(later, earlier)) return "yes";
  return hasUnseenOrder(model, later) ? "unknown" : "no";
}

/** Whether building the target runs the step: as a part of itself, or of a target that it waits for. */
export function runsOrAwaits(model: Model, target: Target, step: Step): Answer {
  if (step.target === target || holdingOf(model, target).rules.has(step)) return "yes";
  if (holdersOf(model, step).some((holder) => closures(model).reaches(target, holder))) return "yes";
  return hasUnseenOrder(model, target) || (step.kind !== "rule" && !step.target) ? "unknown" : "no";
}

/** The target and all that it waits for. */
export function targetsBuiltWith(model: Model, target: Target): Target[] {
  return closures(model).marksFrom([target]).filter(isTarget);
}

/** Those of the targets that wait for none of the others. */
export function firstAmong(model: Model, targets: readonly Target[]): Target[] {
  return closures(model).lowestOf(targets).filter(isTarget);
}

function isExcluded(directory: Directory): boolean {
  for (let within = directory; within.parent; within = within.parent) {
    if (isOn(propertyValue(within.properties, "EXCLUDE_FROM_ALL"))) return true;
  }
  return false;
}

function isPartOfAll(target: Target): boolean {
  if (target.isImported) return false;
  if (target.type === "INTERFACE_LIBRARY" && !target.properties.get("SOURCES")?.length) return false;
  const exclusion = propertyValue(target.properties, "EXCLUDE_FROM_ALL");
  return exclusion === undefined ? !isExcluded(target.directory) : isOff(exclusion);
}

const defaultBuild = answeredOnce((model: Model) =>
  reachedFrom<OrderNode>(model.configuration.targets.filter(isPartOfAll), (node) => successorsOf(model, node)),
);

/** Whether a plain `cmake --build` builds it: as a part of `all`, or because such a target waits for it. */
export function isBuiltByDefault(model: Model, target: Target): boolean {
  return defaultBuild(model).has(target);
}

export function targetsBuiltByDefault(model: Model): Target[] {
  return model.configuration.targets.filter((target) => isBuiltByDefault(model, target));
}

export function runsByDefault(model: Model, action: Action): boolean {
  return runnersOf(model, action).some((target) => isBuiltByDefault(model, target));
}

const predecessors = answeredOnce((model: Model) => {
  const index = new Map<OrderNode, OrderNode[]>();
  const nodes = reachedFrom<OrderNode>(model.configuration.targets, (node) => successorsOf(model, node));
  for (const node of nodes) for (const successor of successorsOf(model, node)) addTo(index, successor, node);
  return index;
});

export interface SharedGoal {
  readonly targets: readonly [Target, Target];
  /** None for the default build. */
  readonly goal: Target | undefined;
}

/** Two of the targets that one goal builds together. */
export function sharedGoalOf(model: Model, targets: readonly Target[]): SharedGoal | undefined {
  const [first, second] = targets.filter((target) => isBuiltByDefault(model, target));
  if (first && second) return { targets: [first, second], goal: undefined };
  const awaitedBy = new Map<OrderNode, Target>(targets.map((target) => [target, target]));
  const usersOf = (node: OrderNode): readonly OrderNode[] => predecessors(model).get(node) ?? [];
  for (const [node, target] of awaitedBy) {
    for (const user of usersOf(node)) {
      const other = awaitedBy.get(user);
      if (other === undefined) awaitedBy.set(user, target);
      else if (other !== target) {
        const goal = [...reachedFrom([user], usersOf)].find(isTarget);
        if (goal) return { targets: [other, target], goal };
      }
    }
  }
  return undefined;
}
