import { targetFile } from "../../queries/graph/index.js";
import { dependsOn, runsAtEveryBuild, toolsRunBy } from "../../queries/inputs/index.js";
import { defineLintRule, quote } from "../shared/index.js";
import { dependOnTools } from "./depends-fixes.js";
import { goesStale } from "./staleness.js";

export const toolNotInDepends = defineLintRule({
  id: "tool-not-in-depends",
  severity: "warning",
  precision: "very-high",
  summary: "A custom command does not run again when a tool that the project builds changes.",
  evidence: "project",

  *check(model) {
    for (const rule of model.configuration.steps) {
      if (rule.kind !== "rule" || rule.call.isEmulated) continue;
      const tools = toolsRunBy(model, rule).map((each) => ({ ...each, isListed: dependsOn(model, rule, each.target) }));
      const tool =
        tools.find(({ isListed }) => isListed === "no") ?? tools.find(({ isListed }) => isListed === "unknown");
      if (!tool || runsAtEveryBuild(model, rule)) continue;
      const { target, argument } = tool;
      yield {
        at: argument,
        message: `The command uses ${quote(target.name)}, which is not in DEPENDS, so its output goes stale when that program changes.`,
        related: [{ at: target.call, label: "the program is built here" }],
        help: `Add ${quote(target.name)} to DEPENDS.`,
        about: [targetFile(model, target)],
        shownBy: { kind: "goes-stale", subject: rule, input: targetFile(model, target) },
        premises: goesStale(model, rule, tool.isListed),
        fix: dependOnTools(model, rule),
      };
    }
  },
});
