import type { ReportPlace } from "../../model/report.js";
import type { Claim } from "./claim.js";

/** Why one claim could be wrong. */
export interface Objection {
  /** Ordinary text: a sentence in the project's own names. */
  readonly reason: string;
  readonly at?: ReportPlace | undefined;
  /** In place of the usual advice. */
  readonly settle?: string | undefined;
}

/** One way in which claims can be wrong. */
export interface DoubtKind {
  readonly code: string;
  /** An imperative: the flag or setting that would settle it. */
  readonly settle: string;
  find(claim: Claim): Objection | undefined;
}

export function defineDoubt(kind: DoubtKind): DoubtKind {
  return kind;
}
