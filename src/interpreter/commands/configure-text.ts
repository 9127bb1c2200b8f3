import { PER_COMMAND, spend } from "../../core/effort.js";
import { derivedHole, hasHole, variableHole } from "../../core/holes.js";
import { checkValueSize } from "../../core/limits.js";
import { isOff } from "../../core/truth.js";
import type { Call } from "../../model/call.js";
import type { Run } from "../state/run.js";

const DEFINE = /#([ \t]*)cmakedefine(01)?[ \t]+(\w*)/;
const TOKEN = /\$(?:ENV|CACHE)?\{|\}|@[\w/.+-]+@/g;
const AT_TOKEN = /@[\w/.+-]+@/g;

function defineLine(run: Run, line: string): string {
  const [, indent, isNumeric, name = ""] = DEFINE.exec(line) ?? [];
  if (indent === undefined) return line;
  const value = run.get(name);
  const lineEnd = line.endsWith("\r") ? "\r" : "";
  const unknown = value?.length === 1 && hasHole(value) ? derivedHole("cmakedefine", [value, line]) : undefined;
  const defined = line.replaceAll(`#${indent}cmakedefine${isNumeric ?? ""}`, `#${indent}define`);
  if (isNumeric) return `${defined.replace(/\r$/, "")} ${unknown ?? (isOff(value) ? "0" : "1")}${lineEnd}`;
  return unknown ?? (isOff(value) ? `/* #undef ${name} */${lineEnd}` : defined);
}

function lookUp(run: Run, opener: string, name: string, unset: Set<string>): string {
  if (hasHole(name)) return derivedHole("variable", [name]);
  if (opener === "$ENV{") return variableHole(`configured environment ${name}`, name);
  const value = opener === "$CACHE{" ? run.cacheEntry(name)?.value : run.get(name);
  if (value === undefined) unset.add(name);
  return value ?? "";
}

/** Fills in a template, as `configure_file` does. `@ONLY` and `ESCAPE_QUOTES` are sought from the index `options` on. */
export function configureText(call: Call, run: Run, template: string, options: number): string {
  spend(template.length / PER_COMMAND.scannedBytes);
  const escapesQuotes = call.values.includes("ESCAPE_QUOTES", options);
  const lines = template.includes("cmakedefine") ? template.split("\n") : undefined;
  const text = lines?.map((line) => defineLine(run, line)).join("\n") ?? template;
  const open: { readonly before: string; readonly opener: string }[] = [];
  const unset = new Set<string>();
  let result = "";
  let from = 0;
  for (const { 0: token, index } of text.matchAll(call.values.includes("@ONLY", options) ? AT_TOKEN : TOKEN)) {
    spend(1 / 4);
    if (token === "}" && open.length === 0) continue;
    result += text.slice(from, index);
    from = index + token.length;
    if (token.endsWith("{")) {
      open.push({ before: result, opener: token });
      result = "";
      continue;
    }
    const reference = token === "}" ? open.pop() : undefined;
    const value = reference
      ? lookUp(run, reference.opener, result, unset)
      : lookUp(run, "@", token.slice(1, -1), unset);
    result = (reference?.before ?? result) + (escapesQuotes ? value.replaceAll('"', '\\"') : value);
    checkValueSize(result.length - text.length);
  }
  if (unset.size > 0) run.configuration.variables.unsetInTemplates.push({ call, template, names: unset });
  return open.map(({ before, opener }) => before + opener).join("") + result + text.slice(from);
}
