// A small bundle of its own, which the launcher tries before it loads the command.
import { replay } from "./cached-run.js";
import { endProcess, processTerminal } from "./terminal.js";

/** Whether the cache had the answer. */
export function rerun(): boolean {
  const status = replay(process.argv.slice(2), processTerminal());
  if (status !== undefined) endProcess(status);
  return status !== undefined;
}
