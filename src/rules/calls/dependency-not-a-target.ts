import { graphOf, isKnown } from "../../graph/index.js";
import { isSupplied } from "../../queries/suppliers/index.js";
import { absentTarget, missingDependencies, producersOf } from "../../queries/targets/index.js";
import { defineLintRule, extensionOf, quote, REFUSED, resolve } from "../shared/index.js";
import { hasOwnArguments } from "./checks/call-problems.js";

export const dependencyNotATarget = defineLintRule({
  id: "dependency-not-a-target",
  harm: "stops",
  precision: "very-high",
  summary: "A file is given to add_dependencies, which takes only targets.",
  evidence: "project",
  alsoJudgesSweep: true,

  *check(model) {
    for (const { argument, path: named } of missingDependencies(model)) {
      const built = resolve(argument.call.directory.binary, argument.value);
      const isMade = extensionOf(built) !== "" && graphOf(model).writers(built).some(isKnown);
      const path = isMade ? built : named;
      if (path === undefined || !hasOwnArguments(model, argument.call)) continue;
      // No target has a slash in its name, or the name of a file that the project writes.
      const absences =
        isMade || /[/<]/.test(argument.value) ? [] : [absentTarget(model, argument.value, argument.call, true)];
      if (absences.some((absence) => isSupplied(model, absence))) continue;
      const stops = argument.call.policies.isNew("CMP0046");
      const outcome = stops ? "CMake stops" : `${quote(argument.call.values[0] ?? "")} does not wait`;
      yield {
        at: argument,
        message: `${outcome}: add_dependencies() takes only targets, and ${quote(argument.value)} is a file.`,
        harm: { effect: stops ? "stops" : "races" },
        related: producersOf(model, path).map(({ use }) => ({ at: use.argument, label: "the file is declared here" })),
        help: "List the file among the target's sources, or under DEPENDS of a custom target that you name here.",
        about: [path],
        shownBy: stops ? REFUSED : undefined,
        premises: [...absences, { kind: "value", at: argument.call }],
      };
    }
  },
});
