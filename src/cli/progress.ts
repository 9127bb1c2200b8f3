import type { Terminal } from "./terminal.js";

const QUIET_MILLISECONDS = 1000;
const CLEAR_LINE = "\r\x1b[K";

/** Counts configurations on one line of a terminal while `work` takes long. A log gets nothing. */
export function withProgress<Result>({ stderr, env }: Terminal, work: (step: () => void) => Result): Result {
  const start = Date.now();
  let [steps, isShown] = [0, false];
  try {
    return work(() => {
      steps++;
      if (!stderr.isTerminal || env.TERM === "dumb" || Date.now() - start < QUIET_MILLISECONDS) return;
      stderr.write(`${CLEAR_LINE}Checking configuration ${steps}...`);
      isShown = true;
    });
  } finally {
    if (isShown) stderr.write(CLEAR_LINE);
  }
}
