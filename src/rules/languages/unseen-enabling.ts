import { couldEnableLanguages } from "../../queries/targets/index.js";
import { doubtIf, type Guess, type Model } from "../shared/index.js";

/** That no code which could not be seen has enabled a language. */
export function unseenEnabling(model: Model): Guess[] {
  return doubtIf(couldEnableLanguages(model), "unseen-code", "Code that could not be seen may enable the language.");
}
