import { quote } from "../../core/display.js";
import type { Call } from "../../model/call.js";
import type { Interpreter } from "../state/interpreter.js";
import { BINARY_TESTS } from "./binary-tests.js";
import { type Operand, truthOf } from "./operands.js";
import { UNARY_TESTS } from "./unary-tests.js";

const LONGEST_KEYWORD = "VERSION_GREATER_EQUAL".length;
const TRUE: Operand = { value: "1", isQuoted: true, isLiteral: false };
const FALSE: Operand = { value: "0", isQuoted: true, isLiteral: false };

function operandsOf(call: Call): Operand[] {
  const operands: Operand[] = [];
  const quotesProtect = call.policies.isNew("CMP0054");
  call.forEachValue((value, node) => {
    operands.push({ value, isQuoted: quotesProtect && node.style !== "unquoted", isLiteral: value === node.text });
  });
  return operands;
}

function keywordOf(operand: Operand | undefined): string {
  return operand === undefined || operand.isQuoted || operand.value.length > LONGEST_KEYWORD ? "" : operand.value;
}

/** Tries to reduce the operands that start at `at`, and tells how many it used. */
type Reduction = (run: Interpreter, operands: Operand[], at: number) => [result: boolean, used: number] | undefined;

const unary: Reduction = (run, operands, at) => {
  const operand = operands[at + 1];
  const test = operand && UNARY_TESTS.get(keywordOf(operands[at]));
  return test && [test(run, operand), 2];
};

const binary: Reduction = (run, operands, at) => {
  const left = operands[at];
  const operator = operands[at + 1];
  const right = operands[at + 2];
  const test = BINARY_TESTS.get(keywordOf(operator));
  if (test && left && right) return [test(run, left, right), 3];
  // What is left of `${empty} MATCHES x`.
  return operator && keywordOf(left) === "MATCHES" ? [false, 2] : undefined;
};

const negation: Reduction = (run, operands, at) => {
  const operand = operands[at + 1];
  return operand && keywordOf(operands[at]) === "NOT" ? [!truthOf(run, operand), 2] : undefined;
};

const junction: Reduction = (run, operands, at) => {
  const left = operands[at];
  const operator = keywordOf(operands[at + 1]);
  const right = operands[at + 2];
  if (!left || !right || (operator !== "AND" && operator !== "OR")) return undefined;
  const first = truthOf(run, left);
  const second = truthOf(run, right);
  return [operator === "AND" ? first && second : first || second, 3];
};

const PASSES = [unary, binary, negation, junction];

/** Each pass reduces neighbours from left to right, and is repeated until nothing changes. */
function reduceFlat(run: Interpreter, flat: Operand[]): boolean | undefined {
  let operands = flat;
  for (let pass = 0; pass < PASSES.length && operands.length > 1; pass++) {
    const reduce = PASSES[pass] ?? junction;
    for (let before = Infinity; operands.length > 1 && operands.length < before; ) {
      before = operands.length;
      let kept = 0;
      for (let at = 0; at < before; ) {
        const reduced = reduce(run, operands, at);
        operands[kept++] = reduced ? (reduced[0] ? TRUE : FALSE) : (operands[at] ?? FALSE);
        at += reduced?.[1] ?? 1;
      }
      if (kept < before) operands = operands.slice(0, kept);
    }
  }
  const only = operands[0];
  return operands.length > 1 ? undefined : only !== undefined && truthOf(run, only);
}

/** Whether, after the operand at `at` has closed a malformed group, a later group begins. */
function hasLaterGroup(operands: readonly Operand[], at: number): boolean {
  return operands.slice(at).some((operand) => keywordOf(operand) === "(");
}

/** Older releases forget the error of a group once they evaluate a later one: it is then `newly refused`. */
function reduceGroups(run: Interpreter, operands: Operand[]): boolean | "newly refused" | undefined {
  const outer: Operand[][] = [];
  let group: Operand[] = [];
  for (const [at, operand] of operands.entries()) {
    const keyword = keywordOf(operand);
    const enclosing = keyword === ")" ? outer.pop() : undefined;
    if (enclosing) {
      // CMake lets a malformed group pass as false only when it is empty.
      const result = reduceFlat(run, group);
      if (result === undefined) return hasLaterGroup(operands, at) ? "newly refused" : undefined;
      enclosing.push(result ? TRUE : FALSE);
      group = enclosing;
    } else if (keyword === "(") {
      outer.push(group);
      group = [];
    } else group.push(operand);
  }
  return outer.length > 0 ? undefined : reduceFlat(run, group);
}

/** Evaluates the arguments of `if`, `elseif` or `while`. What CMake cannot evaluate is refused, and false. */
export function evaluateCondition(run: Interpreter, call: Call): boolean {
  const operands = operandsOf(call);
  const result = call.values.includes("(") ? reduceGroups(run, operands) : reduceFlat(run, operands);
  // Before CMP0130, a loop just ends at a condition that it cannot evaluate.
  if (typeof result !== "boolean" && (call.name !== "while" || call.policies.isNew("CMP0130"))) {
    const lost = call.expansions.find(({ count }) => count === 0);
    const older = result ? " Older releases, such as 3.25, let it pass." : "";
    run.refuse(
      call,
      `The condition ${quote(call.values.join(" "))} cannot be evaluated${result ? " by CMake 4.4" : ""}.${older}`,
      lost
        ? `Put ${quote(lost.node.text)} in quotes, so that it stays an argument when it is empty.`
        : "Give each operator its operands, and write the operators in upper case.",
    );
  }
  return result === true;
}
