import { withoutBuildType } from "../../queries/commands/index.js";
import { outputsOf } from "../../queries/targets/index.js";
import { defineLintRule, isAbsolute, quote } from "../shared/index.js";
import { anchorOutputs } from "./fixes.js";

export const relativeOutput = defineLintRule({
  id: "relative-output",
  harm: "none",
  precision: "very-high",
  summary: "An OUTPUT of a custom command is a relative path.",
  evidence: "one-command",

  *check(model) {
    for (const rule of model.configuration.steps) {
      if (rule.kind !== "rule" || rule.call.isEmulated) continue;
      const [first, ...others] = outputsOf(model, rule).filter(({ argument }) => isRelative(argument.value));
      if (!first) continue;
      yield {
        at: first.argument,
        message: `The OUTPUT ${quote(first.argument.value)} is relative: CMake takes it from the build directory, but the command and DEPENDS may take it from elsewhere.`,
        related: others
          .filter(({ argument }) => argument.node !== first.argument.node)
          .map(({ argument }) => ({ at: argument, label: "this one is relative too" })),
        help: "Start the path with CMAKE_CURRENT_BINARY_DIR, here and in the command.",
        about: [first, ...others].map(({ path }) => path),
        fix: anchorOutputs(model, rule, [first, ...others]),
      };
    }
  },
});

/** An unknown start counts as absolute, unless it is the build type. */
function isRelative(name: string): boolean {
  return !isAbsolute(name) || withoutBuildType(name.charAt(0)) === "";
}
