import { quote } from "../../core/display.js";
import { premisesOf } from "../claim.js";
import type { Lowering } from "../level.js";

/** A custom target outside ALL that nothing else names is a developer's shortcut, and breaks no build. */
export const helperTarget: Lowering = (claim) => {
  const targets = premisesOf(claim, "used").map(({ subject }) => ("name" in subject ? subject : subject.target));
  const [first] = targets;
  const isHelper = targets.every(
    (target) =>
      target?.type === "UTILITY" &&
      target.properties.has("EXCLUDE_FROM_ALL") &&
      !claim.model.configuration.calls.some((call) => call !== target.call && call.values.includes(target.name, 1)),
  );
  return first && isHelper ? `${quote(first.name)} is only run by hand.` : undefined;
};
