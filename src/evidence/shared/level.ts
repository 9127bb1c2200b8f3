import type { Claim } from "./claim.js";

/** One case in which a true claim does little harm. It gives a sentence that says why, or nothing. */
export type Lowering = (claim: Claim) => string | undefined;
