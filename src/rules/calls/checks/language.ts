import { upperCase } from "../../../core/bytes.js";
import { quote } from "../../../core/display.js";
import { hasHole } from "../../../core/holes.js";
import { didYouMean, suggestion } from "../../../core/suggest.js";
import { isOff, isOn } from "../../../core/truth.js";
import type { Call } from "../../../model/call.js";
import type { Model } from "../../../model/model.js";
import {
  anyOf,
  type CallChecks,
  ignored,
  isBareWord,
  isCountKnown,
  isSurelyOld,
  type Problem,
  placeAt,
  refused,
} from "./problem.js";

const CACHE_TYPES = ["BOOL", "FILEPATH", "PATH", "STRING", "INTERNAL"];
const CACHE_HELP = 'Write set(<name> <value> CACHE <type> "<description>"), with FORCE last if at all.';
const MESSAGE_MODES = ["FATAL_ERROR", "SEND_ERROR", "WARNING", "AUTHOR_WARNING", "STATUS", "DEPRECATION"];
const MODE_BY_HABIT: ReadonlyMap<string, string> = new Map([
  ["FATAL", "FATAL_ERROR"],
  ["ERROR", "FATAL_ERROR"],
  ["WARN", "WARNING"],
]);

function* setProblems(call: Call): Generator<Problem> {
  const { values } = call;
  const name = values[0] ?? "";
  const surplus = values[2];
  if (name.startsWith("ENV{")) {
    if (surplus === undefined || !isCountKnown(call) || surplus === "PARENT_SCOPE") return;
    const message = `An environment variable takes one value, so set() drops ${quote(surplus)}.`;
    yield ignored(placeAt(call, 2), message, "Put quotes around the whole value.");
  } else if (!name.startsWith("CACHE{") && (values.includes("CACHE") || values.includes("FORCE"))) {
    if (isCountKnown(call)) yield* cacheProblems(call);
  }
}

/** A list of the project's own may well end in that word, but hardly a switch or a setting of CMake. */
function isForcedWithoutCache({ node, values: [name = "", value = "", last] }: Call): boolean {
  const isSetting = name.startsWith("CMAKE_") || /^(?:ON|OFF|TRUE|FALSE)$/i.test(value);
  return isSetting && last === "FORCE" && node.args.length === 3 && node.args[2]?.text === last;
}

/** set() looks for CACHE at a fixed distance from the end. */
function* cacheProblems(call: Call): Generator<Problem> {
  const { values } = call;
  const isForced = values.length > 4 && values.at(-1) === "FORCE";
  const expected = values.length - (isForced ? 4 : 3);
  const index = values.lastIndexOf("CACHE");
  const type = values[index + 1] ?? "";
  const toParent = values.at(-1) === "PARENT_SCOPE";
  const keyword = call.args[index];
  if (!toParent && index > 0 && index >= values.length - 2) {
    yield refused(placeAt(call, index), "set(CACHE) needs both a type and a description.", CACHE_HELP);
  } else if (isForced && values[expected] !== "CACHE") {
    const message = "set() gets FORCE, but not right after CACHE, a type and one description.";
    yield refused(placeAt(call, values.length - 1), message, CACHE_HELP);
  } else if (isForcedWithoutCache(call)) {
    const message = `Without CACHE, set() takes FORCE for a second value of ${quote(values[0] ?? "")}.`;
    yield ignored(placeAt(call, 2), message, CACHE_HELP);
  } else if (!keyword || index === 0 || !isBareWord(keyword) || hasHole(type)) return;
  else if (index !== expected || toParent) {
    const message = `set() makes no cache entry of ${quote(values[0] ?? "")}: it takes CACHE and what follows for part of the value.`;
    if (CACHE_TYPES.includes(type)) yield ignored(keyword, message, CACHE_HELP);
  } else if (![...CACHE_TYPES, "STATIC", "UNINITIALIZED"].includes(type)) {
    const message = `${quote(type)} is no type of cache entry, so CMake takes STRING.${suggestion(type, CACHE_TYPES)}`;
    if (upperCase(type) !== "STRING") yield ignored(placeAt(call, index + 1), message, `Write ${anyOf(CACHE_TYPES)}.`);
  }
}

function* foreachProblems(call: Call): Generator<Problem> {
  const [, mode, first] = call.args;
  if (!mode) return;
  if (mode.value === "RANGE" && !call.values.includes("IN")) yield* rangeProblems(call);
  else if (mode.value === "IN" && first && !hasHole(first.value) && !/^(?:LISTS|ITEMS|ZIP_LISTS)$/.test(first.value)) {
    const message = `foreach(IN) needs LISTS or ITEMS before ${quote(first.value)}.${suggestion(first.value, ["LISTS", "ITEMS"])}`;
    yield refused(first, message, "Write IN LISTS before the names of lists, or IN ITEMS before values.");
  } else if (isBareWord(mode) && isMeantAsKeyword(call, mode.value)) {
    const message = `foreach() takes ${quote(mode.value)} for the first item of the loop, not for a keyword.`;
    const help =
      upperCase(mode.value) === "RANGE"
        ? "Write RANGE."
        : "Write IN LISTS before the names of lists, or IN ITEMS before values.";
    yield ignored(mode, message, help);
  }
}

/** A loop over plain words may well have "in" among them. */
function isMeantAsKeyword({ node, values }: Call, word: string): boolean {
  if (/^[Rr]ange$/.test(word)) return values.length > 2 && values.slice(2).every((value) => /^\d+$/.test(value));
  if (word === "LISTS" || word === "ITEMS") return node.args.length > 2 && !values.includes("IN");
  return /^(?:in|In)$/.test(word) && node.args.slice(2).some(({ text }) => /\$\{|^(?:lists|items)$/i.test(text));
}

function* rangeProblems(call: Call): Generator<Problem> {
  const limits = call.args.slice(2);
  const word = limits.find(({ value }) => !hasHole(value) && !/^\s*[-+]?\d/.test(value));
  if (word && limits.length <= 3) {
    yield refused(
      word,
      `foreach(RANGE) needs whole numbers, and gets ${quote(word.value)}.`,
      "Give a number, such as the value of a variable.",
    );
  }
}

function* optionProblems(call: Call): Generator<Problem> {
  const [name, description, initial] = call.args;
  if (!name || !description || !isOn(description.value) || !isCountKnown(call)) return;
  if (initial && (hasHole(initial.value) || isOn(initial.value) || (isOff(initial.value) && initial.value !== "")))
    return;
  const message = `option() takes ${quote(description.value)} for the description of ${quote(name.value)}, so the option starts off.`;
  yield ignored(description, message, 'Write option(<name> "<description>" ON).');
}

function* messageProblems(call: Call): Generator<Problem> {
  const [first = ""] = call.values;
  if (call.node.args.length < 2 || MESSAGE_MODES.includes(first) || !/^[A-Za-z_]{4,15}$/.test(first)) return;
  const [mode] = call.args;
  const meant = MODE_BY_HABIT.get(first) ?? didYouMean(first, MESSAGE_MODES);
  if (!mode || !meant || !isBareWord(mode)) return;
  const loss = meant.endsWith("ERROR") ? ", and goes on" : "";
  const message = `${quote(first)} is no mode of message(), so CMake prints it as part of the text${loss}.`;
  yield ignored(mode, message, `Write ${meant}.`);
}

function* returnProblems(call: Call, model: Model): Generator<Problem> {
  const [first] = call.args;
  if (!first || hasHole(first.value)) return;
  if (!call.policies.isNew("CMP0140")) {
    const message = "return() drops its arguments unless policy CMP0140 is NEW, so the caller gets no variable.";
    if (first.value === "PROPAGATE" && isSurelyOld(model, call, "CMP0140"))
      yield ignored(first, message, "Require CMake 3.25, or use set(... PARENT_SCOPE).");
  } else if (first.value !== "PROPAGATE") {
    const message = `return() takes no value, and gets ${quote(first.value)}.${suggestion(first.value, ["PROPAGATE"])}`;
    yield refused(first, message, "Set a variable, and name it in return(PROPAGATE ...).");
  }
}

export const languageChecks: CallChecks = {
  set: setProblems,
  foreach: foreachProblems,
  option: optionProblems,
  message: messageProblems,
  return: returnProblems,
};
