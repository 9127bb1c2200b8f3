import type { Step, Target } from "./targets.js";

/**
 * `stops`: configuring, building, testing, installing, or using the installed package fails.
 * `races`: it does so, or gives a wrong result, depending on the order in which things run.
 * `wrong-value`: a wrong or lost value reaches a command line, a flag, a list of sources, an installed file, or a
 * message that was meant to stop.
 * `stale`: a result is not made again when its input changes.
 * `extra-work`: something runs more often than it needs to.
 * `forbidden`: the settings forbid it, whatever follows from it.
 * `none`: nothing observable changes.
 */
export type Effect = "stops" | "races" | "wrong-value" | "stale" | "extra-work" | "forbidden" | "none";

/** What it takes beyond a plain configure, build and install. */
export type Circumstance =
  | "ninja"
  | "multi-config"
  | "destdir"
  | "in-source"
  | "moved-prefix"
  | "clean"
  | "old-cmake"
  | "bare-checkout"
  | "parent-project";

/** What goes wrong, and where. A rule states it, and evidence/levels gives the level. */
export interface Harm {
  readonly effect: Effect;
  /** The steps or targets in which it shows. With none, it shows whatever is built. */
  readonly in?: readonly (Step | Target | undefined)[] | undefined;
  readonly needs?: Circumstance | undefined;
  /** For `stale`: the files whose change is missed. */
  readonly inputs?: readonly string[];
  /** For what is copied or made outside any rule: the files that go stale, as far as they are known. */
  readonly results?: readonly string[] | undefined;
  /** For `none`: a sentence that says why, from CMake's semantics alone. */
  readonly because?: string | undefined;
  /** A word is misspelled, which is wrong wherever it stands. */
  readonly isTypo?: boolean;
  /** A word for one of several forms that the rule's mistake takes. Each form earns its level by itself. */
  readonly form?: string | undefined;
}

/** That nothing observable changes, if there is a sentence that says why. */
export function harmless(because: string | false | undefined): Partial<Harm> | undefined {
  return because ? { effect: "none", because } : undefined;
}
