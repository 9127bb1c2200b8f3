import { componentsOf, shortestWay } from "../../core/graphs.js";
import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Step, Target } from "../../model/targets.js";
import { hasArtifact } from "../../queries/expressions/index.js";
import { dependenciesOf, holdersOf, holdingOf, producersOf, sourcesOf } from "../../queries/targets/index.js";
import { edgesOf, isTarget, type OrderEdge, type OrderNode } from "./order-graph.js";

export interface TargetEdge {
  readonly from: Target;
  readonly to: Target;
  readonly reason: OrderEdge["reason"];
  readonly argument: Argument;
  /** The links by which libraries hand it on, where it does not lead to `to` directly. */
  readonly through: readonly Argument[];
}

export interface FileEdge {
  readonly from: Step;
  /** The step that declares `path`. */
  readonly to: Step;
  readonly path: string;
  readonly argument: Argument;
}

function earliest<Item extends Target | Step>(items: readonly Item[]): Item | undefined {
  return items.toSorted((left, right) => left.call.order - right.call.order)[0];
}

/** Imported and INTERFACE libraries only pass order on. */
function isBuilt(model: Model, node: OrderNode): node is Target {
  return isTarget(node) && !node.isImported && (node.type !== "INTERFACE_LIBRARY" || sourcesOf(model, node).length > 0);
}

type EdgesOf = (node: OrderNode) => readonly OrderEdge[];

/** The edges to other built targets of a component, each with the argument at which its way starts. */
function edgesBetweenBuilt(model: Model, from: Target, members: ReadonlySet<OrderNode>, edges: EdgesOf): TargetEdge[] {
  const ways = new Map<OrderNode, [OrderEdge, ...OrderEdge[]]>(edges(from).map((edge) => [edge.to, [edge]]));
  const found: TargetEdge[] = [];
  for (const [to, way] of ways) {
    if (to === from || !members.has(to)) continue;
    const [{ reason, argument }, ...rest] = way;
    const through = rest.filter((edge) => !isTarget(edge.to) || edge.argument !== edge.to.nameArgument);
    if (isBuilt(model, to)) found.push({ from, to, reason, argument, through: through.map((edge) => edge.argument) });
    else for (const next of edges(to)) if (!ways.has(next.to)) ways.set(next.to, [...way, next]);
  }
  return found;
}

function ringFrom(model: Model, start: Target | undefined, component: OrderNode[], edges: EdgesOf): TargetEdge[][] {
  const members = new Set(component);
  const ring = start && shortestWay(start, start, (from) => edgesBetweenBuilt(model, from, members, edges));
  return ring ? [ring] : [];
}

function tangles(nodes: readonly OrderNode[], edges: EdgesOf): OrderNode[][] {
  return componentsOf(nodes, (node) => edges(node).map(({ to }) => to)).filter(({ length }) => length > 1);
}

/** One ring for each group of targets that CMake refuses. Static libraries may form one if a link closes it. */
export function targetCycles(model: Model): TargetEdge[][] {
  const certain: EdgesOf = (node) => edgesOf(model, node).filter(({ isCertain, isStandIn }) => isCertain && !isStandIn);
  const builtIn = (nodes: OrderNode[]): Target[] => nodes.filter((node) => isBuilt(model, node));
  return tangles(model.configuration.targets, certain).flatMap((component) => {
    const start = earliest(builtIn(component).filter(({ type }) => type !== "STATIC_LIBRARY"));
    if (start) return ringFrom(model, start, component, certain);
    const members = new Set(component);
    const strong: EdgesOf = (node) => certain(node).filter(({ to, reason }) => reason !== "link" && members.has(to));
    return tangles(component, strong).flatMap((inner) => ringFrom(model, earliest(builtIn(inner)), inner, strong));
  });
}

function fileEdgesOf(model: Model, from: Step): FileEdge[] {
  // One step stands for all of an external project, and a later one may well need what an earlier one makes.
  if (from.target?.externalProject) return [];
  return dependenciesOf(model, from).flatMap((dependency) => {
    if (dependency.kind !== "file" || dependency.isConditional) return [];
    const { path, argument } = dependency;
    const producer = producersOf(model, path).find(({ step }) => holdersOf(model, step).length > 0);
    return producer && !producer.use.isConditional ? [{ from, to: producer.step, path, argument }] : [];
  });
}

/** One ring for each group of steps that need each other's files. */
export function fileCycles(model: Model): FileEdge[][] {
  const held = model.configuration.steps.filter((step) => holdersOf(model, step).length > 0);
  const edges = new Map(held.map((step) => [step, fileEdgesOf(model, step)]));
  return componentsOf(held, (step) => edges.get(step)?.map(({ to }) => to) ?? []).flatMap((component) => {
    const [first] = component;
    if (component.length === 1 && first && !edges.get(first)?.some(({ to }) => to === first)) return [];
    const members = new Set(component);
    const start = earliest(component);
    const ring =
      start && shortestWay(start, start, (step) => edges.get(step)?.filter(({ to }) => members.has(to)) ?? []);
    return ring ? [ring] : [];
  });
}

export interface OwnFileEdge {
  readonly target: Target;
  readonly rule: Step;
  /** The entry of DEPENDS that names the target. */
  readonly argument: Argument;
  /** What brings the rule into the target. */
  readonly pulledBy: Argument;
}

/** The rules that depend on the file of a target that holds them, and so is built after them. */
export function* ownFileCycles(model: Model): Generator<OwnFileEdge> {
  for (const target of model.configuration.targets.filter(hasArtifact)) {
    for (const [rule, pull] of holdingOf(model, target).rules) {
      const entry = dependenciesOf(model, rule).find((each) => each.kind === "target" && each.target === target);
      if (!entry || entry.isConditional || !pull.isCertain) continue;
      yield { target, rule, argument: entry.argument, pulledBy: pull.argument };
      break;
    }
  }
}
