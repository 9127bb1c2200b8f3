import { remembered } from "../core/lazy.js";
import { LIMITS } from "../core/limits.js";

/** A macro's replacement text, `false` if it is surely not defined, or nothing if that is not known. */
type MacroLookup = (name: string) => string | false | undefined;

type Value = number | undefined;

const TOKEN = /\w+|&&|\|\||[<>=!]=|<<|>>|\S/g;
const INTEGER = /^(?:0[xX][\da-fA-F]+|[1-9]\d*|0)(?=[uUlL]*$)/;
const MOST_TOKENS = LIMITS.nesting;

/** By falling precedence. Any other operator makes the whole condition unknown. */
const LEVELS = [["||"], ["&&"], ["==", "!="], ["<", "<=", ">", ">="]];

function integer(text: string): Value {
  const digits = INTEGER.exec(text)?.[0];
  return digits === undefined ? undefined : Number(digits);
}

function apply(operator: string, left: Value, right: Value): Value {
  if (operator === "||" && (left || right)) return 1;
  if (operator === "&&" && (left === 0 || right === 0)) return 0;
  if (left === undefined || right === undefined) return undefined;
  if (operator === "||" || operator === "&&") return Number(operator === "&&");
  if (operator === "!=") return Number(left !== right);
  return Number(left === right ? operator.endsWith("=") : operator.startsWith(left < right ? "<" : ">"));
}

class ConditionReader {
  private at = 0;
  private isUnderstood = true;

  constructor(
    private readonly tokens: readonly string[],
    private readonly lookUp: MacroLookup,
  ) {}

  read(): Value {
    const value = this.binary(0);
    return this.isUnderstood && this.at === this.tokens.length ? value : undefined;
  }

  private take(token: string): boolean {
    if (this.tokens[this.at] !== token) return false;
    this.at++;
    return true;
  }

  private close(): void {
    if (!this.take(")")) this.isUnderstood = false;
  }

  private binary(level: number): Value {
    const operators = LEVELS[level];
    if (!operators) return this.unary();
    let value = this.binary(level + 1);
    for (;;) {
      const operator = operators.find((candidate) => this.take(candidate));
      if (operator === undefined) return value;
      value = apply(operator, value, this.binary(level + 1));
    }
  }

  private unary(): Value {
    if (this.take("!")) return apply("==", this.unary(), 0);
    if (this.take("defined")) return this.isDefined();
    if (this.take("(")) {
      const value = this.binary(0);
      this.close();
      return value;
    }
    const token = this.tokens[this.at++] ?? "";
    if (!/^[A-Za-z_]/.test(token)) return integer(token);
    const replacement = this.lookUp(token);
    return replacement === false ? 0 : integer(replacement ?? "");
  }

  private isDefined(): Value {
    const isParenthesized = this.take("(");
    const replacement = this.lookUp(this.tokens[this.at++] ?? "");
    if (isParenthesized) this.close();
    return replacement === undefined ? undefined : Number(replacement !== false);
  }
}

const tokensOf = remembered((expression): readonly string[] => expression.match(TOKEN) ?? []);

/** Whether the condition of an `#if` holds; nothing where that rests on what is not known. */
export function decideCondition(expression: string, lookUp: MacroLookup): boolean | undefined {
  const tokens = tokensOf(expression);
  const value = tokens.length > MOST_TOKENS ? undefined : new ConditionReader(tokens, lookUp).read();
  return value === undefined ? undefined : value !== 0;
}
