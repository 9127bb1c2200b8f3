import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isAbsolute, resolve } from "../../core/paths.js";
import { isOff, isOn } from "../../core/truth.js";
import type { Call } from "../../model/call.js";
import { unite } from "../../model/origins.js";
import type { CoreCommandTable, Interpreter } from "../interpreter.js";
import { inputHole } from "../language/scope.js";

const SCOPED_NAME = /^(ENV|CACHE)\{(.*)\}$/s;

function scopeOf(written: string): { scope: string; name: string } | undefined {
  const match = written.endsWith("}") ? SCOPED_NAME.exec(written) : null;
  return match ? { scope: match[1] ?? "", name: match[2] ?? "" } : undefined;
}

function dropNormalVariable(run: Interpreter, name: string): void {
  if (run.variables.slot(name).top?.value !== undefined) run.set(name, undefined, undefined);
}

/** Creates an entry that the user may have set otherwise, or gives a type to the one that the user did set. */
function offerToUser(run: Interpreter, name: string, initial: string, type: string): void {
  const slot = run.variables.slot(name);
  const given = slot.cache?.value;
  const isPath = (type === "PATH" || type === "FILEPATH") && given !== undefined && !isOff(given) && !isAbsolute(given);
  const value = isPath ? resolve(run.configuration.root, given) : (given ?? initial);
  const isFlipped = slot.choice !== undefined;
  run.setCache(name, value, type);
  if (!slot.cache || (given !== undefined && !isFlipped)) return;
  slot.choice = run.decisions.choices.variable(name, initial, true, type === "BOOL" ? ["ON", "OFF"] : []);
  slot.cache.origin = unite(run.origin, slot.choice);
}

function setCacheEntry(run: Interpreter, name: string, value: string, type: string, isForced: boolean): void {
  const existing = run.cacheEntry(name);
  if (run.isSweep) {
    run.set(name, inputHole(name));
    return;
  }
  if (isForced || type === "INTERNAL") run.setCache(name, value, type);
  else if (!existing || existing.type === "UNINITIALIZED") offerToUser(run, name, value, type);
  else return;
  if (!run.policies.isNew("CMP0126")) dropNormalVariable(run, name);
}

/** `set(CACHE{name} [TYPE type] [HELP ...] [FORCE] VALUE ...)`. */
function setCacheByKeywords(run: Interpreter, name: string, values: readonly string[]): void {
  const start = values.indexOf("VALUE");
  const options = values.slice(0, start);
  const type = options.includes("TYPE") ? (options[options.indexOf("TYPE") + 1] ?? "STRING") : "STRING";
  if (start > 0) setCacheEntry(run, name, values.slice(start + 1).join(";"), type, options.includes("FORCE"));
}

function joined(values: readonly string[], end: number): string | undefined {
  return end === 2 ? values[1] : end > 2 ? values.slice(1, end).join(";") : undefined;
}

function set({ values }: Call, run: Interpreter): void {
  const written = values[0];
  const count = values.length;
  if (written === undefined) return;
  const scoped = scopeOf(written);
  const isForced = count > 4 && values[count - 1] === "FORCE";
  const cacheAt = count - (isForced ? 4 : 3);
  if (scoped?.scope === "ENV") run.setEnvironment(scoped.name, values[1] || undefined);
  else if (scoped) setCacheByKeywords(run, scoped.name, values);
  else if (count > 1 && values[count - 1] === "PARENT_SCOPE") run.setInParent(written, joined(values, count - 1));
  else if (cacheAt > 0 && values[cacheAt] === "CACHE") {
    setCacheEntry(run, written, joined(values, cacheAt) ?? "", values[cacheAt + 1] ?? "", isForced);
  } else run.set(written, joined(values, count));
}

function unset({ values: [written = "", mode] }: Call, run: Interpreter): void {
  const { scope, name } = scopeOf(written) ?? { scope: "", name: written };
  if (scope === "ENV") run.setEnvironment(name, undefined);
  else if (scope === "CACHE" || mode === "CACHE")
    Object.assign(run.variables.slot(name), { cache: undefined, choice: undefined });
  else if (mode === "PARENT_SCOPE") run.setInParent(name, undefined);
  else run.unset(name);
}

function option({ values: [name, , initial = "OFF"] }: Call, run: Interpreter): void {
  if (name === undefined) return;
  const slot = run.variables.slot(name);
  if (slot.top?.value !== undefined && run.policies.isNew("CMP0077")) return;
  if (run.isSweep || (slot.cache && slot.cache.type !== "UNINITIALIZED")) return;
  const isInitiallyOn = hasHole(initial) ? run.isTrue(initial) : isOn(initial);
  offerToUser(run, name, isInitiallyOn ? "ON" : "OFF", "BOOL");
  dropNormalVariable(run, name);
}

/** Remembers the values that a cache string may take, for `set_property(CACHE ... STRINGS)`. */
export function offerStrings(run: Interpreter, name: string, strings: string): void {
  const alternatives = run.variables.slot(name).choice?.alternatives;
  for (const value of splitList(strings)) if (alternatives && !alternatives.includes(value)) alternatives.push(value);
}

export const variableCommands: CoreCommandTable = { set, unset, option };
