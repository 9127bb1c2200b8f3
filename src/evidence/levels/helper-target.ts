import { quote } from "../../core/display.js";
import { graphOf, isStep } from "../../graph/index.js";
import { holdersOf } from "../../queries/targets/index.js";
import { premisesOf } from "../shared/claim.js";
import type { Lowering } from "../shared/level.js";

/** A developer's shortcut that fails does so at once, before the eyes of the one who can fix it. */
export const helperTarget: Lowering = (claim) => {
  const { model } = claim;
  const subjects = premisesOf(claim, "used").map(({ subject }) => subject);
  const [first] = subjects;
  if (!first || !subjects.every((subject) => graphOf(model).goalOf(subject) === "by-hand")) return undefined;
  return `Only ${quote((isStep(first) ? holdersOf(model, first)[0] : first)?.name ?? "")} is affected, which is run by hand.`;
};
