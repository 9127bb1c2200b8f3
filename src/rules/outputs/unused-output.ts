import { hasHole } from "../../core/holes.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { declaredBy } from "../../queries/commands/effects.js";
import { gapCouldMake } from "../../queries/gaps.js";
import { holdersOf, holdingOf, pullsOf } from "../../queries/graph/holders.js";
import { outputsOf, producersOf } from "../../queries/graph/products.js";
import { quoteName } from "../../queries/graph/step-names.js";
import { isNamedByUnrunCode } from "../../queries/graph/unrun-uses.js";
import { defineRule } from "../rule.js";

function rulesOf({ configuration }: Model): Step[] {
  return configuration.steps.filter(({ kind }) => kind === "rule");
}

/** Whether something that the model does not see, or another rule for the same file, explains why none holds it. */
function isExcused(model: Model, rule: Step): boolean {
  const { configuration } = model;
  return outputsOf(model, rule).some(
    ({ path }) => gapCouldMake(configuration, path) || hasHole(path) || producersOf(model, path).length > 1,
  );
}

export const unusedOutput = defineRule({
  id: "unused-output",
  severity: "warning",
  precision: "high",
  evidence: "project",
  summary: "No target asks for a rule's output, so the rule never runs.",

  *check(model) {
    const unused = rulesOf(model).filter((rule) => holdersOf(model, rule).length === 0);
    if (unused.length === 0) return;
    const openTargets = model.configuration.targets.filter((target) => holdingOf(model, target).isOpen);
    const openDirectories = new Set(openTargets.map(({ directory }) => directory));
    // A chain of unused rules is one mistake, at its end.
    const feeders = new Set(
      unused.flatMap((rule) => pullsOf(model, rule).pulls.flatMap(({ step }) => (step === rule ? [] : step))),
    );
    for (const rule of unused) {
      const [output] = outputsOf(model, rule);
      if (!output || rule.commands.length === 0 || feeders.has(rule) || openDirectories.has(rule.directory)) continue;
      if (isExcused(model, rule) || isNamedByUnrunCode(model, rule)) continue;
      yield {
        at: output.argument,
        message: `No target asks for ${quoteName(output.path)}, so its rule never runs.`,
        help: "List the file as a source of a target in this directory, or in the DEPENDS of a custom target.",
        about: declaredBy(model, rule).map(({ path }) => path),
      };
    }
  },

  *acquit(model) {
    for (const rule of rulesOf(model)) if (holdersOf(model, rule).length > 0) yield* rule.outputs;
  },
});
