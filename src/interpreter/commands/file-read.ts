import { BYTE_ORDER_MARK } from "../../core/bytes.js";
import { PER_COMMAND, spend } from "../../core/effort.js";
import { derivedHole, HOLE_RANGE, hasHole, variableHole } from "../../core/holes.js";
import { LIMITS } from "../../core/limits.js";
import type { Call } from "../../model/call.js";
import { matchWithHoles, type Regex, storeMatch } from "../regex/index.js";
import type { Run } from "../state/run.js";
import { dependOnFileState, reportResult, requireInput, sourcePath, textAt } from "./file-access.js";
import { regexAt } from "./string-regex.js";
import { argumentAt, MANY, optionValue, type Subcommand, type Subcommands, valueAt } from "./subcommands.js";
import { HASHES, hashOf, hexOf } from "./text-operations.js";

/** `file(<NAME> <file> <output> ...)`. What is unknown, or too large for a value, gives a hole. */
function reading(
  most: number,
  kind: "word" | "text",
  result: (text: string, call: Call, run: Run) => string | undefined,
): Subcommand {
  const read = (call: Call, run: Run): void => {
    const input = argumentAt(call, 1);
    const path = sourcePath(run, input);
    const text = requireInput(run, "read", path, input) ? textAt(run, path, call) : undefined;
    spend((text?.length ?? 0) / PER_COMMAND.scannedBytes);
    dependOnFileState(run);
    const value = text === undefined ? undefined : result(text, call, run);
    const key = `file ${valueAt(call, 0)} ${path} ${call.values.slice(3).join(" ")}`;
    run.set(
      valueAt(call, 2),
      value !== undefined && value.length <= LIMITS.valueBytes ? value : variableHole(key, valueAt(call, 2), kind),
    );
  };
  return [2, most, read];
}

function numberOption(call: Call, keyword: string, otherwise: number): number {
  const number = Number.parseInt(optionValue(call, keyword, 3) ?? "", 10);
  return number >= 0 ? number : otherwise;
}

function readText(text: string, call: Call): string | undefined {
  const offset = numberOption(call, "OFFSET", 0);
  const part = text.slice(offset, offset + numberOption(call, "LIMIT", MANY));
  if (call.values.slice(3).some(hasHole) || (part.length < text.length && hasHole(text))) return undefined;
  if (!call.values.includes("HEX", 3)) return part.replaceAll("\r\n", "\n");
  return 2 * part.length > LIMITS.valueBytes ? undefined : hexOf(part);
}

/** Lines of printable characters. Any other byte ends a string, and only a newline ends an empty one. */
const UNPRINTABLE = new RegExp(String.raw`[^\t\n -~${HOLE_RANGE}]+`);
const UNPRINTABLE_IN_UTF8 = new RegExp(String.raw`[^\t\n -~\x80-\xff${HOLE_RANGE}]+`);

function stringsIn(text: string, call: Call): string[] {
  const isUtf8 = optionValue(call, "ENCODING", 3) === "UTF-8" || text.startsWith(BYTE_ORDER_MARK);
  const unprintable = isUtf8 ? UNPRINTABLE_IN_UTF8 : UNPRINTABLE;
  const longest = numberOption(call, "LENGTH_MAXIMUM", 0) || MANY;
  const input = text.slice(0, numberOption(call, "LIMIT_INPUT", MANY)).replace(/^\xef\xbb\xbf|\r/g, "");
  const consumesNewlines = call.values.includes("NEWLINE_CONSUME", 3);
  const strings: string[] = [];
  for (const stretch of input.split(unprintable)) {
    const lines = consumesNewlines ? [stretch] : stretch.split("\n");
    if (lines.at(-1) === "") lines.pop();
    for (const line of lines) {
      if (line.length <= longest) strings.push(line);
      else for (let at = 0; at < line.length; at += longest) strings.push(line.slice(at, at + longest));
    }
  }
  return strings;
}

/** A line that may or may not match becomes a hole. */
function matchingLines(lines: readonly string[], regex: Regex, call: Call, run: Run): string[] {
  const kept: string[] = [];
  const most = numberOption(call, "LIMIT_COUNT", 0) || MANY;
  for (const line of lines) {
    const match = matchWithHoles(regex, line);
    if (!match) continue;
    if (match !== "unknown" && call.policies.isNew("CMP0159")) storeMatch(run, match);
    if (kept.push(match === "unknown" ? derivedHole("STRINGS", [line, ...call.values]) : line) === most) break;
  }
  return kept;
}

function readStrings(text: string, call: Call, run: Run): string | undefined {
  const isWide = /^UTF-(?:16|32)/.test(optionValue(call, "ENCODING", 3) ?? "") || /^(?:\xff\xfe|\xfe\xff)/.test(text);
  if (isWide || call.values.slice(3).some(hasHole)) return undefined;
  const patternAt = call.values.indexOf("REGEX", 3) + 1;
  const regex = patternAt > 0 ? regexAt(call, run, patternAt) : undefined;
  if (patternAt > 0 && !regex) return undefined;
  const shortest = numberOption(call, "LENGTH_MINIMUM", 0);
  const lines = stringsIn(text, call).filter((line) => line.length >= shortest);
  let room = numberOption(call, "LIMIT_OUTPUT", MANY);
  const fits = (line: string): boolean => {
    room -= line.length + 1;
    return room > 0;
  };
  return (regex ? matchingLines(lines, regex, call, run) : lines)
    .slice(0, numberOption(call, "LIMIT_COUNT", 0) || MANY)
    .filter(fits)
    .map((line) => line.replaceAll(";", "\\;"))
    .join(";");
}

/** A fact that the file system does not tell. `file(TIMESTAMP)` of a missing file is empty. */
function readUnseenFact(call: Call, run: Run): void {
  const [fact = "", , output = "", format = ""] = call.values;
  const path = sourcePath(run, argumentAt(call, 1));
  const isEmpty = fact === "TIMESTAMP" && run.files.kind(path) === "missing";
  dependOnFileState(run);
  run.set(
    output,
    isEmpty ? "" : variableHole(`file ${fact} ${path} ${format}`, output, fact === "TIMESTAMP" ? "word" : "text"),
  );
  if (fact === "READ_SYMLINK")
    reportResult(call, run, 3, run.files.kind(path) === "missing" ? "No such file or directory" : "0");
}

export function readingSubcommands(): Subcommands {
  const hash = reading(2, "word", (text, call) => hashOf(valueAt(call, 0), text));
  return {
    READ: reading(MANY, "text", readText),
    STRINGS: reading(MANY, "text", readStrings),
    SIZE: reading(2, "word", (text) => (hasHole(text) ? undefined : String(text.length))),
    TIMESTAMP: [2, 4, readUnseenFact],
    READ_SYMLINK: [2, 4, readUnseenFact],
    ...Object.fromEntries(HASHES.map((name) => [name, hash])),
  };
}
