import { compareBytes } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { asHole, hasHole, holesIn } from "../../core/holes.js";
import { isNotFound, isOff } from "../../core/truth.js";
import { compareVersions } from "../../core/versions.js";
import { type Parts, parseExpressions, sourceOf } from "../../parser/expressions.js";
import { type Branch, bit, type Definitions, type Scope, type Selection, unknownResult, word } from "./definition.js";
import { isNeverEmpty } from "./machine.js";

const ORDERS: Readonly<Record<string, (order: number) => boolean>> = {
  LESS: (order) => order < 0,
  GREATER: (order) => order > 0,
  LESS_EQUAL: (order) => order <= 0,
  GREATER_EQUAL: (order) => order >= 0,
};

const TEST_WITH_PARAMETERS =
  /^(?:BOOL|AND|OR|NOT|EQUAL|STREQUAL|IN_LIST|VERSION_\w+|CONFIG|PLATFORM_ID|\w+_COMPILER_ID|\w+_LANGUAGE|\w+_LANG_AND_ID|TARGET_EXISTS)$/;

/** Whether the whole value is one expression that gives 0 or 1. */
export function isCondition(value: string): boolean {
  const [only, ...rest] = parseExpressions(value).parts;
  if (typeof only !== "object" || rest.length > 0) return false;
  return only.parameters.length > 0 && TEST_WITH_PARAMETERS.test(sourceOf(only.name));
}

/** Whether a value with holes might turn out to be 0 or 1. */
export function couldBeCondition(value: string): boolean {
  return hasHole(value) && !/[\s;]/.test(value) && !isNeverEmpty(value);
}

/** "0", "1" or a hole. */
function checkedCondition(value: string, scope: Scope): string {
  if (value === "0" || value === "1" || couldBeCondition(value)) return value;
  scope.refuse(`has ${value === "" ? "nothing" : quote(value)} for a condition, where only 0 or 1 will do`);
  return unknownResult("BOOL", [value], "word");
}

function chain(name: string, decisive: string, otherwise: string): Selection {
  const result = (parameters: readonly Parts[], scope: Scope): string => {
    const unknown: string[] = [];
    for (const parts of parameters) {
      const value = checkedCondition(scope.text(parts), scope);
      if (value === decisive) return decisive;
      if (value !== otherwise) unknown.push(value);
    }
    return unknown.length === 0 ? otherwise : unknownResult(name, unknown, "word");
  };
  return { least: 1, most: Infinity, select: (parameters, scope) => [{ parts: [result(parameters, scope)] }] };
}

function choose([test = [], yes = [], no = []]: readonly Parts[], scope: Scope): Branch[] {
  const condition = checkedCondition(scope.text(test), scope);
  if (!hasHole(condition)) return [{ parts: condition === "1" ? yes : no }];
  return [yes, no].map((parts) => ({ parts, condition }));
}

function truthOf(value: string): string | undefined {
  if (!hasHole(value)) return bit(!isOff(value));
  if (isNotFound(value)) return "0";
  return isNeverEmpty(value) || (!asHole(value) && value.includes("/")) ? "1" : undefined;
}

function stringsEqual(left: string, right: string): string | undefined {
  if (left === right) return "1";
  if (!hasHole(left + right)) return "0";
  const [shorter, longer] = left.length < right.length ? [left, right] : [right, left];
  return shorter === "" && (isNeverEmpty(longer) || holesIn(longer).length < longer.length) ? "0" : undefined;
}

function numbersEqual(values: readonly string[], scope: Scope): string | undefined {
  if (values.some(hasHole)) return undefined;
  const wrong = values.find((value) => !/^\s*[-+]?(?:\d+|0x[\da-f]+|0b[01]+)$/i.test(value));
  if (wrong !== undefined) return scope.refuse(`compares ${quote(wrong)} as a number`);
  const [left, right] = values.map((value) => {
    const digits = value.trim().replace(/^[-+]/, "");
    return (value.includes("-") ? -1 : 1) * Number(/^0\d/.test(digits) ? `0o${digits}` : digits);
  });
  return bit(left === right);
}

function comparisons(prefix: string, compare: (left: string, right: string) => number): Definitions {
  return Object.fromEntries(
    Object.entries({ ...ORDERS, EQUAL: (order: number) => order === 0 }).map(([name, holds]) => [
      prefix + name,
      word(2, 2, ([left = "", right = ""]) => (hasHole(left + right) ? undefined : bit(holds(compare(left, right))))),
    ]),
  );
}

export function logicExpressions(): Definitions {
  return {
    ...comparisons("VERSION_", compareVersions),
    ...comparisons("STR", compareBytes),
    IF: { least: 3, most: 3, select: choose },
    AND: chain("AND", "0", "1"),
    OR: chain("OR", "1", "0"),
    NOT: word(1, 1, ([value = ""], scope) =>
      hasHole(checkedCondition(value, scope)) ? undefined : bit(value === "0"),
    ),
    BOOL: word(1, 1, ([value = ""]) => truthOf(value)),
    STREQUAL: word(2, 2, ([left = "", right = ""]) => stringsEqual(left, right)),
    EQUAL: word(2, 2, numbersEqual),
  };
}
