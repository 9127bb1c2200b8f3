import { hold, spend } from "../../core/effort.js";
import type { Call } from "../../model/call.js";
import type { Configuration, Refusal } from "../../model/configuration.js";
import type { CommandNode } from "../../parser/syntax.js";

const MOST_EXPRESSION_CALLS_PER_NODE = 8;
/** In plain commands. */
const COST_OF_KEPT_CALL = 10;

/** An estimate, which includes what the model makes of the call. */
export function heldBy({ values }: Call, onlyComputes: boolean): number {
  let bytes = onlyComputes ? 200 : 1000;
  for (const { length } of values) bytes += 150 + length;
  return bytes;
}

/** Puts calls and refusals into a configuration: a bounded number for each place, since a loop may repeat one for ever. */
export class CallLog {
  /** For each node that only computes and has a kept call: how many more were kept for their expressions. */
  private readonly expressionCalls = new Map<CommandNode, number>();
  private readonly refusalCounts = new Map<object, number>();

  constructor(private readonly configuration: Configuration) {}

  keep(call: Call, onlyComputes: boolean): void {
    const { node } = call;
    if (onlyComputes) {
      const kept = this.expressionCalls.get(node);
      if (kept === MOST_EXPRESSION_CALLS_PER_NODE) return;
      if (kept !== undefined && !call.values.some((value) => value.includes("$<"))) return;
      this.expressionCalls.set(node, kept === undefined ? 0 : kept + 1);
    } else spend(COST_OF_KEPT_CALL);
    hold(heldBy(call, onlyComputes));
    this.configuration.calls.push(call);
  }

  refuse(refusal: Refusal): void {
    const place = refusal.kind === "syntax" ? refusal.span : refusal.at.node;
    const count = this.refusalCounts.get(place) ?? 0;
    this.refusalCounts.set(place, count + 1);
    if (count < 100) this.configuration.refusals.push(refusal);
  }
}
