import { defineRule } from "./rule.js";

export const syntaxError = defineRule({
  id: "syntax-error",
  severity: "error",
  precision: "very-high",
  summary: "CMake cannot parse a file, an escape sequence or a variable reference.",
  evidence: "one-command",

  *check({ configuration }) {
    for (const refusal of configuration.refusals) {
      if (refusal.kind !== "syntax") continue;
      const { span, call, message } = refusal;
      const consequence = call
        ? "CMake stops when it reaches this command"
        : "CMake runs nothing of a file that it cannot parse";
      yield { at: { span, call }, message, help: `Correct the text here: ${consequence}.` };
    }
  },
});
