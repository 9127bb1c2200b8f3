import { remembered } from "../../core/lazy.js";
import { splitList } from "../../core/lists.js";
import { resolve } from "../../core/paths.js";
import { nameHasTrait } from "../../knowledge/tools/index.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import { type Argument, type Call, withValue } from "../../model/call.js";
import type { Test } from "../../model/configuration.js";
import type { Model } from "../../model/model.js";
import { concerns } from "../../model/origins.js";
import type { CommandLine, ExternalStep, Step } from "../../model/targets.js";
import { hasExpression } from "../../parser/expressions.js";
import { type Invocation, invocationsOf } from "../../shell/invocations.js";
import { toolName } from "../../shell/programs.js";
import { isOperator, isShell } from "../../shell/shell-words.js";
import { evaluateExpressions, placed, unclosedExpression } from "../expressions/index.js";
import { joinQuoted, workingDirectoryOf } from "./command-lines.js";

/** Command lines that one call gives, for the build, a test or the configure step to run. */
export interface CommandUse {
  readonly kind: "step" | "external" | "test" | "process";
  readonly call: Call;
  /** What reads the words before the program does. Without `VERBATIM` the shell is `live`. */
  readonly shell: "none" | "verbatim" | "live";
  readonly evaluatesExpressions: boolean;
  readonly expandsLists: boolean;
  readonly lines: readonly CommandLine[];
  readonly workingDirectory: string;
  readonly step?: Step;
}

const NO_EVALUATION = { shell: "none", evaluatesExpressions: false, expandsLists: false } as const;

function stepUse(model: Model, step: Step): CommandUse {
  return {
    kind: "step",
    call: step.call,
    shell: step.flags.has("VERBATIM") ? "verbatim" : "live",
    evaluatesExpressions: true,
    expandsLists: step.flags.has("COMMAND_EXPAND_LISTS"),
    lines: step.commands,
    workingDirectory: workingDirectoryOf(model, step),
    step,
  };
}

function externalUse({ call, commands: lines, workingDirectory, isLogged }: ExternalStep): CommandUse {
  const isDirect = call.name.startsWith("fetchcontent_") && call.policies.isNew("CMP0168");
  const shell = isLogged || isDirect ? "none" : "verbatim";
  return { kind: "external", call, shell, evaluatesExpressions: true, expandsLists: true, lines, workingDirectory };
}

function testUse({ call, words, workingDirectory, isNamed }: Test): CommandUse {
  return {
    kind: "test",
    call,
    shell: "none",
    evaluatesExpressions: isNamed,
    expandsLists: call.values.includes("COMMAND_EXPAND_LISTS"),
    lines: [{ keyword: undefined, words }],
    workingDirectory: resolve(call.directory.binary, workingDirectory?.value ?? "."),
  };
}

export const commandUses: (model: Model) => readonly CommandUse[] = answeredOnce((model: Model) => {
  const { steps, targets, tests, processes, fetchSteps } = model.configuration;
  return [
    ...steps.filter(({ call }) => !call.node.name.startsWith("externalproject_")).map((step) => stepUse(model, step)),
    ...targets.flatMap(({ externalProject }) => externalProject?.steps.map(externalUse) ?? []),
    ...fetchSteps.map(externalUse),
    ...tests.map(testUse),
    ...processes.map(
      ({ call, commands: lines, workingDirectory }): CommandUse => ({
        ...NO_EVALUATION,
        kind: "process",
        call,
        lines,
        workingDirectory,
      }),
    ),
  ];
});

/** False for what a standard module put into a command that it makes on the project's behalf. */
export function isOwnWord({ call, node }: Argument): boolean {
  return !call.isEmulated || node !== call.node.args[0];
}

/** Whether a test of one of these topics, however far away, decides on the word or on its command. */
export function isGuardedBy({ call, origin }: Argument, topics: number): boolean {
  return concerns(call.guard, topics) || concerns(origin, topics);
}

function wordsOf(model: Model, use: CommandUse, { words }: CommandLine): readonly Argument[] {
  const context = { directory: use.call.directory, target: use.step?.target, usage: "command" } as const;
  if (words.some((word) => hasExpression(word.value) && unclosedExpression(word))) return [];
  if (!use.expandsLists && !words.some(({ value }) => hasExpression(value))) return words[0]?.value === "" ? [] : words;
  const result: Argument[] = [];
  for (const word of words) {
    const value =
      use.evaluatesExpressions && hasExpression(word.value)
        ? placed(word, (text) => evaluateExpressions(model, text, context))
        : word.value;
    if (use.expandsLists) for (const element of splitList(value)) result.push(withValue(word, element));
    else result.push(withValue(word, value));
  }
  return result[0]?.value === "" ? [] : result;
}

/** The words of each line, with expressions replaced. A line is empty if it is dropped, or has a broken expression. */
export const evaluatedLines = answeredPer((model, use: CommandUse): readonly (readonly Argument[])[] =>
  use.lines.map((line) => wordsOf(model, use, line)),
);

/** What each of those lines runs. */
export const invocationsByLine = answeredPer((model, use: CommandUse): readonly (readonly Invocation[])[] =>
  evaluatedLines(model, use).map((words) => invocationsIn(use, words)),
);

/** The same in one list. */
export const invocationsOfUse = answeredPer((model, use: CommandUse): readonly Invocation[] => {
  const lines = invocationsByLine(model, use);
  return (lines.length === 1 && lines[0]) || lines.flat();
});

/** What one line runs. Unlike in `commandsOf`, words keep their quotes and are never torn apart. */
export function invocationsIn(use: CommandUse, words: readonly Argument[]): Invocation[] {
  const tokens = (use.shell === "live" ? joinQuoted(words) : words).map((word) => ({
    word,
    isOperator: use.shell !== "none" && isOperator(word.value, use.shell === "verbatim"),
  }));
  return invocationsOf([tokens], use.workingDirectory);
}

const BATCH_FILE = /\.(?:bat|cmd)$/i;

const startsShell = remembered(
  (word) => isShell(word) || BATCH_FILE.test(word) || nameHasTrait(toolName(word), "passes-to-shell"),
);

/** Whether the words after this one will reach a shell, here or on another machine. */
export function leadsToShell({ value }: Argument): boolean {
  return startsShell(value);
}
