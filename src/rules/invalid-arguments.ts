import { callProblems } from "../model/calls/call-problems.js";
import { toolModeProblems } from "../model/calls/tool-modes.js";
import { defineRule } from "./rule.js";

export const invalidArguments = defineRule({
  id: "invalid-arguments",
  severity: "error",
  precision: "high",
  summary: "CMake refuses the arguments of a call.",
  evidence: "project",
  alsoJudgesSweep: true,

  *check(model) {
    yield* callProblems(model).filter(({ effect }) => effect === "refused");
    yield* toolModeProblems(model);
  },
});
