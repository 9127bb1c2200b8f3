import { spanAt } from "../../model/places.js";
import { isUnintendedPlatform } from "../../queries/configuring/intended-platforms.js";
import { defineDoubt } from "../doubt.js";

export const unintendedPlatform = defineDoubt({
  code: "unintended-platform",
  settle: "Name the project's platforms in the setting 'platforms'.",

  find({ model, report }) {
    if (!isUnintendedPlatform(model, spanAt(report.at).file)) return undefined;
    return { reason: "It shows only on a platform that the project never speaks of." };
  },
});
