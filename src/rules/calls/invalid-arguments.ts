import { defineLintRule, REFUSED } from "../shared/index.js";
import { callProblems } from "./checks/call-problems.js";
import { cmakeStops } from "./checks/problem.js";
import { toolModeProblems } from "./checks/tool-modes.js";

export const invalidArguments = defineLintRule({
  id: "invalid-arguments",
  harm: "stops",
  precision: "high",
  summary: "CMake refuses the arguments of a call.",
  evidence: "project",
  shownBy: REFUSED,
  alsoJudgesSweep: true,

  *check(model) {
    for (const problem of callProblems(model))
      if (problem.effect === "refused") yield { ...problem, message: cmakeStops(problem.message) };
    yield* toolModeProblems(model);
  },
});
