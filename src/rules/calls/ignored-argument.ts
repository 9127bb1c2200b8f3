import { moveDefinitions } from "../../edits/words.js";
import { type ScriptUse, scriptRunOf, scriptUses } from "../../queries/commands/index.js";
import { hasWord } from "../../queries/configuring/index.js";
import { Call, callOf, defineLintRule, type Model, quote, type Report } from "../shared/index.js";
import { callProblems } from "./checks/call-problems.js";
import { droppedByOwnCommands } from "./checks/own-commands.js";
import type { Problem } from "./checks/problem.js";
import { propertyTypos } from "./checks/property-typos.js";

export const ignoredArgument = defineLintRule({
  id: "ignored-argument",
  harm: "wrong-value",
  precision: "high",
  summary: "CMake accepts an argument, and then drops it or takes it for something else.",
  evidence: "project",
  alsoJudgesSweep: true,

  *check(model) {
    for (const problem of callProblems(model)) {
      if (problem.effect !== "ignored") continue;
      const report = withHarm(model, problem);
      // A dropped value is a mistake apart from whatever else is wrong with the call.
      yield problem.derails ? report : { ...report, about: [problem.message] };
    }
    for (const problem of droppedByOwnCommands(model)) yield { ...problem, about: [problem.message] };
    for (const use of scriptUses(model)) yield* lateDefinition(model, use);
    for (const { at, meant } of propertyTypos(model)) {
      const message = `${quote(at.value)} has no effect: CMake has no such property, and nothing reads it. Did you mean ${quote(meant)}?`;
      yield { at, message, help: `Write ${meant}.`, about: [message], harm: { isTypo: true } };
    }
  },
});

/** A word that a custom command loses matters as much as that command does. */
function withHarm(model: Model, problem: Problem): Report {
  const step = model.configuration.steps.find(({ call }) => call === callOf(problem.at));
  if (!step) return problem;
  // The lost word may be the one that would have made the step part of the build.
  const mayWidenBuild = !(problem.at instanceof Call) && /^(?:ALL|OUTPUTS?)$/.test(problem.at.value);
  return { ...problem, harm: { ...problem.harm, in: mayWidenBuild ? [] : [step] } };
}

function* lateDefinition(model: Model, { invocation, call }: ScriptUse): Generator<Report> {
  const after = invocation.words.slice(invocation.words.indexOf(call.script) + 1);
  const late = after.find(({ value }) => value === "--" || value.startsWith("-D"));
  if (!late || late.value === "--" || late.call.isEmulated) return;
  const script = model.listFiles.find(({ source }) => source.path === call.path);
  if (script && hasWord(script, /CMAKE_ARG/)) return;
  const run = scriptRunOf(model, invocation, call);
  if (!run || run.variables.wasRead("CMAKE_ARGC") || run.variables.wasRead("CMAKE_ARGV3")) return;
  yield {
    at: late,
    message: `${quote(call.path)} runs without the variable, because ${quote(late.value)} comes after -P.`,
    help: "Move every -D before -P.",
    fix: moveDefinitions(invocation, late),
  };
}
