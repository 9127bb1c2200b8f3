import { doubtIf, type Gap, type Guess } from "../shared/index.js";

/** That unseen code does not do what `deed` says, such as "export it". */
export function notDoneBy(gap: Gap | undefined, deed: string): Guess[] {
  return doubtIf(gap, "unseen-code", `It may be that ${gap?.description} does ${deed}.`, gap?.call);
}
