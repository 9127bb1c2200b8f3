import { didYouMean } from "../../core/suggest.js";
import { NEWEST_CMAKE, releaseNumber } from "../../core/versions.js";
import { expressionNames } from "../../knowledge/cmake-names.js";
import { hasExpression } from "../../parser/expressions.js";
import { type EvaluatedValues, evaluatedValues } from "../../queries/commands/index.js";
import {
  type ExpressionProblem,
  evaluateExpressions,
  expressionProblems,
  rejoinExpressions,
  unclosedExpression,
} from "../../queries/expressions/index.js";
import {
  type Argument,
  defineLintRule,
  doubtIf,
  hasGuess,
  hasHole,
  hasUnknownLength,
  type Model,
  quote,
  REFUSED,
  type Report,
  surest,
  unknownIf,
} from "../shared/index.js";
import { quoteExpression, wrapCondition } from "./fixes.js";
import { mayContradict, misuseIn } from "./misuses.js";

const TRUTH_VALUE = /^(?:|ON|OFF|TRUE|FALSE|YES|NO|Y|N|\d+|.*NOTFOUND)$/i;

function describeName(at: Argument, { expression, name }: ExpressionProblem & { kind: "name" }): Report | undefined {
  const isComputed = expression.name.some((part) => typeof part !== "string");
  if (/^[\s;]/.test(name) && !isComputed) return undefined;
  if (TRUTH_VALUE.test(name) || isComputed) {
    return {
      at,
      message: `CMake stops: a generator expression has ${name === "" ? "nothing" : quote(name)} for its condition, which must be 0 or 1.`,
      help: /[\s;]/.test(name) ? "Remove the spaces around the condition." : "Wrap the condition in $<BOOL:...>.",
      shownBy: REFUSED,
      fix: wrapCondition(at, name),
    };
  }
  if (releaseNumber(at.call.minimumVersion ?? "") > releaseNumber(NEWEST_CMAKE)) return undefined;
  const meant = didYouMean(name, expressionNames());
  return {
    at,
    message: `CMake stops: it knows no generator expression named ${quote(name)}.`,
    shownBy: REFUSED,
    help: meant ? `Write ${quote(meant)}.` : "Correct the name; to test a variable, write $<$<BOOL:${NAME}>:...>.",
  };
}

function restsOnEmptyValue({ expression: { name, parameters } }: ExpressionProblem): boolean {
  return [name, ...parameters].some((parts) => parts.length === 0);
}

function describe(at: Argument, problem: ExpressionProblem): Report | undefined {
  if (problem.kind === "name") return describeName(at, problem);
  return {
    at,
    message: `CMake stops at ${quote(problem.expression.text)}: a generator expression ${problem.reason}.`,
    help: helpFor(problem),
    shownBy: REFUSED,
  };
}

function helpFor({ kind, reason }: ExpressionProblem & { reason: string }): string {
  if (kind === "place") return "Move it to a place where it has a meaning, or write out the value that is meant.";
  return reason.startsWith("takes")
    ? "Give it the parameters that it takes, and write $<COMMA> for a comma within one."
    : "Correct that parameter; $<BOOL:...> makes a condition of any value.";
}

function describeUnclosed(model: Model, { args, isJoinedLater }: EvaluatedValues, at: Argument): Report {
  const [joined = at] = rejoinExpressions(args.slice(args.indexOf(at)));
  if (unclosedExpression(joined) !== undefined) {
    const message = "CMake passes a generator expression on as plain text, because it is never closed.";
    return { at, message, help: "Add the missing '>'." };
  }
  return {
    at,
    message: `${isJoinedLater ? "CMake 3.18 and older pass" : "CMake passes"} this generator expression on as plain text, because a space or ';' cuts it into several arguments.`,
    help: "Put the whole expression in quotes, with ';' between the items in it.",
    fix: quoteExpression(model, at),
  };
}

function* checkValues(model: Model, values: EvaluatedValues): Generator<Report> {
  for (const at of values.args) {
    if (!hasExpression(at.value)) continue;
    const unclosed = unclosedExpression(at);
    if (unclosed !== undefined) {
      const isSpelledOut = /^\$<\w[^<]*\$<ANGLE-R>/.test(unclosed);
      const mayGoOn = model.configuration.kind === "sweep" && hasUnknownLength(unclosed);
      const premises = [
        ...doubtIf(isSpelledOut, "on-purpose", "The text may spell out an expression for later use."),
        ...unknownIf(mayGoOn, "list"),
      ];
      yield { ...describeUnclosed(model, values, at), premises, harm: { effect: "wrong-value" } };
      return;
    }
    if (values.isJoinedLater) continue;
    const problems = expressionProblems(model, at, { directory: at.call.directory, place: values.place });
    const reports = problems.flatMap((problem) => {
      const report = describe(at, problem);
      const mayBeArtefact = model.configuration.flips.size > 0 && restsOnEmptyValue(problem);
      const premises = mayContradict(mayBeArtefact);
      return report ? { ...report, premises } : [];
    });
    const misuse = reports.every(hasGuess) ? misuseIn(model, at, values.isCommand ?? false) : undefined;
    const report = misuse ? { at, ...misuse } : surest(reports);
    if (report) yield report;
  }
}

function* checkConditions(model: Model): Generator<Report> {
  for (const { condition: at } of model.configuration.generatedFiles) {
    if (!at || at.value === "" || unclosedExpression(at) !== undefined) continue;
    const value = evaluateExpressions(model, at.value, { directory: at.call.directory, anyPlatform: true });
    if (hasHole(value) || /^[01]?$/.test(value)) continue;
    const message = `CMake stops: file(GENERATE) has ${quote(value)} for its CONDITION, which must be 0 or 1.`;
    yield { at, message, help: "Wrap the condition in $<BOOL:...>.", shownBy: REFUSED };
  }
}

export const genexMalformed = defineLintRule({
  id: "genex-malformed",
  harm: "stops",
  precision: "very-high",
  summary: "A generator expression is unclosed, split, unknown or given the wrong parameters.",
  evidence: "one-command",

  *check(model) {
    for (const values of evaluatedValues(model)) yield* checkValues(model, values);
    yield* checkConditions(model);
  },
});
