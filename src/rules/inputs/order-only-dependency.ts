import { groupBy } from "../../core/graphs.js";
import { compiledSourcesOf, isStep, premisesOfStaleRule, unknownEntryAmong, wrapperOf } from "../../graph/index.js";
import { commandsOf } from "../../queries/commands/index.js";
import { hasArtifact } from "../../queries/expressions/index.js";
import { dependenciesOf, targetOfObjects } from "../../queries/targets/index.js";
import {
  defectsFor,
  defineLintRule,
  goesStale,
  type Model,
  quote,
  type Report,
  type Step,
  surestOf,
  unknownIf,
} from "../shared/index.js";
import { dependOnInputs } from "./depends-fixes.js";

/** An object library has no file of its own, so it too gives only an order. */
function* objectReports(model: Model, rule: Step): Generator<Report> {
  const entries = dependenciesOf(model, rule);
  if (rule.depfile) return;
  const watchesCode = entries.some((entry) => entry.kind === "target" && hasArtifact(entry.target));
  for (const entry of watchesCode ? [] : entries) {
    if (entry.kind !== "target" || entry.target.type !== "OBJECT_LIBRARY") continue;
    const words = commandsOf(model, rule).flatMap(({ words }) => words);
    const word = words.find(({ value }) => targetOfObjects(model, value) === entry.target);
    const premises = word && premisesOfStaleRule(model, rule);
    if (!word || !premises) continue;
    const [source] = compiledSourcesOf(model, entry.target);
    yield {
      at: entry.argument,
      message: `${goesStale(model, rule)} when the objects of ${quote(entry.target.name)} change: the command reads them, but DEPENDS names only that target.`,
      related: [{ at: word, label: "the objects are read here" }],
      help: "Add the same TARGET_OBJECTS expression to DEPENDS, and keep the target there.",
      harm: { in: [rule] },
      shownBy: source && { kind: "goes-stale", subject: rule, input: source.path },
      premises: [
        ...premises,
        ...unknownIf(unknownEntryAmong(model, entries), "dependency", { name: entry.target.name }),
      ],
    };
  }
}

export const orderOnlyDependency = defineLintRule({
  id: "order-only-dependency",
  harm: "stale",
  precision: "high",
  summary: "A custom command depends on the target around a generated file, and not on the file.",
  evidence: "project",

  *check(model) {
    for (const rule of model.configuration.steps) if (rule.kind === "rule") yield* objectReports(model, rule);
    for (const [rule, defects] of groupBy(defectsFor(model, this.id, "commands"), ({ read }) => read.action)) {
      const [{ read, path, premises }] = surestOf(defects);
      const wrapper = wrapperOf(model, read);
      if (!wrapper || !isStep(rule)) continue;
      yield {
        at: wrapper.argument,
        message: `${goesStale(model, rule)} when ${quote(path)} changes: the command reads it, but DEPENDS names only the target ${quote(wrapper.target.name)}.`,
        related: [
          { at: read.at, label: "the file is read here" },
          { at: wrapper.target.call, label: "a custom target gives only an order" },
        ],
        help: `Add ${quote(path)} to DEPENDS, and keep the target there.`,
        about: [path],
        shownBy: { kind: "goes-stale", subject: rule, input: path },
        harm: { in: [rule] },
        premises,
        fix: dependOnInputs(
          model,
          rule,
          defects.map((each) => each.read),
        ),
      };
    }
  },
});
