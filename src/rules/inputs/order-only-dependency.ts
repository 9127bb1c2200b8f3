import { commandsOf } from "../../queries/commands/index.js";
import { hasArtifact } from "../../queries/expressions/index.js";
import { dependenciesOf, targetOfObjects } from "../../queries/graph/index.js";
import { compiledSourcesOf } from "../../queries/headers/index.js";
import { runsAtEveryBuild, unlistedInputsOf } from "../../queries/inputs/index.js";
import { defineLintRule, type Model, quote, type Report, type Step } from "../shared/index.js";
import { dependOnWrappedFiles } from "./depends-fixes.js";
import { goesStale } from "./staleness.js";

/** An object library has no file of its own, so it too gives only an order. */
function* objectReports(model: Model, rule: Step): Generator<Report> {
  const entries = dependenciesOf(model, rule);
  if (rule.depfile) return;
  const watchesCode = entries.some((entry) => entry.kind === "target" && hasArtifact(entry.target));
  for (const entry of watchesCode ? [] : entries) {
    if (entry.kind !== "target" || entry.target.type !== "OBJECT_LIBRARY") continue;
    const words = commandsOf(model, rule).flatMap(({ words }) => words);
    const word = words.find(({ value }) => targetOfObjects(model, value) === entry.target);
    if (!word || runsAtEveryBuild(model, rule)) continue;
    const [source] = compiledSourcesOf(model, entry.target);
    yield {
      at: entry.argument,
      message: `The command reads the objects of ${quote(entry.target.name)}, but DEPENDS names only that target, so a change to them does not run the rule again.`,
      related: [{ at: word, label: "the objects are read here" }],
      help: "Add the same TARGET_OBJECTS expression to DEPENDS, and keep the target there.",
      shownBy: source && { kind: "goes-stale", subject: rule, input: source.path },
      premises: goesStale(model, rule, entries.some(({ kind }) => kind === "unknown") ? "unknown" : "no"),
    };
  }
}

export const orderOnlyDependency = defineLintRule({
  id: "order-only-dependency",
  severity: "warning",
  precision: "high",
  summary: "A custom command depends on the target around a generated file, and not on the file.",
  evidence: "project",

  *check(model) {
    for (const rule of model.configuration.steps) {
      if (rule.kind !== "rule") continue;
      yield* objectReports(model, rule);
      const wrapped = unlistedInputsOf(model, rule).filter(({ wrapper }) => wrapper);
      const found = wrapped.find(({ isListed }) => isListed === "no") ?? wrapped[0];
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
        shownBy: { kind: "goes-stale", subject: rule, input: input.path },
        premises: goesStale(model, rule, found.isListed),
        fix: dependOnWrappedFiles(model, rule),
      };
    }
  },
});
