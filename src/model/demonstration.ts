import type { Step, Target } from "./targets.js";

/** CMake stops while it configures or generates. */
interface Refused {
  readonly kind: "refused";
  /** The first release that does so, if older ones accept it. */
  readonly since?: string;
  /** Where it takes one generator to show it. */
  readonly generator?: Generator | undefined;
}

/** Building this alone in a fresh tree fails. Without a goal, any build does. */
interface FailsAlone {
  readonly kind: "fails-alone";
  readonly goal?: Target | Step | undefined;
  /** Only this source of the goal is compiled, which takes Ninja. */
  readonly source?: string | undefined;
  /** The file that is not there in time. */
  readonly lacks?: string | undefined;
  readonly generator?: Generator | undefined;
}

/** After a build, a change to `input` does not make the step run, the target link, or CMake run again. */
interface GoesStale {
  readonly kind: "goes-stale";
  readonly subject: Step | Target | "configuring";
  readonly input: string;
  /** What makes the input, where the subject does not wait for it. */
  readonly maker?: Step | Target | undefined;
  /** CMake must run a second time first. */
  readonly needsReconfigure?: true;
}

/** Make runs a rule twice in one build of these targets. */
interface RunsTwice {
  readonly kind: "runs-twice";
  readonly rule: Step;
  readonly targets: readonly Target[];
}

export type Generator = "Ninja" | "Unix Makefiles" | "Ninja Multi-Config";

/** How real CMake shows a mistake. Paths are absolute. */
export type Demonstration = Refused | FailsAlone | GoesStale | RunsTwice;

export const REFUSED: Demonstration = { kind: "refused" };
