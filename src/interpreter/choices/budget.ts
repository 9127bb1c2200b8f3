import { Allowance } from "../../core/effort.js";
import { LIMITS } from "../../core/limits.js";

const ALLOWANCE = 180_000;
/** Starting a run, and asking every rule about it, costs about as much as this many commands. */
const COST_OF_ANY_RUN = 1_000;
const SMALL_RUN = 2_000;

/** The work that one run may do: see `Allowance.meter`. */
export interface Grant {
  readonly allowance: Allowance;
  readonly own: number;
  readonly most: number;
}

/** How much exploring one analysis may do. It is counted in commands, so that the same input gives the same result. */
export class Budget {
  private left = ALLOWANCE;
  private largestFirstRun = 0;

  private readonly firstRuns = new Allowance(LIMITS.commands);
  private readonly otherRuns = new Allowance(LIMITS.commands / 2);
  private readonly sweeps = new Allowance(LIMITS.commands / 10);
  private readonly scripts = new Allowance(LIMITS.commands / 5);

  forFirstRun(): Grant {
    return { allowance: this.firstRuns, own: 10_000, most: LIMITS.commands };
  }

  /** For another run of a project whose first run cost `work`. */
  forOtherRun(work: number): Grant {
    return { allowance: this.otherRuns, own: work + 10_000, most: LIMITS.commands };
  }

  /** A loop that unknown inputs let run away is cut short early. */
  forSweep(commandsInFile: number): Grant {
    const own = 200 + 40 * commandsInFile;
    return { allowance: this.sweeps, own, most: own + 50_000 };
  }

  forScript(): Grant {
    return { allowance: this.scripts, own: 200, most: 40_000 };
  }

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
