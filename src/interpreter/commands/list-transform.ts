import { hasHole } from "../../core/holes.js";
import { checkValueSize } from "../../core/limits.js";
import type { Call } from "../../model/call.js";
import { matchWithHoles } from "../regex/index.js";
import type { Run } from "../state/run.js";
import { askFunction, changeList, positionsAt, readList } from "./list-elements.js";
import { regexAt, replacerAt } from "./string-regex.js";
import {
  checkCount,
  failedResult,
  MANY,
  optionValue,
  parseInteger,
  refuseValue,
  refuseWord,
  valueAt,
} from "./subcommands.js";
import { strip, stripExpressions, toLower, toUpper } from "./text-operations.js";

type Selector = (element: string, position: number) => boolean | "unknown";
type Transformation = (element: string) => string;

interface Action {
  readonly operands: number;
  prepare(call: Call, run: Run): Transformation | undefined;
}

const ACTIONS: ReadonlyMap<string, Action> = new Map<string, Action>([
  ["APPEND", { operands: 1, prepare: (call) => (element) => element + valueAt(call, 3) }],
  ["PREPEND", { operands: 1, prepare: (call) => (element) => valueAt(call, 3) + element }],
  ["TOLOWER", { operands: 0, prepare: () => toLower }],
  ["TOUPPER", { operands: 0, prepare: () => toUpper }],
  ["STRIP", { operands: 0, prepare: () => strip }],
  ["GENEX_STRIP", { operands: 0, prepare: () => stripExpressions }],
  ["REPLACE", { operands: 2, prepare: (call, run) => replacerAt(call, run, 3) }],
  ["APPLY", { operands: 1, prepare: (call, run) => (element) => askFunction(call, run, valueAt(call, 3), element) }],
]);

/** `REGEX <pattern>` or `PREDICATE <function>`, starting at `index`. */
function testAt(call: Call, run: Run, index: number): Selector | undefined {
  const operand = valueAt(call, index + 1);
  if (valueAt(call, index) === "PREDICATE") return (element) => run.isTrue(askFunction(call, run, operand, element));
  const regex = hasHole(operand) ? undefined : regexAt(call, run, index + 1);
  if (!regex) return undefined;
  return (element) => {
    const match = matchWithHoles(regex, element);
    return match === "unknown" ? match : match !== undefined;
  };
}

function rangeAt(call: Call, run: Run, index: number, end: number, elements: readonly string[]): Selector | undefined {
  const [first, last] = positionsAt(call, run, index, index + 2, elements) ?? [];
  if (first === undefined || last === undefined) return undefined;
  const step = index + 2 < end ? (parseInteger(valueAt(call, index + 2)) ?? 0) : 1;
  if (step > 0 && first <= last) return (_, at) => at >= first && at <= last && (at - first) % step === 0;
  refuseValue(call, run, index, "The range of list(TRANSFORM) does not count upwards.");
  return undefined;
}

/** The least and the most operands of each selector, and whether they are numbers. */
const SELECTORS: ReadonlyMap<string, readonly [least: number, most: number, areNumbers: boolean]> = new Map([
  ["AT", [1, MANY, true]],
  ["FOR", [2, 3, true]],
  ["REGEX", [1, 1, false]],
  ["PREDICATE", [1, 1, false]],
]);

function hasRightOperands(call: Call, run: Run, index: number, end: number): boolean {
  const selector = valueAt(call, index);
  const [least = 0, most = MANY, areNumbers] = SELECTORS.get(selector) ?? [];
  const operands = call.values.slice(index + 1, end);
  const isWrong = (operand: string): boolean =>
    !!areNumbers && !hasHole(operand) && parseInteger(operand) === undefined;
  if (operands.length >= least && operands.length <= most && !operands.some(isWrong)) return true;
  const count = least === most ? "one argument" : most === MANY ? "one or more numbers" : "two or three numbers";
  refuseValue(call, run, index, `The selector ${selector} of list(TRANSFORM) takes ${count}.`);
  return false;
}

function selectorAt(call: Call, run: Run, from: number, elements: readonly string[]): Selector | undefined {
  const index = valueAt(call, from) === "OUTPUT_VARIABLE" ? from + 2 : from;
  const keyword = call.values[index];
  const outputAt = call.values.indexOf("OUTPUT_VARIABLE", index);
  const end = outputAt < 0 ? call.values.length : outputAt;
  if (keyword === undefined) return () => true;
  if (!hasRightOperands(call, run, index, end)) return undefined;
  if (keyword === "REGEX" || keyword === "PREDICATE") return testAt(call, run, index);
  if (keyword === "FOR") return rangeAt(call, run, index + 1, end, elements);
  if (keyword === "AT") {
    const positions = positionsAt(call, run, index + 1, end, elements);
    const selected = new Set(positions);
    return positions && ((_, at) => selected.has(at));
  }
  refuseWord(call, run, index, "list(TRANSFORM) has no selector", [...SELECTORS.keys(), "OUTPUT_VARIABLE"]);
  return undefined;
}

export function transformList(call: Call, run: Run): void {
  const action = ACTIONS.get(valueAt(call, 2));
  if (!action) refuseWord(call, run, 2, "list(TRANSFORM) has no action", ACTIONS.keys());
  if (!action || !checkCount(call, run, 1, 2 + action.operands, MANY)) return;
  const output = optionValue(call, "OUTPUT_VARIABLE", 3 + action.operands) ?? valueAt(call, 1);
  const outputAt = call.values.indexOf("OUTPUT_VARIABLE", 3 + action.operands);
  const afterOutput = outputAt < 0 ? undefined : call.values[outputAt + 2];
  if (outputAt === call.values.length - 1 || (afterOutput !== undefined && !SELECTORS.has(afterOutput)))
    refuseValue(call, run, outputAt, "OUTPUT_VARIABLE takes the name of one variable.");
  const elements = readList(call, run);
  if (!elements) {
    run.set(output, "");
    return;
  }
  const transform = action.prepare(call, run);
  const selects = selectorAt(call, run, 3 + action.operands, elements);
  if (!transform || !selects) {
    run.set(output, failedResult(call, elements));
    return;
  }
  let size = 0;
  const transformed = elements.map((element, position) => {
    const isSelected = selects(element, position);
    const result = isSelected === "unknown" ? failedResult(call, [element]) : isSelected ? transform(element) : element;
    size += result.length;
    checkValueSize(size);
    return result;
  });
  run.set(output, transformed.join(";"));
}

/** An element that may or may not pass has a hole in it, and stays. */
export function filterList(call: Call, run: Run): void {
  const [, , operator = "", mode = ""] = call.values;
  if (operator !== "INCLUDE" && operator !== "EXCLUDE") {
    refuseWord(call, run, 2, "list(FILTER) has no operator", ["INCLUDE", "EXCLUDE"]);
  } else if (mode !== "REGEX" && mode !== "PREDICATE") {
    refuseWord(call, run, 3, "list(FILTER) has no mode", ["REGEX", "PREDICATE"]);
  } else {
    changeList(call, run, (elements) => {
      const selects = testAt(call, run, 3);
      if (elements.length === 0) return elements;
      return selects && elements.filter((element, at) => selects(element, at) !== (operator === "EXCLUDE"));
    });
  }
}
