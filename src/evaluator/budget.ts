const ALLOWANCE = 180_000;
/** Starting a run, and asking every rule about it, costs about as much as this many commands. */
const COST_OF_ANY_RUN = 1_000;
const SMALL_RUN = 2_000;

/** How much exploring one analysis may do. It is counted in commands, so that the same input gives the same result. */
export class Budget {
  private left = ALLOWANCE;
  private largestFirstRun = 0;

  /** A first run is free, and the largest of them earns as much again. */
  earn(commands: number): void {
    this.left += Math.max(0, commands - this.largestFirstRun);
    this.largestFirstRun = Math.max(this.largestFirstRun, commands);
  }

  spend(commands: number): void {
    this.left -= commands + COST_OF_ANY_RUN;
  }

  /** Whether another run of about this size fits. */
  allows(commands: number): boolean {
    return commands <= this.left || (commands < SMALL_RUN && this.left > -ALLOWANCE / 4);
  }

  /** A rerun that confirms a finding may go beyond the budget. */
  allowsOverdraft(commands: number): boolean {
    return commands <= this.left + ALLOWANCE + this.largestFirstRun;
  }
}
