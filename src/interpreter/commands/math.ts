import { quote } from "../../core/display.js";
import { spend } from "../../core/effort.js";
import { derivedHole, hasHole } from "../../core/holes.js";
import type { Call } from "../../model/call.js";
import type { Command, Run } from "../state/run.js";
import { refuseValue, refuseWord, valueAt, withSubcommands } from "./subcommands.js";

interface Operator {
  readonly precedence: number;
  apply(left: bigint, right: bigint): bigint;
}

class MathProblem extends Error {}

const UNARY_PRECEDENCE = 7;
const LARGEST = 2n ** 63n - 1n;
const SMALL_SUM = /^ *(-?\d{1,15}) *([-+]) *(\d{1,15}) *$/;
/** CMake only warns about any other character, and skips it. */
const TOKEN = /0[xX][\da-fA-F]+|\d+|<<|>>|[-+*/%|&^~()]/g;

function divisor(value: bigint, dividend: bigint): bigint {
  if (value === -1n && dividend < -LARGEST) throw new MathProblem("has a result beyond 64 bits");
  if (value === 0n) throw new MathProblem("divides by zero");
  return value;
}

const BINARY: Readonly<Record<string, Operator>> = {
  "|": { precedence: 1, apply: (left, right) => left | right },
  "^": { precedence: 2, apply: (left, right) => left ^ right },
  "&": { precedence: 3, apply: (left, right) => left & right },
  "<<": { precedence: 4, apply: (left, right) => left << (right & 63n) },
  ">>": { precedence: 4, apply: (left, right) => left >> (right & 63n) },
  "+": { precedence: 5, apply: (left, right) => left + right },
  "-": { precedence: 5, apply: (left, right) => left - right },
  "*": { precedence: 6, apply: (left, right) => left * right },
  "/": { precedence: 6, apply: (left, right) => left / divisor(right, left) },
  "%": { precedence: 6, apply: (left, right) => left % divisor(right, left) },
};

/** What can stand where a number is expected. These ignore their left operand. */
const PREFIX: Readonly<Record<string, Operator>> = {
  "+": { precedence: UNARY_PRECEDENCE, apply: (_, right) => right },
  "-": { precedence: UNARY_PRECEDENCE, apply: (_, right) => -right },
  "~": { precedence: UNARY_PRECEDENCE, apply: (_, right) => ~right },
  "(": { precedence: 0, apply: (_, right) => right },
};

function numberOf(token: string): bigint {
  if (!/^\d/.test(token)) throw new MathProblem(`has '${token}' in place of a number`);
  if (token.replace(/^[0xX]+/, "").length > 19 || BigInt(token) > LARGEST)
    throw new MathProblem("has a number beyond 64 bits");
  return BigInt(token);
}

function calculate(expression: string): bigint {
  const pending: { readonly left: bigint; readonly operator: Operator }[] = [];
  const reduce = (operand: bigint, precedence: number): bigint => {
    let right = operand;
    for (let top = pending.at(-1); top && top.operator.precedence >= precedence; top = pending.at(-1)) {
      right = BigInt.asIntN(64, top.operator.apply(top.left, right));
      pending.pop();
    }
    return right;
  };
  let value: bigint | undefined;
  for (const token of expression.match(TOKEN) ?? []) {
    spend(1 / 4);
    const operator = value === undefined ? PREFIX[token] : BINARY[token];
    if (operator) {
      pending.push({ left: value === undefined ? 0n : reduce(value, operator.precedence), operator });
      value = undefined;
    } else if (value === undefined) value = numberOf(token);
    else if (token === ")") {
      value = reduce(value, 1);
      if (!pending.pop()) throw new MathProblem("has a ')' that closes nothing");
    } else throw new MathProblem(`lacks an operator before '${token}'`);
  }
  if (value === undefined) throw new MathProblem("ends where a number is expected");
  value = reduce(value, 1);
  if (pending.length > 0) throw new MathProblem("has a '(' that is never closed");
  return value;
}

function resultOf(call: Call, run: Run): string | undefined {
  const [, , expression = "", option, format = option === undefined ? "DECIMAL" : ""] = call.values;
  const sum = format === "DECIMAL" && option === undefined ? SMALL_SUM.exec(expression) : null;
  if (sum) return String(Number(sum[1]) + Number(`${sum[2]}${sum[3]}`));
  if (option !== undefined && option !== "OUTPUT_FORMAT") {
    const message = `math(EXPR) takes its expression as one argument, and ${quote(option)} is a second.`;
    refuseValue(call, run, 3, message, "Put quotes around the whole expression.");
  } else if (format !== "DECIMAL" && format !== "HEXADECIMAL") {
    refuseWord(call, run, 4, "math(EXPR) has no OUTPUT_FORMAT", ["DECIMAL", "HEXADECIMAL"]);
  } else if (!hasHole(expression)) {
    try {
      const result = calculate(expression);
      return format === "DECIMAL" ? String(result) : `0x${BigInt.asUintN(64, result).toString(16)}`;
    } catch (problem) {
      if (!(problem instanceof MathProblem)) throw problem;
      refuseValue(call, run, 2, `The expression ${quote(expression)} ${problem.message}.`);
    }
  }
  return undefined;
}

function mathExpression(call: Call, run: Run): void {
  run.set(valueAt(call, 1), resultOf(call, run) ?? derivedHole("math", call.values.slice(2), "word"));
}

export const mathCommand: Command = withSubcommands(() => ({ EXPR: [2, 4, mathExpression] }));
