import { compareBytes } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { asHole, derivedHole, hasHole, hasUnknownLength, sourceNameOf } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { normalize } from "../../core/paths.js";
import { compareVersions, NEWEST_CMAKE, releaseNumber } from "../../core/versions.js";
import { concerns, Topic, topicOrigin } from "../../model/origins.js";
import { compileRegex, matchWithHoles, storeMatch } from "../regex/index.js";
import type { Interpreter } from "../state/interpreter.js";
import { pathsEqual } from "../values/path-comparison.js";
import { leadingNumber, type Operand, variableOrText } from "./operands.js";
import { FILE_STATE } from "./unary-tests.js";

type BinaryTest = (run: Interpreter, left: Operand, right: Operand) => boolean;

const ORDERS: readonly [string, (difference: number) => boolean][] = [
  ["LESS", (difference) => difference < 0],
  ["LESS_EQUAL", (difference) => difference <= 0],
  ["EQUAL", (difference) => difference === 0],
  ["GREATER_EQUAL", (difference) => difference >= 0],
  ["GREATER", (difference) => difference > 0],
];

function compareNumbers(left: string, right: string): number {
  const [first, second] = [leadingNumber(left)?.value ?? Number.NaN, leadingNumber(right)?.value ?? Number.NaN];
  return first === second ? 0 : first - second;
}

/**
 * A lone hole becomes equal to a literal by a choice of its value, so that it cannot equal two things at once. The
 * holes of a package share one choice, and need a guess of their own.
 */
function couldBeGuessedEqual(left: string, right: string): boolean {
  return left !== "" && right !== "" && (asHole(left) ?? asHole(right))?.choice !== undefined;
}

function isChecksum(value: string): boolean {
  return /^[\da-f]{32,}$/.test(value) || /hash|md5|sha\d|checksum/i.test(sourceNameOf(value));
}

/** A value that is not known counts as large: the newest version, and unequal to anything else. */
function comparison(
  name: string,
  compare: (left: string, right: string) => number,
  holds: (difference: number) => boolean,
): [string, BinaryTest] {
  const test: BinaryTest = (run, leftOperand, rightOperand) => {
    const left = variableOrText(run, leftOperand, "left");
    const right = variableOrText(run, rightOperand, "right");
    if (run.decisions.compared && name.endsWith("EQUAL")) {
      const isUnsetName = left === leftOperand.value && leftOperand.isLiteral && !leftOperand.isQuoted;
      run.decisions.compared.push(...[right, ...(isUnsetName ? [] : [left])].filter((side) => !hasHole(side)));
    }
    if (hasHole(left) || hasHole(right)) {
      if (left === right) return holds(0);
      // A checksum that is compared with a recorded one is usually right.
      if (name === "STREQUAL" && left !== "" && right !== "" && [left, right].some(isChecksum))
        return run.decisions.guess([left, name, right], true);
      if (name === "STREQUAL")
        return couldBeGuessedEqual(left, right) && run.decisions.guess([left, name, right], false);
      return run.decisions.guess([left, name, right], holds(hasHole(left) ? 1 : -1));
    }
    if (concerns(run.reads, Topic.cmakeVersion)) noteVersionTest(run, left, right);
    return holds(compare(left, right));
  };
  return [name, test];
}

function noteVersionTest(run: Interpreter, left: string, right: string): void {
  const version = run.decisions.decide(run.decisions.choices.version) ?? NEWEST_CMAKE;
  const bound = left === version ? right : right === version ? left : undefined;
  if (bound === undefined || compareVersions(version, bound) < 0) return;
  // `VERSION_GREATER 3.11.99` is a way to ask for 3.12.
  const asksForNext = Number(bound.split(".")[2]) >= 9 ? 1 : 0;
  run.dependOn(topicOrigin(Topic.cmakeVersion, releaseNumber(bound) + asksForNext));
}

function matches(run: Interpreter, left: Operand, { value: pattern }: Operand): boolean {
  const text = variableOrText(run, left, "left");
  const regex = compileRegex(pattern);
  if ("problem" in regex) {
    if (run.current && !hasHole(pattern))
      run.refuse(run.current, `The regular expression ${quote(pattern)} does not compile.`);
    return false;
  }
  const result = hasHole(text) ? matchWithHoles(regex, text) : regex.match(text);
  const match = result === "unknown" ? undefined : result;
  // A pattern that captures a number reads a version, from text that is expected to hold one.
  const isExpected = pattern.includes("([0-9");
  const isGuessed =
    !match && (result === "unknown" || hasHole(pattern)) && run.decisions.guess([text, "MATCHES", pattern], isExpected);
  if (run.decisions.probe) return isGuessed || Boolean(match);
  storeMatch(run, match);
  if (isGuessed || (!match && run.isSweep)) {
    for (let group = 0; group <= 9; group++)
      run.set(`CMAKE_MATCH_${group}`, derivedHole(`match ${group}`, [text, pattern]));
  }
  return isGuessed || Boolean(match);
}

function isInList(run: Interpreter, left: Operand, { value: name }: Operand): boolean {
  const item = variableOrText(run, left, "left");
  const list = run.decisions.assume(run.get(name) ?? "");
  if (list.includes(item) && splitList(list, true).includes(item)) return true;
  return (
    list !== "" && (hasHole(item) || hasUnknownLength(list)) && run.decisions.guess([item, "IN_LIST", name], false)
  );
}

function isNewerThan(run: Interpreter, left: Operand, right: Operand): boolean {
  run.dependOn(FILE_STATE);
  const isMissing = ({ value }: Operand): boolean => run.files.kind(normalize(value)) === "missing";
  return isMissing(left) || isMissing(right) || run.decisions.guess([left.value, "IS_NEWER_THAN", right.value], true);
}

export const BINARY_TESTS = new Map<string, BinaryTest>([
  ["MATCHES", matches],
  ["IN_LIST", isInList],
  ["IS_NEWER_THAN", isNewerThan],
  [
    "PATH_EQUAL",
    (run, left, right) => pathsEqual(variableOrText(run, left, "left"), variableOrText(run, right, "right")),
  ],
  ...ORDERS.flatMap(([name, holds]) => [
    comparison(name, compareNumbers, holds),
    comparison(`STR${name}`, compareBytes, holds),
    comparison(`VERSION_${name}`, compareVersions, holds),
  ]),
]);
