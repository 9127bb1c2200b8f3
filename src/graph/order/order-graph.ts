import { HOLE_RANGE } from "../../core/holes.js";
import { nameOf } from "../../core/paths.js";
import { answeredPer } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { CommandLine, Step, Target } from "../../model/targets.js";
import { evaluateExpressions, evaluateList, targetsNamedIn } from "../../queries/expressions/index.js";
import {
  couldBeUnseenDependency,
  couldNameUnseenTarget,
  dependenciesOf,
  exists,
  holdingOf,
  interfaceLinksOf,
  type Links,
  ownLinksOf,
  producersOf,
  stepsOf,
  suppliersOfSources,
  targetNamed,
} from "../../queries/targets/index.js";

/** Linking a library: waiting for it and for all that it hands on, which is more than the library itself waits for. */
interface Usage {
  readonly library: Target;
}

/** Stands for the targets that the model cannot see. */
export const UNSEEN = "unseen";

export type OrderNode = Target | Usage | typeof UNSEEN;

export interface OrderEdge {
  readonly to: OrderNode;
  readonly reason: "link" | "objects" | "add_dependencies" | "depends" | "command" | "byproduct";
  readonly argument: Argument;
  /** False where it holds only for some build type, generator or unknown condition. */
  readonly isCertain: boolean;
  /** From the target of an external project's step to that project, which stands for all its steps in the model. */
  readonly isStandIn?: boolean;
}

export function isTarget(node: OrderNode): node is Target {
  return node !== UNSEEN && !("library" in node);
}

const usageOf = answeredPer((_, library: Target): Usage => ({ library }));

const NAMES_FILE = /^TARGET_(?:\w+_)?FILE$/;
const NAMES_PART_OF_FILE = /^TARGET_(?:(?:\w+_)?FILE_\w+|BUNDLE_\w+)$/;
const HAS_CONDITION = new RegExp(String.raw`\$<(?:\$<|IF:|0:|[${HOLE_RANGE}])`);

function unseenEdge(reason: OrderEdge["reason"], argument: Argument): OrderEdge {
  return { to: UNSEEN, reason, argument, isCertain: false };
}

function* commandEdges(model: Model, { directory }: Step, lines: readonly CommandLine[]): Generator<OrderEdge> {
  for (const { words } of lines) {
    const [first] = words;
    const program = first && targetNamed(model, evaluateExpressions(model, first.value, { directory }));
    if (first && program?.type === "EXECUTABLE")
      yield { to: program, reason: "command", argument: first, isCertain: !first.value.includes("$<") };
    for (const argument of words) {
      if (!argument.value.includes("$<")) continue;
      for (const { target, expression } of targetsNamedIn(model, argument.value)) {
        const ordersByPolicy = NAMES_PART_OF_FILE.test(expression) && !target.call.policies.isNew("CMP0112");
        if (NAMES_FILE.test(expression) || ordersByPolicy)
          yield { to: target, reason: "command", argument, isCertain: !HAS_CONDITION.test(argument.value) };
      }
    }
  }
}

function* dependsEdges(model: Model, step: Step): Generator<OrderEdge> {
  for (const dependency of dependenciesOf(model, step)) {
    const { argument, isConditional } = dependency;
    if (dependency.kind === "target") {
      // A target's file gives an order only if it has the target's name, though Ninja waits for it anyway.
      const name = nameOf(argument.value);
      const isNamed = [name, name.replace(/\.exe$/, "")].some((one) => targetNamed(model, one) === dependency.target);
      yield { to: dependency.target, reason: "depends", argument, isCertain: isNamed && !isConditional };
    } else if (couldNameUnseenTarget(model, argument.value)) {
      const isFile =
        dependency.kind === "file" &&
        (exists(model, dependency.path) || producersOf(model, dependency.path).length > 0);
      if (!isFile) yield unseenEdge("depends", argument);
    }
  }
}

/** The order that a step gives to each target that runs it. */
const edgesOfStep = answeredPer((model, step: Step): readonly OrderEdge[] => {
  const external = step.kind === "target" ? (step.target?.externalProject?.steps ?? []) : [];
  const lines = [...step.commands, ...external.flatMap(({ commands }) => commands)];
  return [...dependsEdges(model, step), ...commandEdges(model, step, lines)];
});

function* objectEdges(model: Model, args: readonly Argument[] = []): Generator<OrderEdge> {
  for (const argument of args) {
    if (!argument.value.includes("TARGET_OBJECTS")) continue;
    const named = targetsNamedIn(model, argument.value).filter(({ expression }) => expression === "TARGET_OBJECTS");
    if (named.length === 0) yield unseenEdge("objects", argument);
    for (const { target } of named)
      yield { to: target, reason: "objects", argument, isCertain: !HAS_CONDITION.test(argument.value) };
  }
}

function* linkEdges(model: Model, { targets, others, isOpen }: Links): Generator<OrderEdge> {
  for (const { target, argument, isConditional } of targets)
    yield { to: usageOf(model, target), reason: "link", argument, isCertain: !isConditional };
  if (isOpen && others[0]) yield unseenEdge("link", others[0]);
}

function* namedEdges(model: Model, target: Target, property: string): Generator<OrderEdge> {
  const args = target.properties.get(property);
  for (const argument of args ? evaluateList(model, args, { target, directory: target.directory }) : []) {
    const to = targetNamed(model, argument.value);
    if (to) yield { to, reason: "add_dependencies", argument, isCertain: !argument.isConditional };
    else if (couldBeUnseenDependency(model, argument.value)) yield unseenEdge("add_dependencies", argument);
  }
}

function* targetEdges(model: Model, target: Target): Generator<OrderEdge> {
  const { properties } = target;
  yield* linkEdges(model, ownLinksOf(model, target));
  yield* namedEdges(model, target, "MANUALLY_ADDED_DEPENDENCIES");
  yield* namedEdges(model, target, "AUTOGEN_TARGET_DEPENDS");
  if (target.isImported) return;
  for (const edge of namedEdges(model, target, "_EP_STEP_OF")) yield { ...edge, isStandIn: true };
  yield* objectEdges(model, properties.get("SOURCES"));
  yield* objectEdges(model, properties.get("LINK_LIBRARIES"));
  for (const library of suppliersOfSources(model, target))
    yield* objectEdges(model, library.properties.get("INTERFACE_SOURCES"));
  const { rules, awaited, isOpen } = holdingOf(model, target);
  for (const step of stepsOf(model, target)) {
    const isHeld = rules.get(step)?.isCertain ?? true;
    for (const edge of edgesOfStep(model, step)) yield isHeld ? edge : { ...edge, isCertain: false };
  }
  for (const { step, argument, isCertain } of awaited)
    if (step.target) yield { to: step.target, reason: "byproduct", argument, isCertain };
  if (isOpen) yield unseenEdge("depends", target.nameArgument);
}

/** What a node waits for directly. A target that names itself waits for nothing by that. */
export const edgesOf = answeredPer((model, node: OrderNode): readonly OrderEdge[] => {
  if (node === UNSEEN) return [];
  if (isTarget(node)) return [...targetEdges(model, node)].filter(({ to }) => to !== node);
  const { library } = node;
  return [
    { to: library, reason: "link", argument: library.nameArgument, isCertain: true },
    ...linkEdges(model, interfaceLinksOf(model, library)),
    ...objectEdges(model, library.properties.get("INTERFACE_LINK_LIBRARIES")),
  ];
});

export const successorsOf = answeredPer((model, node: OrderNode): readonly OrderNode[] =>
  edgesOf(model, node).map(({ to }) => to),
);
