import { Allowance } from "../../core/effort.js";
import { LIMITS } from "../../core/limits.js";

/** The work that one run may do: see `Allowance.meter`. */
export interface Grant {
  readonly allowance: Allowance;
  readonly own: number;
  readonly most: number;
}

/** After so many roots that use up their work, the later ones get no more than their own small share. */
const MOST_RUNAWAY_ROOTS = 2;

/** Keeps the runs of one analysis from running away. How many are made is for each root's budget to say. */
export class Grants {
  private firstRuns = new Allowance(LIMITS.commands);
  private otherRuns = new Allowance(LIMITS.commands / 2);
  private readonly sweeps = new Allowance(LIMITS.commands / 10);
  private readonly scripts = new Allowance(LIMITS.commands / 5);
  private runawayRoots = 0;

  /** What earlier roots have cost is not held against this one. */
  startRoot(): void {
    if (this.firstRuns.isUsedUp || this.otherRuns.isUsedUp) this.runawayRoots++;
    if (this.runawayRoots >= MOST_RUNAWAY_ROOTS) return;
    this.firstRuns = new Allowance(LIMITS.commands);
    this.otherRuns = new Allowance(LIMITS.commands / 2);
  }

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
}
