import type { Doubt } from "../core/findings.js";
import { spanAt } from "../model/places.js";
import * as doubtIndex from "./doubts/index.js";
import { guessAbout } from "./doubts/unknowns.js";
import { whyOnlyNote } from "./levels/table.js";
import type { Claim } from "./shared/claim.js";
import type { Objection } from "./shared/doubt.js";

const SETTLE_A_GUESS = "Read the code: no setting can tell.";

export interface Assessment {
  /** With any, the claim is held back. */
  readonly doubts: readonly Doubt[];
  /** Why it is only a note. */
  readonly littleHarm: string | undefined;
}

function doubtOf(code: string, usualAdvice: string, { reason, settle = usualAdvice, at }: Objection): Doubt {
  return { code, reason, settle, span: at && spanAt(at) };
}

/** Weighs a claim by what its own configuration shows. */
export function assess(claim: Claim): Assessment {
  const guesses = claim.report.premises?.flatMap((premise) =>
    premise.kind === "unknown" ? guessAbout(claim.model, premise) : premise.kind === "guess" ? premise : [],
  );
  const doubts = (guesses ?? []).map((guess) => doubtOf(guess.code, SETTLE_A_GUESS, guess));
  for (const { code, settle, find } of Object.values(doubtIndex)) {
    const objection = find(claim);
    if (objection) doubts.push(doubtOf(code, settle, objection));
  }
  return { doubts, littleHarm: whyOnlyNote(claim) };
}

/** A mistake that the default configuration shows too is no surer for showing in another one. */
export function hasPermanentDoubt({ doubts }: Assessment): boolean {
  return doubts.some(({ code }) => code === doubtIndex.defaultBuild.code);
}

/** Higher for what the user should rather be shown: reported in full, then as a note, then doubtful. */
export function standingOf({ doubts, littleHarm }: Assessment): number {
  if (doubts.length > 0) return 0;
  return littleHarm === undefined ? FULL_STANDING : 1;
}

export const FULL_STANDING = 2;
