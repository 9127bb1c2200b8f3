import { quote } from "../core/display.js";
import { callProblems } from "../model/call-problems.js";
import { commandsOf } from "../model/command-lines.js";
import { moveDefinitions } from "../model/fixes/words.js";
import type { Invocation } from "../model/invocations.js";
import type { Model } from "../model/model.js";
import { unwrap } from "../model/programs.js";
import type { Report } from "../model/report.js";
import { scriptCallOf, scriptRunOf } from "../model/scripts.js";
import type { CommandLine } from "../model/targets.js";
import { defineRule } from "./rule.js";

export const ignoredArgument = defineRule({
  id: "ignored-argument",
  severity: "warning",
  precision: "high",
  summary: "CMake accepts an argument, and then drops it or takes it for something else.",
  evidence: "project",
  alsoJudgesSweep: true,

  *check(model) {
    yield* callProblems(model).filter(({ effect }) => effect === "ignored");
    for (const invocation of scriptInvocations(model)) yield* lateDefinition(model, invocation);
  },
});

function runsScript({ words }: Pick<CommandLine, "words">): boolean {
  return words.some(({ value }) => value === "-P");
}

function scriptInvocations(model: Model): Invocation[] {
  const { steps, processes, tests } = model.configuration;
  const direct = (line: Pick<CommandLine, "words">, workingDirectory: string): Invocation[] => {
    const [program, ...words] = line.words;
    return program && runsScript(line) ? [{ program, words, workingDirectory, redirections: [], environment: [] }] : [];
  };
  return [
    ...steps.flatMap((step) => (step.commands.some(runsScript) ? commandsOf(model, step) : [])),
    ...processes.flatMap(({ commands, workingDirectory }) =>
      commands.flatMap((line) => direct(line, workingDirectory)),
    ),
    ...tests.flatMap((test) => direct(test, test.workingDirectory?.value ?? test.call.directory.binary)),
  ].flatMap((invocation) => unwrap(invocation));
}

function* lateDefinition(model: Model, invocation: Invocation): Generator<Report> {
  const call = scriptCallOf(invocation);
  if (!call) return;
  const after = invocation.words.slice(invocation.words.indexOf(call.script) + 1);
  const late = after.find(({ value }) => value === "--" || value.startsWith("-D"));
  if (!late || late.value === "--" || late.call.isEmulated) return;
  const content = model.configuration.files.read(call.path);
  if (content.status !== "read" || content.text.includes("CMAKE_ARG")) return;
  const run = scriptRunOf(model, invocation, call);
  if (!run || run.variables.wasRead("CMAKE_ARGC") || run.variables.wasRead("CMAKE_ARGV3")) return;
  yield {
    at: late,
    message: `${quote(late.value)} comes after -P, so ${quote(call.path)} has run before the variable is set.`,
    help: "Move every -D before -P.",
    fix: moveDefinitions(invocation, late),
  };
}
