import type { Argument } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import { edgesOf, isTarget, type OrderEdge, type OrderNode, UNSEEN } from "./order-graph.js";

export interface Wait {
  readonly target: Target;
  readonly reason: OrderEdge["reason"];
  /** The word that brings the order. */
  readonly argument: Argument;
  /** The target that leads there, unless it is waited for directly. */
  readonly through: Target | undefined;
  readonly isCertain: boolean;
}

/** All that a target waits for, nearest first, each with the last step of a shortest way there. It stops near `most`. */
export function waitsOf(model: Model, target: Target, most: number): Wait[] {
  const waits = new Map<Target, Wait>();
  const reached = new Map<OrderNode, boolean>([[target, true]]);
  for (const [node, isCertainSoFar] of reached) {
    if (waits.size >= most) break;
    if (node === UNSEEN) continue;
    const from = isTarget(node) ? node : node.library;
    for (const { to, reason, argument, isCertain: isCertainStep } of edgesOf(model, node)) {
      if (to === UNSEEN || reached.has(to)) continue;
      const isCertain = isCertainSoFar && isCertainStep;
      reached.set(to, isCertain);
      const other = isTarget(to) ? to : to.library;
      if (other === target || other.isImported || waits.has(other)) continue;
      waits.set(other, { target: other, reason, argument, isCertain, through: from === target ? undefined : from });
    }
  }
  return [...waits.values()];
}
