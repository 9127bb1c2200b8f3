import { areRivalChoices } from "../../queries/configuring/flipped-choices.js";
import { defineDoubt } from "../doubt.js";

export const rivalChoices = defineDoubt({
  code: "rival-choices",
  settle: "Pin the options that go together with -D or --preset.",

  find({ model, rule, calls: [own, other] }) {
    if (rule.severity !== "error" || !own || !other || !areRivalChoices(model, own, other)) return undefined;
    return {
      reason: "Each of the two places needs an option that the other does not, and the user may be meant to pick one.",
      at: other,
    };
  },
});
