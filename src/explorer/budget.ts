/** Starting a run, and asking every rule about it, costs about as much as this many commands. */
const COST_OF_ANY_RUN = 1_000;
/** The same where only one rule is asked. */
const COST_OF_ANY_RERUN = 200;

/** Commands that may be run for one purpose. They are counted, so that the same input gives the same result. */
class Account {
  private spent = 0;

  constructor(
    private readonly limit: () => number,
    private readonly costOfAnyRun: number,
  ) {}

  spend(commands: number): void {
    this.spent += commands + this.costOfAnyRun;
  }

  /** Whether another run of about this size fits. */
  allows(commands: number): boolean {
    return this.spent + commands <= this.limit();
  }
}

/** What one root may spend beyond the runs that must be made. No other root takes from it. */
export class Budget {
  /** The commands of its largest first run. */
  private size = 0;

  /** For getting past the checks at which a first run stops. */
  readonly retries = new Account(() => 180_000 + this.size, COST_OF_ANY_RERUN);
  /** For the presets and toolchain files that the project offers. */
  readonly setups = new Account(() => 40_000 + Math.min(this.size, 150_000), COST_OF_ANY_RUN);
  readonly choices = new Account(() => 50_000 + this.size + Math.min(10 * this.size, 130_000), COST_OF_ANY_RUN);
  /** For the runs that stand where somebody else does: without a package, as an archive, with one option off. */
  readonly situations = new Account(() => 30_000 + Math.min(4 * this.size, 200_000), COST_OF_ANY_RUN);
  /** For finding out which choices a finding needs. */
  readonly reruns = new Account(() => 120_000 + 2 * this.size, COST_OF_ANY_RERUN);

  noteFirstRun(commands: number): void {
    this.size = Math.max(this.size, commands);
  }
}
