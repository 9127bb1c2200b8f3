import { graphOf, isPlaceholder } from "../../graph/index.js";
import { declaredBy, effectsOf, lastingWrites } from "../../queries/commands/index.js";
import { holdersOf, isCompiled } from "../../queries/targets/index.js";
import { defineLintRule, isWithin, type Model, quote, SOURCE_ROOT, type Step } from "../shared/index.js";

export const outputInSourceTree = defineLintRule({
  id: "output-in-source-tree",
  harm: "races",
  precision: "high",
  summary: "The build writes into the source tree.",
  evidence: "project",

  *check(model) {
    for (const step of model.configuration.steps) {
      const effects = effectsOf(model, step);
      const declared = declaredBy(model, step).filter(({ path }) => isWithin(path, SOURCE_ROOT));
      const files = [
        ...declared.filter((use) => !isPlaceholder(model, step, use)),
        ...[...lastingWrites(effects), ...effects.writtenFolders].filter(({ path }) => isWithin(path, SOURCE_ROOT)),
      ];
      const [first] = files;
      if (!first || !isPartOfBuild(model, step)) continue;
      const deletion = declared.includes(first) ? ", and 'clean' deletes it" : "";
      yield {
        at: first.argument,
        message: `All build trees share ${quote(first.path)}${deletion}, because the build writes it in the source tree.`,
        help: "Write it below CMAKE_CURRENT_BINARY_DIR.",
        about: files.map(({ path }) => path),
      };
    }
  },
});

function isPartOfBuild(model: Model, step: Step): boolean {
  return graphOf(model).goalOf(step) === "default" || (step.kind === "rule" && holdersOf(model, step).some(isCompiled));
}
