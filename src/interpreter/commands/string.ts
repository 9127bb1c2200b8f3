import { quote } from "../../core/display.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { derivedHole, hasHole, variableHole } from "../../core/holes.js";
import { checkValueSize } from "../../core/limits.js";
import type { Call } from "../../model/call.js";
import type { Command, Run } from "../state/run.js";
import { configureText } from "./configure-text.js";
import { stringJson } from "./string-json.js";
import { regexSubcommands } from "./string-regex.js";
import {
  failedResult,
  joinValues,
  MANY,
  parseInteger,
  refuseValue,
  type Subcommand,
  type Subcommands,
  valueAt,
  withSubcommands,
} from "./subcommands.js";
import {
  cIdentifier,
  HASHES,
  hashOf,
  hexOf,
  replaceText,
  strip,
  stripExpressions,
  toLower,
  toUpper,
} from "./text-operations.js";

const randomCounts = new WeakMap<Run, number>();

/** `string(<NAME> <text> <output>)`. */
function mapping(operation: (text: string) => string, most = 2): Subcommand {
  return [2, most, (call, run) => run.set(valueAt(call, 2), operation(valueAt(call, 1)))];
}

function comparison(holds: (left: string, right: string) => boolean): Subcommand {
  const compare: Command = ({ values }, run) => {
    const [, operator = "", left = "", right = "", output = ""] = values;
    const isUnknown = left !== right && (hasHole(left) || hasHole(right));
    run.set(output, isUnknown ? derivedHole(operator, [left, right], "word") : holds(left, right) ? "1" : "0");
  };
  return [3, MANY, compare];
}

function comparisons(): Subcommands {
  return {
    EQUAL: comparison((left, right) => left === right),
    NOTEQUAL: comparison((left, right) => left !== right),
    LESS: comparison((left, right) => left < right),
    LESS_EQUAL: comparison((left, right) => left <= right),
    GREATER: comparison((left, right) => left > right),
    GREATER_EQUAL: comparison((left, right) => left >= right),
  };
}

function extend({ values }: Call, run: Run): void {
  if (values.length === 2) return;
  const name = values[1] ?? "";
  const [old, added] = [run.getToExtend(name) ?? "", joinValues(values, "", 2)];
  run.set(name, values[0] === "APPEND" ? old + added : added + old);
}

function find(call: Call, run: Run): void {
  const [, text = "", sought = "", output = "", direction] = call.values;
  if (direction !== undefined && direction !== "REVERSE") {
    refuseValue(call, run, 4, `string(FIND) has no option ${quote(direction)}.`);
  }
  const at = direction ? text.lastIndexOf(sought) : text.indexOf(sought);
  const decisive = at < 0 ? text + sought : direction ? text : text.slice(0, at);
  run.set(output, hasHole(decisive) ? derivedHole(`FIND ${direction}`, [text, sought], "word") : String(at));
}

function substring(call: Call, run: Run): void {
  const [, text = "", first = "", count = "", output = ""] = call.values;
  const [begin, length] = [Number.parseInt(first, 10) || 0, Number.parseInt(count, 10) || 0];
  const decisive = text.slice(0, begin + Math.max(length, 0));
  if (hasHole(decisive) || hasHole(first + count)) run.set(output, derivedHole("SUBSTRING", [text, first, count]));
  else if (begin < 0 || begin > text.length || length < -1) {
    const fault = length < -1 ? `the length ${length}` : `the start ${begin} in a text of ${text.length} bytes`;
    refuseValue(call, run, length < -1 ? 3 : 2, `string(SUBSTRING) is given ${fault}.`);
    run.set(output, failedResult(call));
  } else run.set(output, text.slice(begin, length < 0 ? undefined : begin + length));
}

function repeat(call: Call, run: Run): void {
  const [, text = "", times = "", output = ""] = call.values;
  const count = parseInteger(times);
  if (count === undefined || count < 0) {
    refuseValue(call, run, 2, `string(REPEAT) cannot repeat ${quote(times)} times.`);
    run.set(output, failedResult(call));
    return;
  }
  if (text !== "") checkValueSize(text.length * count);
  const repeated = text.repeat(text === "" ? 0 : count);
  spend(repeated.length / PER_COMMAND.bytes);
  run.set(output, repeated);
}

function ascii(call: Call, run: Run): void {
  const codes = call.values.slice(1, -1).map((code) => Number.parseInt(code, 10));
  const bad = codes.findIndex((code) => !(code > 0 && code < 256));
  if (bad >= 0) {
    refuseValue(call, run, bad + 1, `No character has the code ${quote(valueAt(call, bad + 1))}.`);
  }
  run.set(valueAt(call, -1), bad >= 0 ? failedResult(call) : Buffer.from(codes).toString("latin1"));
}

/** Each result differs from the last, since projects make unique names with it. */
function random(call: Call, run: Run): void {
  const count = (randomCounts.get(run) ?? 0) + 1;
  randomCounts.set(run, count);
  run.set(valueAt(call, -1), variableHole(`random ${count}`, valueAt(call, -1), "word"));
}

function timestamp(call: Call, run: Run): void {
  run.set(valueAt(call, 1), variableHole(`timestamp ${valueAt(call, 2)}`, valueAt(call, 1), "word"));
}

function uuid(call: Call, run: Run): void {
  const given = new Map<string, string>();
  for (let at = 2; at < call.values.length; at += valueAt(call, at) === "UPPER" ? 1 : 2)
    given.set(valueAt(call, at), valueAt(call, at + 1));
  const [namespace = "", name = "", type = ""] = ["NAMESPACE", "NAME", "TYPE"].map((key) => given.get(key));
  const isWellFormed = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i.test(namespace) && /^(?:MD5|SHA1)$/.test(type);
  if (!isWellFormed) {
    refuseValue(call, run, 0, "string(UUID) needs a UUID as NAMESPACE and MD5 or SHA1 as TYPE.");
  }
  if (!isWellFormed || hasHole(name)) {
    run.set(valueAt(call, 1), derivedHole("UUID", call.values, "word"));
    return;
  }
  const hash = hashOf(type, Buffer.from(namespace.replaceAll("-", ""), "hex").toString("latin1") + name);
  const variant = ((Number.parseInt(hash.charAt(16), 16) & 3) | 8).toString(16);
  const version = type === "MD5" ? "3" : "5";
  const parts = [hash.slice(0, 8), hash.slice(8, 12), version + hash.slice(13, 16), variant + hash.slice(17, 20)];
  const result = [...parts, hash.slice(20, 32)].join("-");
  run.set(valueAt(call, 1), call.values.includes("UPPER", 2) ? result.toUpperCase() : result);
}

function replace({ values }: Call, run: Run): void {
  const [, sought = "", replacement = "", output = ""] = values;
  run.set(output, replaceText(joinValues(values, "", 4), sought, replacement));
}

function hash(call: Call, run: Run): void {
  run.set(valueAt(call, 1), hashOf(valueAt(call, 0), valueAt(call, 2)));
}

export const stringCommand: Command = withSubcommands(() => ({
  APPEND: [1, MANY, extend],
  PREPEND: [1, MANY, extend],
  CONCAT: [1, MANY, (call, run) => run.set(valueAt(call, 1), joinValues(call.values, "", 2))],
  JOIN: [2, MANY, (call, run) => run.set(valueAt(call, 2), joinValues(call.values, valueAt(call, 1), 3))],
  TOLOWER: mapping(toLower, MANY),
  TOUPPER: mapping(toUpper, MANY),
  LENGTH: mapping((text) => (hasHole(text) ? derivedHole("LENGTH", [text], "word") : String(text.length))),
  STRIP: mapping(strip),
  GENEX_STRIP: mapping(stripExpressions),
  HEX: mapping(hexOf),
  MAKE_C_IDENTIFIER: mapping(cIdentifier),
  FIND: [3, 4, find],
  REPLACE: [4, MANY, replace],
  REGEX: [0, MANY, withSubcommands(regexSubcommands, 1)],
  COMPARE: [0, MANY, withSubcommands(comparisons, 1)],
  SUBSTRING: [4, 4, substring],
  REPEAT: [3, 3, repeat],
  ASCII: [2, MANY, ascii],
  CONFIGURE: [2, MANY, (call, run) => run.set(valueAt(call, 2), configureText(call, run, valueAt(call, 1), 3))],
  RANDOM: [1, MANY, random],
  TIMESTAMP: [1, 3, timestamp],
  UUID: [1, MANY, uuid],
  JSON: [3, MANY, stringJson],
  ...Object.fromEntries(HASHES.map((name): [string, Subcommand] => [name, [2, 2, hash]])),
}));
