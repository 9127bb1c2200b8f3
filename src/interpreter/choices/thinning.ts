import type { Call } from "../../model/call.js";
import type { Configuration } from "../../model/configuration.js";
import type { CommandNode } from "../../parser/syntax.js";

const MOST_PER_COMMAND = 20;
const MOST_ARGUMENTS = 1000;

function thin<Item>(items: Item[], callOf: (item: Item) => Call | undefined): void {
  const counts = new Map<CommandNode | undefined, number>();
  let kept = 0;
  for (const item of items) {
    const call = callOf(item);
    const count = counts.get(call?.node) ?? 0;
    counts.set(call?.node, count + 1 + (call?.values.length ?? 0) / (MOST_ARGUMENTS / MOST_PER_COMMAND));
    if (count < MOST_PER_COMMAND) items[kept++] = item;
  }
  items.length = kept;
}

/** Drops the repetitions from a run that ran away, since judging them would take longer than making them did. */
export function thinOut(configuration: Configuration): void {
  const { calls, targets, steps, tests, processes, globs, gaps, fileAccesses, propertyWrites } = configuration;
  thin(calls, (call) => call);
  for (const records of [targets, steps, tests, processes, globs, gaps])
    thin<{ readonly call: Call | undefined }>(records, ({ call }) => call);
  thin(fileAccesses, ({ argument }) => argument.call);
  thin(propertyWrites, ({ name }) => name.call);
}
