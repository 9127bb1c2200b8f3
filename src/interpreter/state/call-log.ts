import { hold, spend } from "../../core/effort.js";
import { isWithin, SOURCE_ROOT } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import type { Configuration, Refusal } from "../../model/configuration.js";
import { giveUp } from "../../model/giving-up.js";
import type { CommandNode } from "../../parser/syntax.js";

const MOST_EXPRESSION_CALLS_PER_NODE = 8;
const NONE: readonly Call[] = [];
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
  /** For each node that only computes and has a kept call: the later ones that were kept for their expressions. */
  private readonly expressionCalls = new Map<CommandNode, readonly Call[]>();
  private readonly cutShort = new Set<CommandNode>();
  private readonly refusalCounts = new Map<object, number>();

  constructor(private readonly configuration: Configuration) {}

  keep(call: Call, onlyComputes: boolean): void {
    const { node } = call;
    if (onlyComputes) {
      const kept = this.expressionCalls.get(node);
      if (kept === undefined) this.expressionCalls.set(node, NONE);
      else if (!call.values.some((value) => value.includes("$<"))) return;
      else if (kept.length < MOST_EXPRESSION_CALLS_PER_NODE) this.expressionCalls.set(node, [...kept, call]);
      else {
        this.leaveOut(call, kept);
        return;
      }
    } else spend(COST_OF_KEPT_CALL);
    hold(heldBy(call, onlyComputes));
    this.configuration.calls.push(call);
  }

  /** Nothing is lost where its expressions repeat those of a kept call, or stand in code that is not the project's. */
  private leaveOut(call: Call, kept: readonly Call[]): void {
    const { node, values } = call;
    if (this.cutShort.has(node) || !isWithin(node.file.path, SOURCE_ROOT)) return;
    if (values.every((value) => !value.includes("$<") || kept.some((other) => other.values.includes(value)))) return;
    this.cutShort.add(node);
    giveUp("checking the generator expressions of every run of this command", this.configuration, call);
  }

  refuse(refusal: Refusal): void {
    const place = refusal.kind === "syntax" ? refusal.span : refusal.at.node;
    const count = this.refusalCounts.get(place) ?? 0;
    this.refusalCounts.set(place, count + 1);
    if (count < 100) this.configuration.refusals.push(refusal);
  }
}
