import { fixOf, isAsWritten } from "../../edits/edits.js";
import { commandBefore } from "../../edits/layout.js";
import { asksSomethingElse, isSearch } from "../../queries/configuring/index.js";
import { type Check, defineLintRule, hasHole, quote } from "../shared/index.js";

function describe({ call, subjects }: Check): string {
  if (isSearch(call)) return `search for ${quote(subjects[0] ?? "")}`;
  return call.name.includes("source_") ? "check of a piece of code" : `check of ${quote(subjects.join(" ").trim())}`;
}

export const checkResultReused = defineLintRule({
  id: "check-result-reused",
  harm: "wrong-value",
  precision: "high",
  summary: "A check or a search never runs, because its result variable holds the answer of another.",
  evidence: "project",

  *check(model) {
    for (const check of model.configuration.skippedChecks) {
      const { call, variable, answeredBy: first } = check;
      if (call.isEmulated || hasHole(variable) || !asksSomethingElse(model, check)) continue;
      const at = call.args.find(({ value }) => value === variable) ?? call;
      const isRepeated = first.call.node === call.node;
      const word = "value" in at ? at.node.text : variable;
      const earlier = describe(first) === describe(check) ? "an earlier one" : `the ${describe(first)}`;
      yield {
        at,
        message: `The ${describe(check)} never runs, because ${quote(variable)} already holds the answer of ${earlier}.`,
        related: isRepeated ? [] : [{ at: first.call, label: "this gives the answer that is kept" }],
        help: `Give each its own result variable, or call unset(${variable} CACHE) first.`,
        about: [variable],
        harm: { form: isSearch(call) ? "search" : "check" },
        // With two commands, the first would get the answer of the second when CMake runs again.
        fix:
          isRepeated && isAsWritten(call) && !call.values.includes("NO_CACHE")
            ? fixOf("Drop the cached answer first", commandBefore(call.node, "unset", [word, "CACHE"]))
            : undefined,
      };
    }
  },
});
