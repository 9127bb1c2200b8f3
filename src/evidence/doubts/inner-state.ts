import { restsOnInnerState } from "../../queries/configuring/flipped-choices.js";
import { defineDoubt } from "../doubt.js";

export const innerState = defineDoubt({
  code: "inner-state",
  settle: "Pin the variable with -D, if users set it.",

  find({ model, rule, calls }) {
    if (rule.evidence !== "project" || !restsOnInnerState(model, calls)) return undefined;
    return {
      reason: "It needs a variable from outside that is no option, and that the project sets itself elsewhere.",
    };
  },
});
