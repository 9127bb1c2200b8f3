import { groupBy } from "../../core/graphs.js";
import { isStep, targetBehind } from "../../graph/index.js";
import { defectsFor, defineLintRule, goesStale, quote, surestOf } from "../shared/index.js";
import { dependOnInputs } from "./depends-fixes.js";

export const toolNotInDepends = defineLintRule({
  id: "tool-not-in-depends",
  harm: "stale",
  precision: "very-high",
  summary: "A custom command does not run again when a tool that the project builds changes.",
  evidence: "project",

  *check(model) {
    for (const [rule, all] of groupBy(defectsFor(model, this.id, "commands"), ({ read }) => read.action)) {
      const defects = surestOf(all);
      const [{ read, path, premises }] = defects;
      const tool = targetBehind(read);
      if (!tool || !isStep(rule)) continue;
      yield {
        at: read.at,
        message: `${goesStale(model, rule)} when the program ${quote(tool.name)} changes: the command uses it, but it is not in DEPENDS.`,
        related: [{ at: tool.call, label: "the program is built here" }],
        help: `Add ${quote(tool.name)} to DEPENDS.`,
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
