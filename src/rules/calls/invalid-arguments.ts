import { defineLintRule, REFUSED } from "../shared/index.js";
import { callProblems } from "./checks/call-problems.js";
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
    yield* callProblems(model).filter(({ effect }) => effect === "refused");
    yield* toolModeProblems(model);
  },
});
