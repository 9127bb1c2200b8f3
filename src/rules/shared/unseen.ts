import type { Gap } from "../../model/configuration.js";
import type { Guess } from "../../model/premises.js";
import { doubtIf } from "./premises.js";

/** That unseen code does not do what `deed` says, such as "export it". */
export function notDoneBy(gap: Gap | undefined, deed: string): Guess[] {
  return doubtIf(gap, "unseen-code", `It may be that ${gap?.description} does ${deed}.`, gap?.call);
}
