import type { Terminal } from "./terminal.js";

const QUIET_MILLISECONDS = 1000;
const CLEAR_LINE = "\r\x1b[K";

/** Counts configurations on one line of a terminal while `work` takes long. A log gets nothing. */
export function withProgress<Result>(
  { stderr, progress = stderr, env }: Terminal,
  work: (step: () => void) => Result,
): Result {
  const start = Date.now();
  const isWanted = progress.isTerminal && env.TERM !== "dumb";
  let [steps, isShown] = [0, false];
  try {
    return work(() => {
      steps++;
      if (!isWanted || Date.now() - start < QUIET_MILLISECONDS) return;
      progress.write(`${CLEAR_LINE}Checking configuration ${steps}...`);
      isShown = true;
    });
  } finally {
    if (isShown) progress.write(CLEAR_LINE);
  }
}
