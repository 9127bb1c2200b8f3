import { quote } from "../../core/display.js";
import { asHole, derivedHole, hasHole } from "../../core/holes.js";
import * as syntax from "../../core/path-syntax.js";
import type { Call } from "../../model/call.js";
import type { Command, Run } from "../state/run.js";
import { despiteHoles } from "../values/despite-holes.js";
import { pathsEqual } from "../values/path-comparison.js";
import {
  failedResult,
  joinValues,
  MANY,
  optionValue,
  refuseValue,
  refuseWord,
  type Subcommand,
  type Subcommands,
  valueAt,
  withSubcommands,
} from "./subcommands.js";
import { hashOf } from "./text-operations.js";

type Part = (path: string, lastOnly: boolean) => string;

const PARTS: ReadonlyMap<string, Part> = new Map<string, Part>([
  ["ROOT_NAME", syntax.rootName],
  ["ROOT_DIRECTORY", syntax.rootDirectory],
  ["ROOT_PATH", syntax.rootPath],
  ["FILENAME", syntax.fileName],
  ["EXTENSION", syntax.extension],
  ["STEM", (path, lastOnly) => syntax.fileName(syntax.withoutExtension(path, lastOnly))],
  ["RELATIVE_PART", syntax.relativePart],
  ["PARENT_PATH", syntax.parentPath],
]);

function flag(holds: boolean): string {
  return holds ? "ON" : "OFF";
}

function has(call: Call, keyword: string): boolean {
  return call.values.includes(keyword, 2);
}

function normalIfAsked(call: Call, path: string): string {
  return has(call, "NORMALIZE") ? syntax.normalPath(path) : path;
}

/** The arguments after the path's variable, without the given flags and OUTPUT_VARIABLE. */
function inputsOf({ values }: Call, ...flags: string[]): string[] {
  const outputAt = values.indexOf("OUTPUT_VARIABLE", 2);
  return (outputAt < 0 ? values : values.toSpliced(outputAt, 2)).slice(2).filter((value) => !flags.includes(value));
}

function pathOf(call: Call, run: Run): string {
  const name = valueAt(call, 1);
  const path = run.get(name);
  if (path !== undefined || valueAt(call, 0) === "APPEND") return path ?? "";
  const message = `cmake_path() takes the name of a variable, and ${quote(name)} is not one.`;
  // A plain name is more likely an input that the user has to give than a path in the wrong place.
  if (/\W/.test(name))
    refuseValue(call, run, 1, message, "Put the path into a variable, and pass that variable's name.");
  return failedResult(call);
}

/** Its result goes to the variable that the last argument names. */
function query(least: number, most: number, answer: (path: string, call: Call, run: Run) => string): Subcommand {
  return [least, most, (call, run) => run.set(valueAt(call, -1), answer(pathOf(call, run), call, run))];
}

/** Its result replaces the path, unless there is an OUTPUT_VARIABLE. */
function change(result: (path: string, call: Call, run: Run) => string): Subcommand {
  const command: Command = (call, run) =>
    run.set(optionValue(call, "OUTPUT_VARIABLE", 2) ?? valueAt(call, 1), result(pathOf(call, run), call, run));
  return [1, MANY, command];
}

function test(name: string, operands: readonly string[], holds: (...operands: string[]) => boolean): string {
  const first = operands[0] ?? "";
  const start = asHole(first.charAt(0))?.kind;
  if (/ROOT|ABSOLUTE|IS_RELATIVE/.test(name) && start !== undefined) {
    return start === "text" ? derivedHole(name, operands, "word") : flag(holds(start === "word" ? "x" : "/x"));
  }
  return despiteHoles(name, operands, (...filled) => flag(holds(...filled)), "word");
}

function predicate(holds: (path: string) => boolean): Subcommand {
  return query(2, 2, (path, call) => test(valueAt(call, 0), [path], holds));
}

function getPart(path: string, call: Call, run: Run): string {
  const name = valueAt(call, 2);
  const part = PARTS.get(name);
  if (!part) refuseWord(call, run, 2, "cmake_path(GET) has no component", PARTS.keys());
  if (!part || (name.startsWith("ROOT") && hasHole(path.charAt(0)))) return failedResult(call, [path]);
  const lastOnly = has(call, "LAST_ONLY");
  const kind = name === "FILENAME" || name === "STEM" ? "word" : "text";
  return despiteHoles(`${name} ${lastOnly}`, [path], (filled) => part(filled, lastOnly), kind);
}

function compare(call: Call, run: Run): void {
  const [, left = "", operator = "", right = "", output = ""] = call.values;
  if (operator !== "EQUAL" && operator !== "NOT_EQUAL") {
    refuseWord(call, run, 2, "cmake_path(COMPARE) has no operator", ["EQUAL", "NOT_EQUAL"]);
  }
  const isEqual = pathsEqual(left, right);
  const isUnknown = !isEqual && hasHole(left + right);
  run.set(output, isUnknown ? derivedHole(operator, [left, right], "word") : flag(isEqual === (operator === "EQUAL")));
}

function collapsed(path: string): string {
  return path.replace(/\/\/+/g, "/");
}

/** A path that starts with a hole for an absolute path replaces what it is appended to. */
function appended(path: string, added: string): string {
  const start = asHole(added.charAt(0))?.kind;
  return start === "path" || start === "program" ? added : syntax.appendPath(path, added);
}

function normalized(path: string): string {
  return despiteHoles("NORMAL_PATH", [path], syntax.normalPath);
}

function baseOf(call: Call, run: Run): string {
  return optionValue(call, "BASE_DIRECTORY", 2) ?? run.directory.source;
}

function absolute(path: string, call: Call, run: Run): string {
  const staysAsItIs = asHole(path.charAt(0))?.kind === "text" || syntax.rootDirectory(path) !== "";
  const whole = staysAsItIs ? path : collapsed(appended(baseOf(call, run), path));
  return has(call, "NORMALIZE") ? normalized(whole) : whole;
}

function replaceExtension(path: string, call: Call): string {
  const lastOnly = has(call, "LAST_ONLY");
  const [added = ""] = inputsOf(call, "LAST_ONLY");
  const stem = despiteHoles(`stem ${lastOnly}`, [path], (filled) => syntax.withoutExtension(filled, lastOnly));
  return added === "" || added.startsWith(".") ? stem + added : `${stem}.${added}`;
}

function folderPart(path: string): string {
  return despiteHoles("REMOVE_FILENAME", [path], syntax.withoutFileName);
}

/** Native paths keep their forward slashes on every platform, so that the model can follow them. */
function convert(call: Call, run: Run): void {
  const [, input = "", action = "", output = ""] = call.values;
  const actions = ["TO_CMAKE_PATH_LIST", "TO_NATIVE_PATH_LIST"];
  if (!actions.includes(action)) refuseWord(call, run, 2, "cmake_path(CONVERT) has no action", actions);
  const native = nativeListSeparator(run);
  const [from, to] = action === actions[0] ? [native, ";"] : [";", native];
  const paths = input.split(from).filter(Boolean);
  run.set(output, paths.map((path) => (has(call, "NORMALIZE") ? normalized(path) : path)).join(to));
}

export function nativeListSeparator(run: Run): string {
  return run.configuration.host === "windows" ? ";" : ":";
}

function setPath(call: Call, run: Run): void {
  const [path = ""] = inputsOf(call, "NORMALIZE");
  run.set(valueAt(call, 1), has(call, "NORMALIZE") ? normalized(path) : collapsed(path));
}

function startsWithPath(path: string, call: Call): string {
  const [whole = ""] = inputsOf(call, "NORMALIZE");
  const holds = (prefix: string, other: string): boolean =>
    syntax.isPrefix(normalIfAsked(call, prefix), normalIfAsked(call, other));
  const isUnknown = !holds(path, whole) && hasHole(path + whole);
  return isUnknown ? derivedHole("IS_PREFIX", [path, whole], "word") : flag(holds(path, whole));
}

function subcommands(): Subcommands {
  const presence = [...PARTS].map(([name, part]) => [`HAS_${name}`, predicate((path) => part(path, true) !== "")]);
  return {
    ...Object.fromEntries(presence),
    GET: query(3, 4, getPart),
    IS_ABSOLUTE: predicate((path) => syntax.rootDirectory(path) !== ""),
    IS_RELATIVE: predicate((path) => syntax.rootDirectory(path) === ""),
    IS_PREFIX: query(3, 4, startsWithPath),
    COMPARE: [4, 4, compare],
    SET: [2, 3, setPath],
    APPEND: change((path, call) => collapsed(inputsOf(call).reduce(appended, path))),
    APPEND_STRING: change((path, call) => path + joinValues(inputsOf(call))),
    REMOVE_FILENAME: change(folderPart),
    REPLACE_FILENAME: change((path, call) =>
      syntax.fileName(path) === "" ? path : appended(folderPart(path), inputsOf(call)[0] ?? ""),
    ),
    REMOVE_EXTENSION: change(replaceExtension),
    REPLACE_EXTENSION: change(replaceExtension),
    NORMAL_PATH: change(normalized),
    RELATIVE_PATH: change((path, call, run) => relativeDespiteHoles(path, baseOf(call, run), syntax.relativePath)),
    ABSOLUTE_PATH: change(absolute),
    NATIVE_PATH: query(2, 3, (path, call) => (has(call, "NORMALIZE") ? normalized(path) : path)),
    CONVERT: [3, 4, convert],
    HASH: query(2, 2, (path) => hashOf("MD5", normalized(path))),
  };
}

/** Between paths that start differently, of which one starts with a hole, the way is unknown. */
export function relativeDespiteHoles(path: string, base: string, way: (path: string, base: string) => string): string {
  const startsDiffer = path[0] !== base[0] && hasHole(path.charAt(0) + base.charAt(0));
  return startsDiffer ? derivedHole("RELATIVE_PATH", [path, base]) : despiteHoles("RELATIVE_PATH", [path, base], way);
}

export const cmakePathCommand: Command = withSubcommands(subcommands);
