import { spend } from "../../core/effort.js";
import { asHole, derivedHole, hasUnknownLength, ofVariable } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import type { Call } from "../../model/call.js";
import { type Origin, unite } from "../../model/origins.js";
import type { Interpreter } from "../interpreter.js";

type KeywordKind = "option" | "single" | "multiple";

interface Given {
  readonly value: string;
  readonly origin: Origin | undefined;
}

interface Result {
  readonly values: string[];
  origin: Origin | undefined;
}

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
): { results: Map<string, Result>; empty: Set<string> } {
  const results = new Map<string, Result>();
  const empty = new Set<string>();
  let keyword = "";
  let isAwaited = false;
  for (const { value, origin } of given) {
    const kind = kinds.get(value);
    if (kind && isAwaited) empty.add(keyword);
    if (kind) keyword = value;
    const result = results.get(keyword) ?? { values: [], origin: undefined };
    results.set(keyword, result);
    result.origin = unite(result.origin, origin);
    if (!kind && kinds.get(keyword) === "single") result.values.length = 0;
    if (!kind) result.values.push(value);
    isAwaited = kind !== undefined && kind !== "option";
    if (!isAwaited && kinds.get(keyword) !== "multiple") keyword = "";
  }
  if (isAwaited) empty.add(keyword);
  return { results, empty };
}

export function parseArguments(call: Call, run: Interpreter): void {
  const readsFunction = call.values[0] === "PARSE_ARGV";
  const [prefix, ...lists] = call.values.slice(readsFunction ? 2 : 0, readsFunction ? 6 : 4);
  if (prefix === undefined || lists.length < 3) return;
  const kinds = new Map<string, KeywordKind>();
  KINDS.forEach((kind, at) => {
    for (const keyword of splitList(lists[at] ?? "")) if (!kinds.has(keyword)) kinds.set(keyword, kind);
  });
  const given = readsFunction ? functionArguments(run, Number(call.values[1])) : listedArguments(call);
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
  const { results, empty } = sortArguments(given, kinds);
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
