import { activeContext, Cancelled } from "./context.js";
import { LIMITS, LimitExceeded } from "./limits.js";

/** How much work is done between two questions whether the analysis was cancelled. */
const POLL_INTERVAL = 2000;

/** How much of each thing costs as much as one plain command. */
export const PER_COMMAND = {
  bytes: 512,
  scannedBytes: 128,
  comparisons: 64,
  elements: 16,
  pathBytes: 32,
  parsedBytes: 2,
  regexSteps: 32,
} as const;

/**
 * Work is counted in plain commands, and memory in estimated bytes. Neither is measured, so the same input meets the
 * same limit on every machine. Outside `Allowance.meter` nothing is limited.
 */
export function spend(commands: number): void {
  const context = activeContext();
  const { meter } = context;
  meter.untilPoll -= commands;
  if (meter.untilPoll < 0) {
    meter.untilPoll = POLL_INTERVAL;
    if (context.isCancelled()) throw new Cancelled();
  }
  meter.workLeft -= commands;
  if (meter.workLeft < 0) throw new LimitExceeded("the work done here is more than the limit of 5 million commands");
}

/** Counts memory that stays in use until the run ends. A negative number gives it back. */
export function hold(bytes: number): void {
  const { meter } = activeContext();
  meter.bytesLeft -= bytes;
  if (meter.bytesLeft < 0) throw new LimitExceeded("one configuration holds more data than the limit of 256 MB");
}

/** Work that all the runs of one kind share, so that many runs cannot each go to the limit. */
export class Allowance {
  /** Whether a run has gone to the limit. */
  isUsedUp = false;

  constructor(private shared: number) {}

  /** Meters `run`. It may do `own` work for nothing, and beyond that draws on what is shared, up to `most`. */
  meter(own: number, most: number, run: () => void): number {
    const { meter } = activeContext();
    const { workLeft, bytesLeft } = meter;
    const granted = Math.min(own + this.shared, most);
    Object.assign(meter, { workLeft: granted, bytesLeft: LIMITS.heldBytes });
    try {
      run();
      // A fraction would change the layout of the interpreter that stores it, and V8 would drop all code made for that.
      return Math.ceil(granted - meter.workLeft);
    } finally {
      // Running out of memory counts as running away, or the next run could do the same.
      const used = meter.bytesLeft < 0 ? granted : granted - meter.workLeft;
      this.isUsedUp ||= used >= granted;
      this.shared = Math.max(0, this.shared - Math.max(0, used - own));
      Object.assign(meter, { workLeft, bytesLeft });
    }
  }
}
