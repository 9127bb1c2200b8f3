import { Allowance } from "../../core/effort.js";
import { LIMITS } from "../../core/limits.js";

/** The work that one run may do: see `Allowance.meter`. */
export interface Grant {
  readonly allowance: Allowance;
  readonly own: number;
  readonly most: number;
}

/** Keeps the runs of one analysis from running away. How many are made is for each root's budget to say. */
export class Grants {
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
}
