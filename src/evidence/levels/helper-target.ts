import { quote } from "../../core/display.js";
import { helperBehind } from "../../queries/commands/index.js";
import { premisesOf } from "../shared/claim.js";
import type { Lowering } from "../shared/level.js";

/** A developer's shortcut that fails does so at once, before the eyes of the one who can mend it. */
export const helperTarget: Lowering = (claim) => {
  const helpers = premisesOf(claim, "used").map(({ subject }) => helperBehind(claim.model, subject));
  const [first] = helpers;
  return first && helpers.every(Boolean) ? `Only ${quote(first.name)} is affected, which is run by hand.` : undefined;
};
