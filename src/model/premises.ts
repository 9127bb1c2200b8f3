import type { Call, Place } from "./call.js";
import type { Origin } from "./origins.js";
import type { Step, Target } from "./targets.js";

/** That nothing supplies a name, or a file by its absolute path. */
export interface Absence {
  readonly kind: "absent";
  readonly what: "command" | "target" | "variable" | "file";
  readonly name: string;
  /** The call that needs it. Without one, it may come at any time. */
  readonly by?: Call | undefined;
  /** CMake looks for it only when configuring ends, so what comes after that call is in time too. */
  readonly isDueAtEnd?: boolean;
  /** A known name of which this one looks like a slip. That outweighs a weak supplier. */
  readonly meant?: string | undefined;
}

/** That an argument, or each argument of a call, has on a real machine the value that it has here. */
export interface KnownValue {
  readonly kind: "value";
  readonly at: Place;
  /** All that the call has read, where it takes variables by their names. */
  readonly reads?: Origin | undefined;
}

/** That a step is run, or a target built. How much is at stake depends on who does so. */
interface Use {
  readonly kind: "used";
  readonly subject: Step | Target;
}

/** Something that is not so for certain, where only the spelling of a word speaks for or against the claim. */
export interface Guess {
  readonly kind: "guess";
  /** The code of the doubt that it becomes. */
  readonly code: string;
  /** Ordinary text: a sentence that says why the code could be right. */
  readonly reason: string;
  readonly settle?: string;
  readonly at?: Place;
}

/** What a claim rests on, besides that its places run in one configuration. The assessor finds the doubts in these. */
export type Premise = Absence | KnownValue | Use | Guess;
