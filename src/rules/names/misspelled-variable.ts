import { defineLintRule, type Report, type ReportPlace } from "../shared/index.js";
import { assignsLocally, typosInAssignments } from "./variables/assignments.js";
import { typosInConditions, typosInReferences, typosInTemplates } from "./variables/reads.js";
import { setters } from "./variables/scope.js";

export const misspelledVariable = defineLintRule({
  id: "misspelled-variable",
  harm: "wrong-value",
  precision: "high",
  summary: "A variable that is never set, or never read, looks like a typo of one that is.",
  evidence: "project",
  alsoJudgesSweep: true,

  *check(model): Iterable<Report> {
    const inRuns = model.configuration.kind === "sweep" ? [] : [typosInConditions, typosInTemplates];
    for (const find of [typosInReferences, typosInAssignments, ...inRuns])
      for (const report of find(model)) yield { ...report, harm: { isTypo: true } };
  },

  /** Another configuration may reach the template or the computed name that reads it. */
  *placesKnownCorrect(model): Iterable<ReportPlace> {
    if (model.configuration.kind === "sweep") return;
    for (const [name, call] of setters(model)) {
      const isRead = call && model.configuration.variables.wasRead(name) && assignsLocally(call, name);
      const span = isRead ? call.node.args.find(({ text }) => text === name) : undefined;
      if (span) yield { span, call };
    }
  },
});
