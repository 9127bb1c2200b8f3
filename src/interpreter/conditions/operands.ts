import { hasHole } from "../../core/holes.js";
import { isOff, isOn } from "../../core/truth.js";
import type { Interpreter } from "../state/interpreter.js";

export interface Operand {
  readonly value: string;
  readonly isQuoted: boolean;
  /** It stands so in the text, and came from no variable. */
  readonly isLiteral: boolean;
}

const NUMBER_START = /^\s*[+-]?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan)/i;
const INPUT_NAME = /^[A-Za-z][\w-]*[A-Z_][\w-]*$/;
const ONLY_A_NAME = /^[A-Za-z]*_\w*$/;

/** Reads a number as C does. */
export function leadingNumber(text: string): { value: number; isWhole: boolean } | undefined {
  const match = NUMBER_START.exec(text)?.[0];
  if (match === undefined) return undefined;
  const digits = match.replace(/^\s*[+-]?/, "");
  const size = /^i/i.test(digits) ? Infinity : Number(digits);
  return { value: match.trimStart().startsWith("-") ? -size : size, isWhole: match.length === text.length };
}

/** A variable that is tested and never set is a choice of the user's. */
export function testedVariable(run: Interpreter, { value: name, isLiteral }: Operand): string | undefined {
  const value = run.get(name);
  if (value !== undefined || !isLiteral || !INPUT_NAME.test(name) || !run.isInput(name)) return value;
  return run.decisions.decide(run.decisions.choices.variable(name, undefined, false));
}

/** In the sweep every name could be a variable, so only the left side of a comparison is taken for one. */
export function variableOrText(run: Interpreter, operand: Operand, side: "left" | "right"): string {
  const { value, isQuoted } = operand;
  if (isQuoted || hasHole(value)) return run.decisions.assume(value);
  const isLiteralInSweep = run.isSweep && (side === "right" || !operand.isLiteral);
  const variable = isLiteralInSweep
    ? run.variables.slots.get(value)?.top?.value
    : side === "left"
      ? testedVariable(run, operand)
      : run.get(value);
  return run.decisions.assume(variable ?? value);
}

export function truthOf(run: Interpreter, operand: Operand): boolean {
  if (operand.value === "1" || operand.value === "0") return operand.value === "1";
  // No constant looks like this, and most names do.
  if (!operand.isQuoted && ONLY_A_NAME.test(operand.value)) return run.isTrue(testedVariable(run, operand) ?? "");
  const value = run.decisions.assume(operand.value);
  if (isOn(value)) return true;
  if (isOff(value)) return false;
  if (hasHole(value)) return value.length === 1 || (!operand.isQuoted && run.isTrue(run.get(value) ?? ""));
  const number = leadingNumber(value);
  if (number?.isWhole) return number.value !== 0;
  return (
    !operand.isQuoted &&
    run.isTrue(testedVariable(run, value === operand.value ? operand : { ...operand, value }) ?? "")
  );
}
