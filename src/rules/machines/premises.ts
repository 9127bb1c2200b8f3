import { doubtIf, type Guess } from "../shared/index.js";

/** That the project was run once more, in the way that the claim is about. */
export function untriedIf(applies: boolean): Guess[] {
  return doubtIf(applies, "other-configuration", "The budget for running the project once more was used up.");
}
