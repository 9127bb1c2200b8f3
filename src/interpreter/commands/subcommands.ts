import { quote } from "../../core/display.js";
import { derivedHole, hasHole } from "../../core/holes.js";
import { checkValueSize } from "../../core/limits.js";
import { didYouMean } from "../../core/suggest.js";
import type { Argument, Call } from "../../model/call.js";
import type { Command, Run } from "../state/run.js";

/** The least and the most arguments after its name, and what it does. */
export type Subcommand = readonly [least: number, most: number, command: Command];

export type Subcommands = Readonly<Record<string, Subcommand>>;

export const MANY = Number.POSITIVE_INFINITY;

export function valueAt(call: Call, index: number): string {
  return call.values.at(index) ?? "";
}

/** For an index that the count of arguments guarantees. */
export function argumentAt(call: Call, index: number): Argument {
  return call.args.at(index) as Argument;
}

export function joinValues(values: readonly string[], glue = "", from = 0): string {
  if (values.length === from + 1) return values[from] ?? "";
  let size = 0;
  for (let at = from; at < values.length; at++) size += (values[at]?.length ?? 0) + (at > from ? glue.length : 0);
  checkValueSize(size);
  return (from === 0 ? values : values.slice(from)).join(glue);
}

export function parseInteger(value: string): number | undefined {
  return /^\s*[-+]?\d+$/.test(value) ? Number(value) : undefined;
}

/** Refuses the argument at `index`, unless a hole is involved. */
export function refuseValue(call: Call, run: Run, index: number, message: string, help?: string): void {
  if (!call.values.some(hasHole)) run.refuse(call.args.at(index) ?? call, message, help);
}

/** What a refused call leaves in its output, so that one mistake does not cause more. */
export function failedResult(call: Call, operands: readonly string[] = []): string {
  return derivedHole(call.name, [...call.values, ...operands]);
}

/** Refuses a word that is none of `known`. `what` is like "list() has no sub-command". */
export function refuseWord(call: Call, run: Run, index: number, what: string, known: Iterable<string>): void {
  const word = valueAt(call, index);
  const names = [...known];
  const meant = names.find((name) => name === word.toUpperCase()) ?? didYouMean(word, names);
  const help = meant ? `Write ${meant}.` : `Use one of ${names.join(", ")}.`;
  refuseValue(call, run, index, `${what} ${quote(word)}.`, help);
}

/** Whether the call has an allowed number of arguments after the first `skipped`, which name its form. */
export function checkCount(call: Call, run: Run, skipped: number, least: number, most: number): boolean {
  const count = call.values.length - skipped;
  if (count >= least && count <= most) return true;
  const form = `${call.name}(${call.values.slice(0, skipped).join(" ")})`;
  const limit = count < least ? least : most;
  const bound = least === most ? "" : count < least ? "at least " : "at most ";
  const message = `${form} takes ${bound}${limit} argument${limit === 1 ? "" : "s"} but gets ${count}.`;
  const vanished = count < least && call.expansions.some((expansion) => expansion.count === 0);
  const wasSplit = count > most && call.expansions.some((expansion) => expansion.count > 1);
  const cause = vanished ? "expands to nothing" : "expands to a list";
  run.refuse(call, message, vanished || wasSplit ? `Put quotes around the argument that ${cause}.` : undefined);
  return false;
}

/** A command that chooses its form by the argument at `position`. */
export function withSubcommands(subcommands: () => Subcommands, position = 0): Command {
  let byName: Map<string, Subcommand> | undefined;
  return (call, run) => {
    byName ??= new Map(Object.entries(subcommands()));
    const subcommand = byName.get(call.values[position] ?? "");
    if (subcommand) {
      if (checkCount(call, run, position + 1, subcommand[0], subcommand[1])) subcommand[2](call, run);
    } else if (checkCount(call, run, position, 1, MANY)) {
      const form = `${call.name}(${call.values.slice(0, position).join(" ")})`;
      refuseWord(call, run, position, `${form} has no sub-command`, byName.keys());
    }
  };
}

/** The value after a keyword that stands at `from` or later. */
export function optionValue({ values }: Call, keyword: string, from: number): string | undefined {
  const at = values.indexOf(keyword, from);
  return at < 0 ? undefined : values[at + 1];
}

export function optionArgument(call: Call, keyword: string, from: number): Argument | undefined {
  const at = call.values.indexOf(keyword, from);
  return at < 0 ? undefined : call.args[at + 1];
}
