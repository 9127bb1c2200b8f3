import { lowerCase } from "../../core/bytes.js";
import { quote } from "../../core/display.js";
import { spend } from "../../core/effort.js";
import { asHole, derivedHole, hasHole, hasUnknownLength, ofVariable } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import type { Call } from "../../model/call.js";
import type { UnparsedArgument } from "../../model/configuration.js";
import { type Origin, unite } from "../../model/origins.js";
import type { Interpreter } from "../state/interpreter.js";
import { checkCount, refuseValue } from "./subcommands.js";

type KeywordKind = "option" | "single" | "multiple";

interface Given {
  readonly value: string;
  readonly origin: Origin | undefined;
}

interface Result {
  readonly values: string[];
  origin: Origin | undefined;
}

type Stray = Pick<UnparsedArgument, "value" | "after" | "followsFlag">;

const KINDS: readonly KeywordKind[] = ["option", "single", "multiple"];

function functionArguments(run: Interpreter, first: number): Given[] {
  const count = run.get("ARGC") ?? "0";
  if (hasUnknownLength(count)) return [{ value: count, origin: undefined }];
  // A project can set ARGC to anything.
  const length = Math.max(0, Number(count) - first) || 0;
  spend(length);
  return Array.from({ length }, (_, at) => {
    const { top } = run.variables.slot(`ARGV${first + at}`);
    return { value: top?.value ?? "", origin: top?.origin };
  });
}

function listedArguments(call: Call): Given[] {
  const given: Given[] = [];
  call.forEachValue((list, _node, origin, at) => {
    if (at >= 4) for (const value of splitList(list)) given.push({ value, origin });
  });
  spend(given.length / 2);
  return given;
}

/** Sorts the arguments by keyword. The unparsed ones go under the empty name. */
function sortArguments(
  given: readonly Given[],
  kinds: ReadonlyMap<string, KeywordKind>,
): { results: Map<string, Result>; empty: Set<string>; stray: Stray | undefined } {
  const results = new Map<string, Result>();
  const empty = new Set<string>();
  let keyword = "";
  let isAwaited = false;
  let latest: string | undefined;
  let stray: Stray | undefined;
  for (const { value, origin } of given) {
    const kind = kinds.get(value);
    if (kind && isAwaited) empty.add(keyword);
    if (kind) keyword = latest = value;
    else if (keyword === "" && value !== "")
      stray ??= { value, after: latest, followsFlag: kinds.get(latest ?? "") === "option" };
    const result = results.get(keyword) ?? { values: [], origin: undefined };
    results.set(keyword, result);
    result.origin = unite(result.origin, origin);
    if (!kind && kinds.get(keyword) === "single") result.values.length = 0;
    if (!kind) result.values.push(value);
    isAwaited = kind !== undefined && kind !== "option";
    if (!isAwaited && kinds.get(keyword) !== "multiple") keyword = "";
  }
  if (isAwaited) empty.add(keyword);
  return { results, empty, stray };
}

function checkFunctionForm(call: Call, run: Interpreter, start: number): void {
  if (!checkCount(call, run, 1, start + 3, start + 3)) return;
  const [form, first = ""] = call.values;
  const count = run.peek("ARGC") ?? "";
  if (start === 2 && !/^\d+$/.test(first)) {
    refuseValue(
      call,
      run,
      1,
      `PARSE_ARGV needs a number, and gets ${quote(first)}.`,
      "Give the number of named parameters.",
    );
  } else if (!hasHole(count) && (!/^\d+$/.test(count) || (count !== "0" && run.peek("ARGV0") === undefined))) {
    const message = `${form} reads the arguments of a function, and finds none here.`;
    refuseValue(call, run, 0, message, "Call it in a function; in a macro, pass ${ARGN} after the keywords.");
  }
}

/** Keeps the first word that belongs to no keyword, for each place that calls the function. */
function recordUnparsed(parser: Call, run: Interpreter, prefix: string, stray: Stray): void {
  const { caller: use, callable, configuration } = run;
  if (!use || !callable || use.name !== lowerCase(callable.name) || run.decisions.probe) return;
  if (configuration.unparsedArguments.has(use.node)) return;
  const { head, close } = callable.block;
  const body = { file: head.file, start: head.end, end: close.start };
  configuration.unparsedArguments.set(use.node, { ...stray, use, parser, prefix, body });
}

export function parseArguments(call: Call, run: Interpreter): void {
  const start = ["PARSE_ARGN", "PARSE_ARGV"].indexOf(call.values[0] ?? "") + 1;
  const readsFunction = start > 0;
  const [prefix, ...lists] = call.values.slice(start, start + 4);
  if (readsFunction) checkFunctionForm(call, run, start);
  if (prefix === undefined || lists.length < 3) return;
  const first = start === 2 ? Number(call.values[1]) : (run.callable?.parameters.length ?? 0);
  const kinds = new Map<string, KeywordKind>();
  KINDS.forEach((kind, at) => {
    for (const keyword of splitList(lists[at] ?? "")) if (!kinds.has(keyword)) kinds.set(keyword, kind);
  });
  const given = readsFunction ? functionArguments(run, first) : listedArguments(call);
  const assign = (name: string, value: string | undefined, origin?: Origin): void => {
    run.reads = origin;
    run.set(`${prefix}_${name}`, value);
  };

  if (run.isSweep && given.some(({ value }) => asHole(value)?.kind === "text")) {
    for (const name of [...kinds.keys(), "UNPARSED_ARGUMENTS"]) {
      assign(name, derivedHole(`argument ${name}`, [prefix], "text", ofVariable(`${prefix}_${name}`)));
    }
    return;
  }
  const { results, empty, stray } = sortArguments(given, kinds);
  if (stray && !given.some(({ value }) => asHole(value))) recordUnparsed(call, run, prefix, stray);
  const join = (values: readonly string[] = []): string | undefined =>
    values.length === 0
      ? undefined
      : (readsFunction ? values.map((value) => value.replaceAll(";", "\\;")) : values).join(";");
  const keepsEmpty = call.policies.isNew("CMP0174");
  for (const [keyword, kind] of kinds) {
    const result = results.get(keyword);
    const single = result?.values[0] || (keepsEmpty && readsFunction && result ? "" : undefined);
    assign(
      keyword,
      kind === "option" ? (result ? "TRUE" : "FALSE") : kind === "single" ? single : join(result?.values),
      result?.origin,
    );
  }
  assign("UNPARSED_ARGUMENTS", join(results.get("")?.values), results.get("")?.origin);
  assign("KEYWORDS_MISSING_VALUES", empty.size > 0 ? [...empty].sort().join(";") : undefined);
}
