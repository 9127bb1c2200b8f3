import { LimitExceeded } from "../../core/limits.js";
import { splitList } from "../../core/lists.js";
import { type Argument, withValue } from "../../model/call.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import {
  depthAfter,
  type Expression,
  expressionsIn,
  hasExpression,
  type Parts,
  parseExpressions,
  sourceOf,
} from "../../parser/expressions.js";
import type { ExpressionContext } from "./definition.js";
import { definitionOf, Evaluation, type ExpressionProblem } from "./evaluation.js";
import { isCondition } from "./logic.js";

export type { ExpressionProblem };
export { hasExpression, isCondition };

/** `isConditional`: it is there only for some build type, language or unknown condition. */
export type EvaluatedItem = Argument & { readonly isConditional: boolean };

const NAMES_A_TARGET = /^TARGET_(?!POLICY$)/;

/**
 * What CMake makes of a value when it generates. What cannot be known is a hole: `$<CONFIG>` is a `word`, and so is
 * `$<$<CONFIG:Debug>:d>`. `$<TARGET_OBJECTS:t>` is one `text` hole, from which `targetOfObjects` recovers `t`.
 */
export function evaluateExpressions(model: Model, value: string, context: ExpressionContext): string {
  return hasExpression(value) ? traced(model, value, () => new Evaluation(model, context).evaluate(value)) : value;
}

/** Gives a limit that `read` meets the place of the first argument that the value came from. */
function traced<Result>({ configuration }: Model, value: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    const isSource = (given: string): boolean => hasExpression(given) && value.includes(given);
    const call = configuration.calls.find(({ values }) => values.some(isSource));
    if (error instanceof LimitExceeded) error.span ??= call?.args[call.values.findIndex(isSource)]?.node;
    throw error;
  }
}

/** Gives a limit that `read` meets the place of the argument. */
export function placed<Result>(argument: Argument, read: (value: string) => Result): Result {
  try {
    return read(argument.value);
  } catch (error) {
    if (error instanceof LimitExceeded) error.span ??= argument.node;
    throw error;
  }
}

/** Joins the pieces of each expression that a blank or `;` split within one call, at the place of its first piece. */
export function rejoinExpressions(args: readonly Argument[]): readonly Argument[] {
  if (!args.some(({ value }) => hasExpression(value))) return args;
  const whole: Argument[] = [];
  let pieces: Argument[] = [];
  let depth = 0;
  const flush = (): void => {
    if (pieces[0]) whole.push(withValue(pieces[0], pieces.map(({ value }) => value).join(";")));
    pieces = [];
    depth = 0;
  };
  for (const argument of args) {
    if (pieces.length > 0 && pieces[0]?.call !== argument.call) flush();
    if (depth === 0 && !hasExpression(argument.value)) {
      whole.push(argument);
      continue;
    }
    pieces.push(argument);
    depth = depthAfter(argument.value, depth);
    if (depth === 0) flush();
  }
  flush();
  return whole;
}

/** The elements of a list-valued property or keyword, with all that an unknown condition might let through. */
export function evaluateList(model: Model, args: readonly Argument[], context: ExpressionContext): EvaluatedItem[] {
  const items: EvaluatedItem[] = [];
  if (args.length === 0) return items;
  let current: Argument;
  const add = (list: string, isConditional: boolean): void => {
    const { node, call, origin } = current;
    if (list.includes(";"))
      for (const value of splitList(list)) items.push({ value, node, call, origin, isConditional });
    else if (list !== "") items.push({ value: list, node, call, origin, isConditional });
  };
  for (current of rejoinExpressions(args)) {
    if (!hasExpression(current.value)) add(current.value, false);
    else placed(current, (value) => unfold(new Evaluation(model, context), parseExpressions(value).parts, false, add));
  }
  return items;
}

function unfold(
  evaluation: Evaluation,
  parts: Parts,
  isConditional: boolean,
  add: (list: string, isConditional: boolean) => void,
): void {
  for (const element of elementsOf(parts)) {
    const choices = element.every((part) => typeof part !== "string")
      ? element.map((expression) => evaluation.branches(expression))
      : [];
    // Conditions side by side are alternatives, as in $<$<CONFIG:Debug>:a.c>$<$<CONFIG:Release>:b.c>.
    const branches = choices.flat();
    if (choices.length > 0 && (branches.length <= 1 || branches.every(({ condition }) => condition !== undefined))) {
      for (const { parts: inner, condition } of branches)
        unfold(evaluation, inner, isConditional || condition !== undefined, add);
    } else add(evaluation.text(element), isConditional);
  }
}

/** Splits at each `;` that stands outside all expressions. */
function elementsOf(parts: Parts): Parts[] {
  if (parts.every((part) => typeof part === "string")) return [parts];
  const elements: (string | Expression)[][] = [[]];
  for (const part of parts) {
    const pieces = typeof part === "string" ? part.split(/(?<!\\);/) : [part];
    pieces.forEach((piece, index) => {
      if (index > 0) elements.push([]);
      if (piece !== "") elements.at(-1)?.push(piece);
    });
  }
  return elements;
}

/** What CMake would refuse in a value, on some platform and for some build type. */
export function expressionProblems(model: Model, argument: Argument, context: ExpressionContext): ExpressionProblem[] {
  const evaluation = new Evaluation(model, { ...context, anyPlatform: true });
  placed(argument, (value) => evaluation.text(parseExpressions(value).parts));
  // The others belong to a property that the value reads.
  return evaluation.problems.filter(({ expression }) => argument.value.includes(expression.text));
}

/** Whether an expression starts at this `$<`, as opposed to Make's automatic variable or a pattern. */
function opensExpression(value: string, offset: number): boolean {
  const name = /^\$<(?:\$<|[\w-]+(?=[:>;]|$))/.exec(value.slice(offset, offset + 64))?.[0].slice(2);
  return name !== undefined && (name === "$<" || definitionOf(name) !== undefined);
}

/** The text of the first thing in a value that is surely meant as an expression, closed or not. */
export function firstExpression(argument: Argument): string | undefined {
  const { value } = argument;
  for (let at = value.indexOf("$<"); at >= 0; at = value.indexOf("$<", at + 2)) {
    if (!opensExpression(value, at)) continue;
    const [first] = placed(argument, () => parseExpressions(value.slice(at))).parts;
    return typeof first === "object" ? first.text : value.slice(at);
  }
  return undefined;
}

/** The text from the first expression on that nothing closes. */
export function unclosedExpression(argument: Argument): string | undefined {
  const offset = placed(argument, parseExpressions).unclosed.find((at) => opensExpression(argument.value, at));
  return offset === undefined ? undefined : argument.value.slice(offset);
}

/** Every expression of an argument, at any depth, with its name and parameters as they stand. */
export function expressionsOf(argument: Argument): { text: string; name: string; parameters: string[] }[] {
  return placed(argument, expressionsIn).map(({ text, name, parameters }) => ({
    text,
    name: sourceOf(name),
    parameters: parameters.map(sourceOf),
  }));
}

/** Each target name that a value's expressions ask about, with the expression's name, such as "TARGET_FILE". */
export function targetNamesIn(value: string): { name: Parts; expression: string }[] {
  return expressionsIn(value).flatMap(({ name, parameters: [first, second] }) => {
    const expression = sourceOf(name);
    const namesOne = NAMES_A_TARGET.test(expression) && (expression !== "TARGET_PROPERTY" || second !== undefined);
    return namesOne && first ? [{ name: first, expression }] : [];
  });
}

/** The existing targets that a value's expressions ask about, under whatever condition. */
export function targetsNamedIn(model: Model, value: string): { target: Target; expression: string }[] {
  const [directory] = model.configuration.directories;
  if (!directory || !hasExpression(value)) return [];
  return traced(model, value, () => targetNamesIn(value)).flatMap(({ name, expression }) => {
    const target = model.configuration.targetsByName.get(new Evaluation(model, { directory }).text(name));
    return target ? [{ target, expression }] : [];
  });
}
