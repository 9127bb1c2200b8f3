import { groupsOf } from "../../core/graphs.js";
import type { HeaderRead, Need } from "../../graph/index.js";
import { exists, handMarks } from "../../queries/targets/index.js";
import {
  defectsFor,
  defineLintRule,
  describeStep,
  type Model,
  quote,
  quoteName,
  type Report,
  type StepDefect,
  surestOf,
  withSteps,
} from "../shared/index.js";
import { declareFiles, declaringKeyword } from "./fixes.js";

type Undeclared = StepDefect<Need | HeaderRead>;

function report(model: Model, group: readonly [Undeclared, ...Undeclared[]]): Report {
  const [{ writer, step, path, user, read, premises }] = group;
  const maker = describeStep(model, step);
  const stopsNinja = read.how !== "include" && !exists(model, path) && !handMarks(model).has(path);
  const result = stopsNinja ? "stops, with no rule for" : "is one build late with each change to";
  return {
    at: writer.at,
    message: `Ninja ${result} ${quoteName(path)}, which ${quote(user.name)} needs: ${maker} writes it without declaring it.`,
    related: [{ at: read.at, label: "the file is needed here" }],
    help: `Add ${quote(path)} to the ${declaringKeyword(step)} of ${maker}.`,
    about: group.map((each) => each.path),
    parts: group.map((each) => each.path),
    shownBy: stopsNinja ? { kind: "fails-alone", goal: user, lacks: path, generator: "Ninja" } : undefined,
    harm: { effect: stopsNinja ? "stops" : "stale", in: [user], needs: "ninja" },
    premises,
    fix: declareFiles(model, step, group),
  };
}

export const missingByproducts = defineLintRule({
  id: "missing-byproducts",
  harm: "stops",
  precision: "high",
  evidence: "project",
  summary: "The build needs a file that a rule, custom target, build event or external project writes undeclared.",

  *check(model) {
    const defects = withSteps<Need | HeaderRead>([
      ...defectsFor(model, this.id, "named"),
      ...defectsFor(model, this.id, "included"),
    ]);
    for (const group of groupsOf(defects, ({ step }) => step)) yield report(model, surestOf(group));
  },
});
