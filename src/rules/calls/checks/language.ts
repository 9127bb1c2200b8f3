import { upperCase } from "../../../core/bytes.js";
import { didYouMean } from "../../../core/suggest.js";
import { isOff, isOn } from "../../../core/truth.js";
import { mentionsOf } from "../../../queries/code/index.js";
import { type Call, harmless, hasHole, type Model, quote } from "../../shared/index.js";
import {
  anyOf,
  type CallChecks,
  ignored,
  isBareWord,
  isCountKnown,
  isSurelyOld,
  orTypo,
  type Problem,
  placeAt,
  refused,
} from "./problem.js";

const CACHE_TYPES = ["BOOL", "FILEPATH", "PATH", "STRING", "INTERNAL"];
const CACHE_KEYWORD = /^(?:TYPE|HELP|FORCE)$/;
const CACHE_HELP = 'Write set(<name> <value> CACHE <type> "<description>"), with FORCE last if at all.';
const MESSAGE_MODES = ["FATAL_ERROR", "SEND_ERROR", "WARNING", "AUTHOR_WARNING", "STATUS", "DEPRECATION"];
const MODE_BY_HABIT: ReadonlyMap<string, string> = new Map([
  ["FATAL", "FATAL_ERROR"],
  ["ERROR", "FATAL_ERROR"],
  ["WARN", "WARNING"],
]);

function* setProblems(call: Call, model: Model): Generator<Problem> {
  const { values } = call;
  const name = values[0] ?? "";
  const surplus = values[2];
  if (name.startsWith("ENV{")) {
    if (surplus === undefined || !isCountKnown(call) || surplus === "PARENT_SCOPE") return;
    const message = `set() drops ${quote(surplus)}, because an environment variable takes one value.`;
    yield ignored(placeAt(call, 2), message, "Put quotes around the whole value.");
  } else if (name.startsWith("CACHE{")) {
    if (name.endsWith("}")) yield* cacheKeywordProblems(call);
  } else if (name.includes('"')) yield* gluedNameProblems(call);
  else if (values.includes("CACHE") || values.includes("FORCE")) {
    if (isCountKnown(call)) yield* cacheProblems(call, model);
  }
}

/** A list of the project's own may well end in that word, but hardly a switch or a setting of CMake. */
function isForcedWithoutCache({ node, values: [name = "", value = "", last] }: Call): boolean {
  const isSetting = name.startsWith("CMAKE_") || /^(?:ON|OFF|TRUE|FALSE)$/i.test(value);
  return isSetting && last === "FORCE" && node.args.length === 3 && node.args[2]?.text === last;
}

/** set() looks for CACHE at a fixed distance from the end. */
function* cacheProblems(call: Call, model: Model): Generator<Problem> {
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
    const message = `${quote(values[0] ?? "")} gets FORCE as a second value, because the call has no CACHE.`;
    yield ignored(placeAt(call, 2), message, CACHE_HELP);
  } else if (!keyword || index === 0 || !isBareWord(keyword) || hasHole(type)) return;
  else if (index !== expected || toParent) {
    const message = `set() makes no cache entry of ${quote(values[0] ?? "")}: it takes CACHE and what follows for part of the value.`;
    if (CACHE_TYPES.includes(type)) yield ignored(keyword, message, CACHE_HELP);
  } else if (![...CACHE_TYPES, "STATIC", "UNINITIALIZED"].includes(type)) {
    if (upperCase(type) === "STRING") return;
    const message = `${quote(values[0] ?? "")} gets the type STRING, because ${quote(type)} is no type of cache entry.`;
    const meant = didYouMean(type, CACHE_TYPES);
    // INTERNAL would overwrite the entry, which matters only if it can get another value.
    const isConstant = !call.node.args[1]?.text.includes("$") && mentionsOf(model, values[0] ?? "").assignments <= 1;
    const isSame = meant === "STRING" || (meant === "INTERNAL" && (isForced || isConstant));
    const harm = harmless(isSame && "The entry has the same value with either type.");
    yield orTypo(
      { ...ignored(placeAt(call, index + 1), message, `Write ${anyOf(CACHE_TYPES)}.`), harm },
      type,
      CACHE_TYPES,
    );
  }
}

/** `set(CACHE{name} [TYPE type] [HELP ...] [FORCE] VALUE ...)`. */
function* cacheKeywordProblems(call: Call): Generator<Problem> {
  const end = call.values.indexOf("VALUE");
  const options = call.args.slice(1, end);
  if (call.values.slice(0, end < 0 ? undefined : end).some(hasHole)) return;
  const help = "Write set(CACHE{<name>} [TYPE <type>] [HELP <text>] [FORCE] VALUE <value>...).";
  if (end < 0) yield refused(call, "set(CACHE{}) needs the keyword VALUE.", help);
  let keyword = "";
  for (const [index, option] of options.entries()) {
    const next = options[index + 1]?.value ?? "FORCE";
    if (CACHE_KEYWORD.test(option.value)) {
      keyword = option.value;
      if (keyword !== "FORCE" && CACHE_KEYWORD.test(next))
        yield refused(option, `set(CACHE{}) gets no value for ${keyword}.`, help);
    } else if (keyword !== "HELP" && !(keyword === "TYPE" && CACHE_TYPES.includes(option.value))) {
      yield refused(option, `set(CACHE{}) does not accept ${quote(option.value)} in this position.`, help);
    }
  }
}

/** A quote in the middle of a word does not start a new argument. */
function* gluedNameProblems({ args: [name] }: Call): Generator<Problem> {
  const written = name?.node.style === "unquoted" ? /^(\w+)".*"$/s.exec(name.node.text)?.[1] : undefined;
  if (!name || written === undefined) return;
  const message = `${quote(written)} is not set, because set() takes the quoted text for part of the name.`;
  yield ignored(name, message, "Put a space between the name and the quote.");
}

function* optionProblems(call: Call): Generator<Problem> {
  const [name, description, initial] = call.args;
  if (!name || !description || !isCountKnown(call)) return;
  if (/^(?:OFF|FALSE|NO|0)$/i.test(description.value) && initial && /\w \w/.test(initial.value)) {
    const message = `option() takes ${quote(description.value)} for the description of ${quote(name.value)}, and the text for its value.`;
    const harm = harmless("The option starts off all the same; only its description is lost.");
    yield { ...ignored(description, message, 'Write option(<name> "<description>" OFF).'), harm };
  }
  if (!isOn(description.value)) return;
  if (initial && (hasHole(initial.value) || isOn(initial.value) || (isOff(initial.value) && initial.value !== "")))
    return;
  const message = `${quote(name.value)} starts off, because option() takes ${quote(description.value)} for the description.`;
  yield ignored(description, message, 'Write option(<name> "<description>" ON).');
}

function* messageProblems(call: Call): Generator<Problem> {
  const [first = ""] = call.values;
  if (call.node.args.length < 2 || MESSAGE_MODES.includes(first) || !/^[A-Za-z_]{4,15}$/.test(first)) return;
  const [mode] = call.args;
  const meant = MODE_BY_HABIT.get(first) ?? didYouMean(first, MESSAGE_MODES);
  if (!mode || !meant || !isBareWord(mode)) return;
  const loss = meant.endsWith("ERROR") ? "prints the text and goes on" : "prints one more word";
  const message = `CMake ${loss}, because ${quote(first)} is no mode of message().`;
  const harm = harmless(!/ERROR$|WARNING$/.test(meant) && "Only the look of the message changes.");
  yield { ...ignored(mode, message, `Write ${meant}.`), harm: { ...harm, isTypo: !MODE_BY_HABIT.has(first) } };
}

function* returnProblems(call: Call, model: Model): Generator<Problem> {
  const [first] = call.args;
  if (!first || hasHole(first.value)) return;
  if (!call.policies.isNew("CMP0140")) {
    const message = "The caller gets no variable, because return() drops its arguments unless policy CMP0140 is NEW.";
    if (first.value === "PROPAGATE" && isSurelyOld(model, call, "CMP0140"))
      yield ignored(first, message, "Require CMake 3.25, or use set(... PARENT_SCOPE).");
  } else if (first.value !== "PROPAGATE") {
    const message = `return() takes no value, and gets ${quote(first.value)}.`;
    yield orTypo(refused(first, message, "Set a variable, and name it in return(PROPAGATE ...)."), first.value, [
      "PROPAGATE",
    ]);
  }
}

export const languageChecks: CallChecks = {
  set: setProblems,
  option: optionProblems,
  message: messageProblems,
  return: returnProblems,
};
