import { compareBytes } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { asHole, derivedHole, hasHole, hasUnknownLength, sourceNameOf } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isAbsolute, normalize, resolve } from "../../core/paths.js";
import { isOff, isOn } from "../../core/truth.js";
import { compareVersions, NEWEST_CMAKE, releaseNumber } from "../../core/versions.js";
import { commandSince, policySince } from "../../knowledge/cmake-names.js";
import { concerns, Topic, topicOrigin } from "../../model/origins.js";
import { compileRegex, matchWithHoles, storeMatch } from "../regex/index.js";
import { gapCouldDefine } from "../state/gaps.js";
import type { Interpreter } from "../state/interpreter.js";
import { pathsEqual } from "../values/path-comparison.js";

export interface Operand {
  readonly value: string;
  readonly isQuoted: boolean;
  /** It stands so in the text, and came from no variable. */
  readonly isLiteral: boolean;
}

type UnaryTest = (run: Interpreter, operand: Operand) => boolean;
type BinaryTest = (run: Interpreter, left: Operand, right: Operand) => boolean;

const NUMBER_START = /^\s*[+-]?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan)/i;
const INPUT_NAME = /^[A-Za-z][\w-]*[A-Z_][\w-]*$/;
const ONLY_A_NAME = /^[A-Za-z]*_\w*$/;
const FILE_STATE = topicOrigin(Topic.fileState);
const TARGET_EXISTS = topicOrigin(Topic.targetExists);
const COMMAND_EXISTS = topicOrigin(Topic.commandExists);

/** Reads a number as C does. */
function leadingNumber(text: string): { value: number; isWhole: boolean } | undefined {
  const match = NUMBER_START.exec(text)?.[0];
  if (match === undefined) return undefined;
  const digits = match.replace(/^\s*[+-]?/, "");
  const size = /^i/i.test(digits) ? Infinity : Number(digits);
  return { value: match.trimStart().startsWith("-") ? -size : size, isWhole: match.length === text.length };
}

/** A variable that is tested and never set is a choice of the user's. */
function testedVariable(run: Interpreter, { value: name, isLiteral }: Operand): string | undefined {
  const value = run.get(name);
  if (value !== undefined || !isLiteral || !INPUT_NAME.test(name) || !run.isInput(name)) return value;
  return run.decisions.decide(run.decisions.choices.variable(name, undefined, false));
}

/** In the sweep every name could be a variable, so only the left side of a comparison is taken for one. */
function variableOrText(run: Interpreter, operand: Operand, side: "left" | "right"): string {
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

function isDefined(run: Interpreter, operand: Operand): boolean {
  const scoped = operand.value.endsWith("}") ? /^(ENV|CACHE)\{(.*)\}$/s.exec(operand.value) : null;
  const scope = scoped?.[1];
  const name = scoped?.[2] ?? "";
  if (scope === "CACHE" && !run.isSweep)
    return (run.cacheEntry(name) ?? run.variables.slot(name).emptyEntry) !== undefined;
  const value = scope === "ENV" ? run.getEnvironment(name) : testedVariable(run, operand);
  if (value === undefined) return false;
  const standsForNothing = value.length === 1 && (scope === "ENV" || !run.variables.slot(operand.value).wasAssigned);
  return !(standsForNothing && hasHole(value) && run.decisions.assume(value) === "");
}

/** Whether this run's CMake has something that came with `since`. */
function isAvailable(run: Interpreter, since: string): boolean {
  const isThere = compareVersions(run.decisions.decide(run.decisions.choices.version) ?? NEWEST_CMAKE, since) >= 0;
  if (isThere) run.dependOn(topicOrigin(Topic.cmakeVersion, releaseNumber(since)));
  return isThere;
}

function hasCommand(run: Interpreter, { value }: Operand): boolean {
  run.dependOn(COMMAND_EXISTS);
  const since = commandSince(value.toLowerCase());
  if (since !== undefined) return isAvailable(run, since);
  if (run.hasCommand(value)) return true;
  return gapCouldDefine(run.configuration, "commands", value) && run.decisions.guess(["COMMAND", value], false);
}

function hasTarget(run: Interpreter, { value }: Operand): boolean {
  run.dependOn(TARGET_EXISTS);
  const target = run.findTarget(value);
  if (target) {
    if (target.call.guard?.topics) run.dependOn(target.call.guard);
    if (!run.isSweep) return true;
  }
  if (!gapCouldDefine(run.configuration, "targets", value)) return false;
  // A project that asks for a plain name is usually about to create it; a name with a namespace comes from a package.
  const isFromPackage = value.includes("::") && run.hasNarrowGapForTarget(value);
  return run.decisions.guess(["TARGET", value], isFromPackage);
}

function fileTest(
  name: string,
  holds: (run: Interpreter, path: string) => boolean,
  usualAnswer: boolean,
): [string, UnaryTest] {
  const test: UnaryTest = (run, { value }) => {
    run.dependOn(FILE_STATE);
    const assumed = run.decisions.assume(value);
    if (assumed === "") return false;
    const path = resolve(run.directory.source, assumed);
    if (run.files.kind(path) !== "unknown") return holds(run, path);
    // The first run is that of a source archive, where the project's version is written down and not asked of git.
    if (/\/\.git(?:\/|$)/.test(path)) return run.decisions.guess([name, path], false);
    // A plain path elsewhere on the machine is usually a probe for something special; one that was found is there.
    return run.decisions.guess([name, path], usualAnswer && (hasHole(path) || path.startsWith("/__")));
  };
  return [name, test];
}

function exists(run: Interpreter, path: string): boolean {
  const kind = run.files.kind(path);
  return kind === "file" || kind === "directory";
}

export const UNARY_TESTS = new Map<string, UnaryTest>([
  ["DEFINED", isDefined],
  ["COMMAND", hasCommand],
  ["TARGET", hasTarget],
  ["TEST", (run, { value }) => run.testsByName.has(value)],
  ["IS_ABSOLUTE", (run, { value }) => isAbsolute(run.decisions.assume(value))],
  [
    "POLICY",
    (run, { value }) => {
      const since = policySince(value);
      return since !== undefined && isAvailable(run, since);
    },
  ],
  ...["EXISTS", "IS_READABLE", "IS_WRITABLE", "IS_EXECUTABLE"].map((name) => fileTest(name, exists, true)),
  fileTest("IS_DIRECTORY", (run, path) => run.files.kind(path) === "directory", true),
  fileTest("IS_SYMLINK", (run, path) => run.files.isLink(path), false),
]);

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
      run.refuse(run.current, `CMake cannot compile the regular expression ${quote(pattern)}, and stops.`);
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
