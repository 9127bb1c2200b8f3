import { quote } from "../core/display.js";
import { dependOnWrappedFiles } from "../model/fixes/depends.js";
import { runsAtEveryBuild } from "../model/reruns.js";
import { unlistedInputsOf } from "../model/unlisted-inputs.js";
import { defineRule } from "./rule.js";

export const orderOnlyDependency = defineRule({
  id: "order-only-dependency",
  severity: "warning",
  precision: "high",
  summary: "A custom command depends on the target around a generated file, and not on the file.",
  evidence: "project",

  *check(model) {
    for (const rule of model.configuration.steps) {
      if (rule.kind !== "rule") continue;
      const found = unlistedInputsOf(model, rule).find(({ wrapper }) => wrapper);
      if (!found?.wrapper || runsAtEveryBuild(model, rule)) continue;
      const { input, wrapper } = found;
      yield {
        at: wrapper.argument,
        message: `The command reads ${quote(input.path)}, but DEPENDS names only the target ${quote(wrapper.target.name)}, so a change to the file does not run the rule again.`,
        related: [
          { at: input.argument, label: "the file is read here" },
          { at: wrapper.target.call, label: "a custom target gives only an order" },
        ],
        help: `Add ${quote(input.path)} to DEPENDS, and keep the target there.`,
        about: [input.path],
        fix: dependOnWrappedFiles(model, rule),
      };
    }
  },
});
