import { hasHole } from "../../core/holes.js";
import { splitList } from "../../core/lists.js";
import { isAbsolute, resolve } from "../../core/paths.js";
import { isOff, isOn } from "../../core/truth.js";
import type { Argument, Call } from "../../model/call.js";
import { Keywords } from "../../model/keywords.js";
import { unite } from "../../model/origins.js";
import type { CoreCommandTable, Interpreter } from "../state/interpreter.js";
import { inputHole } from "../state/scope.js";

interface CacheSetting {
  readonly value: string;
  readonly type: string;
  readonly help: string | undefined;
  readonly isForced: boolean;
}

const CACHE_KEYWORDS = { flags: "FORCE", single: "TYPE", multiple: "HELP" };
const CACHE_TYPE = /^(?:BOOL|PATH|FILEPATH|STRING|INTERNAL|STATIC|UNINITIALIZED)$/;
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

function setCacheEntry(run: Interpreter, name: string, setting: CacheSetting): void {
  const { type, help, isForced } = setting;
  // CMake expands the tilde when it stores a path.
  const home = (): string => run.getEnvironment("HOME") ?? "~";
  const value = /^(?:FILE)?PATH$/.test(type) ? setting.value.replace(/(?<=^|;)~(?=[/;]|$)/g, home) : setting.value;
  const existing = run.cacheEntry(name);
  if (run.isSweep) {
    run.set(name, inputHole(name));
    return;
  }
  if (isForced || type === "INTERNAL") run.setCache(name, value, type);
  else if (!existing || existing.type === "UNINITIALIZED") offerToUser(run, name, value, type);
  else return;
  if (help !== undefined) run.cacheEntry(name)?.properties.set("HELPSTRING", help);
  if (!run.policies.isNew("CMP0126")) dropNormalVariable(run, name);
}

/** `set(CACHE{name} [TYPE type] [HELP ...] [FORCE] VALUE ...)`. */
function setCacheByKeywords(run: Interpreter, name: string, args: readonly Argument[]): void {
  const start = args.findIndex(({ value }) => value === "VALUE");
  if (start < 0) return;
  const options = new Keywords(args.slice(1, start), CACHE_KEYWORDS);
  const existing = run.cacheEntry(name)?.type;
  setCacheEntry(run, name, {
    value: args
      .slice(start + 1)
      .map(({ value }) => value)
      .join(";"),
    type: options.value("TYPE") ?? (existing && existing !== "UNINITIALIZED" ? existing : "STRING"),
    help: options.has("HELP") ? options.values("HELP").join("") : undefined,
    isForced: options.has("FORCE"),
  });
}

function joined(values: readonly string[], end: number): string | undefined {
  return end === 2 ? values[1] : end > 2 ? values.slice(1, end).join(";") : undefined;
}

function set(call: Call, run: Interpreter): void {
  const { values } = call;
  const written = values[0];
  const count = values.length;
  if (written === undefined) return;
  const scoped = scopeOf(written);
  const isForced = count > 4 && values[count - 1] === "FORCE";
  const cacheAt = count - (isForced ? 4 : 3);
  if (scoped?.scope === "ENV") run.setEnvironment(scoped.name, values[1] || undefined);
  else if (scoped) setCacheByKeywords(run, scoped.name, call.args);
  else if (count > 1 && values[count - 1] === "PARENT_SCOPE") run.setInParent(written, joined(values, count - 1));
  else if (cacheAt > 0 && values[cacheAt] === "CACHE") {
    const [given = "", help = ""] = values.slice(cacheAt + 1);
    const type = CACHE_TYPE.test(given) || hasHole(given) ? given : "STRING";
    setCacheEntry(run, written, { value: joined(values, cacheAt) ?? "", type, help, isForced });
  } else run.set(written, joined(values, count));
}

function unset({ values: [written = "", mode] }: Call, run: Interpreter): void {
  const { scope, name } = scopeOf(written) ?? { scope: "", name: written };
  if (scope === "ENV") run.setEnvironment(name, undefined);
  else if (scope === "CACHE" || mode === "CACHE")
    Object.assign(run.variables.slot(name), { cache: undefined, emptyEntry: undefined, choice: undefined });
  else if (mode === "PARENT_SCOPE") run.setInParent(name, undefined);
  else run.unset(name);
}

function option({ values: [name, help = "", initial = "OFF"] }: Call, run: Interpreter): void {
  if (name === undefined) return;
  const slot = run.variables.slot(name);
  if (slot.top?.value !== undefined && run.policies.isNew("CMP0077")) return;
  slot.cache?.properties.set("HELPSTRING", help);
  if (run.isSweep || (slot.cache && slot.cache.type !== "UNINITIALIZED")) return;
  const isInitiallyOn = hasHole(initial) ? run.isTrue(initial) : isOn(initial);
  offerToUser(run, name, isInitiallyOn ? "ON" : "OFF", "BOOL");
  slot.cache?.properties.set("HELPSTRING", help);
  dropNormalVariable(run, name);
}

/** Before CMP0102 it makes an entry without a value for a name that has none. */
function markAsAdvanced({ values, policies }: Call, run: Interpreter): void {
  const mode = values[0] === "CLEAR" || values[0] === "FORCE" ? values[0] : undefined;
  for (const name of values.slice(mode ? 1 : 0)) {
    const slot = run.variables.slot(name);
    if (!slot.cache && !policies.isNew("CMP0102")) slot.emptyEntry ??= new Map();
    const properties = slot.cache?.properties ?? slot.emptyEntry;
    if (mode || !properties?.has("ADVANCED")) properties?.set("ADVANCED", mode === "CLEAR" ? "0" : "1");
  }
}

/** Remembers the values that a cache string may take, for `set_property(CACHE ... STRINGS)`. */
export function offerStrings(run: Interpreter, name: string, strings: string): void {
  const alternatives = run.variables.slot(name).choice?.alternatives;
  for (const value of splitList(strings)) if (alternatives && !alternatives.includes(value)) alternatives.push(value);
}

export const variableCommands: CoreCommandTable = { set, unset, option, mark_as_advanced: markAsAdvanced };
