import { hasHole, hole, withOutputsStripped } from "../../core/holes.js";
import { isAbsolute } from "../../core/paths.js";
import type { Call } from "../../model/call.js";
import type { Run } from "../state/run.js";
import { checkCount, failedResult, MANY, refuseValue, refuseWord, valueAt } from "./subcommands.js";
import { strip } from "./text-operations.js";

const MODES = ["UNIX_COMMAND", "WINDOWS_COMMAND", "NATIVE_COMMAND"];
const BLANK = /[ \t-\r]/;

/** A backslash escapes the next character, inside either kind of quotes too. */
function splitUnix(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let quote: string | undefined;
  for (let at = 0; at < line.length; at++) {
    const char = line.charAt(at);
    if (char === "\\") word = at + 1 < line.length ? (word ?? "") + line.charAt(++at) : word;
    else if (quote === undefined ? char === '"' || char === "'" : char === quote) {
      quote = quote === undefined ? char : undefined;
      word ??= "";
    } else if (quote !== undefined || !BLANK.test(char)) word = (word ?? "") + char;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** Backslashes count only before a double quote. */
function splitWindows(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let isQuoted = false;
  for (const [token] of line.matchAll(/\\+"?|./gs)) {
    if (token.endsWith('"')) {
      const backslashes = token.length - 1;
      word = (word ?? "") + "\\".repeat(backslashes >> 1) + (backslashes % 2 ? '"' : "");
      if (backslashes % 2 === 0) isQuoted = !isQuoted;
    } else if (isQuoted || !BLANK.test(token)) word = (word ?? "") + token;
    else if (word !== undefined) {
      words.push(word);
      word = undefined;
    }
  }
  return word === undefined ? words : [...words, word];
}

/** A program that is given by name is sought on the machine's PATH. */
function located(name: string): string {
  if (name === "" || hasHole(name) || isAbsolute(name)) return name;
  return hole(`program on PATH ${name}`, { kind: "program", label: name, programs: [name] });
}

/** The program of a command line, and the text after it. */
export function splitProgram(line: string): { program: string; rest: string } {
  const text = strip(line);
  const [written = ""] = /^(?:"[^"]*"|[^ \t-\r]*)/.exec(text) ?? [];
  return { program: located(splitUnix(written)[0] ?? ""), rest: text.slice(written.length) };
}

export function separateArguments(call: Call, run: Run): void {
  if (!checkCount(call, run, 0, 1, MANY)) return;
  const output = valueAt(call, 0);
  const options = call.values.slice(1);
  if (options.length === 0) {
    const value = run.get(output);
    if (value !== undefined) run.set(output, withOutputsStripped(value).replaceAll(" ", ";"));
    return;
  }
  const mode = options.find((option) => MODES.includes(option));
  const [line = "", ...extra] = options.filter((option) => ![mode, "PROGRAM", "SEPARATE_ARGS"].includes(option));
  if (mode === undefined || extra.length > 0) {
    const message = "separate_arguments() takes its command line as one argument.";
    if (mode === undefined) refuseWord(call, run, 1, "separate_arguments() has no mode", MODES);
    else refuseValue(call, run, -1, message, "Put quotes around the command line.");
    run.set(output, failedResult(call));
    return;
  }
  const isWindows = mode === "WINDOWS_COMMAND" || (mode === "NATIVE_COMMAND" && run.configuration.host === "windows");
  let words = isWindows ? splitWindows(line) : splitUnix(line);
  if (options.includes("PROGRAM") && words.length > 0) {
    const { program, rest } = splitProgram(line);
    words = [program, ...(options.includes("SEPARATE_ARGS") ? words.slice(1) : [rest])];
  }
  run.set(output, words.map((word) => withOutputsStripped(word).replaceAll(";", "\\;")).join(";"));
}
