import { defineLintRule, type Report, type ReportPlace } from "../shared/index.js";
import { assignsLocally, slipsInAssignments } from "./variables/assignments.js";
import { slipsInConditions, slipsInReferences, slipsInTemplates } from "./variables/reads.js";
import { setters } from "./variables/scope.js";

export const misspelledVariable = defineLintRule({
  id: "misspelled-variable",
  harm: "wrong-value",
  precision: "high",
  summary: "A variable that is never set, or never read, is one slip away from one that is.",
  evidence: "project",
  alsoJudgesSweep: true,

  *check(model): Iterable<Report> {
    const inRuns = model.configuration.kind === "sweep" ? [] : [slipsInConditions, slipsInTemplates];
    for (const find of [slipsInReferences, slipsInAssignments, ...inRuns])
      for (const report of find(model)) yield { ...report, harm: { isTypo: true } };
  },

  /** Another configuration may reach the template or the computed name that reads it. */
  *placesShownFine(model): Iterable<ReportPlace> {
    if (model.configuration.kind === "sweep") return;
    for (const [name, call] of setters(model)) {
      const isRead = call && model.configuration.variables.wasRead(name) && assignsLocally(call, name);
      const span = isRead ? call.node.args.find(({ text }) => text === name) : undefined;
      if (span) yield { span, call };
    }
  },
});
