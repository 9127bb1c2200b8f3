import { lowerCase } from "../../core/bytes.js";
import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { lazy } from "../../core/lazy.js";
import { didYouMean, isOneTypoApart } from "../../core/suggest.js";
import { isTypingError } from "../../core/typing-errors.js";
import { cmakeVariableNames, isCMakeVariable } from "../../knowledge/cmake-names.js";
import { answeredFromText, answeredOnce } from "../../model/answers.js";
import type { Model } from "../../model/model.js";

const REFERENCE = /\$\{\w+\}/g;
const SHORTEST_NAME = 4;
const SHORTEST_WORD = 4;

/** One edit leaves the start or the end of a name as it was. Other digits make another name, not a typo. */
function keysOf(name: string, changes: readonly number[]): number[] {
  const digits = digitsHash(name);
  const keys: number[] = [];
  for (const change of changes) {
    const length = name.length + change;
    const kept = (length - 1) >> 1;
    const shape = mix(digits, length);
    keys.push(foldedHash(shape, name, 0, kept), foldedHash(shape + 1, name, name.length - kept, name.length));
  }
  return keys;
}

/** It stays a small integer, which a map finds fastest. */
function mix(hash: number, code: number): number {
  return (Math.imul(hash, 16_777_619) ^ code) & 0x3fffffff;
}

function digitsHash(name: string): number {
  let hash = 1;
  for (let at = 0; at < name.length; at++) {
    const code = name.charCodeAt(at);
    if (code >= 0x30 && code <= 0x39) hash = mix(hash, code);
  }
  return hash;
}

/** The same for either letter case. */
function foldedHash(seed: number, name: string, start: number, end: number): number {
  let hash = seed;
  for (let at = start; at < end; at++) hash = mix(hash, name.charCodeAt(at) | 0x20);
  return hash;
}

function digitsOf(name: string): string {
  return name.replace(/\D+/g, "");
}

class NameIndex {
  private readonly names = new Map<number, string[]>();

  constructor(names: Iterable<string>) {
    for (const name of names) for (const key of keysOf(name, [0])) addTo(this.names, key, name);
  }

  /** Sorted. */
  oneTypoFrom(name: string): string[] {
    if (name.length < SHORTEST_NAME || hasHole(name)) return [];
    const near = new Set<string>();
    for (const key of keysOf(name, [-1, 0, 1])) {
      for (const other of this.names.get(key) ?? []) if (isOneTypoApart(name, other)) near.add(other);
    }
    return [...near].filter((other) => digitsOf(other) === digitsOf(name)).sort();
  }
}

/** Names like ARM_FILES and ASM_FILES, or CFLAGS and LFLAGS, differ by design: in a short word, or in its first letter. */
function differsByDesign(left: string, right: string): boolean {
  const [first, second] = [lowerCase(left).split("_"), lowerCase(right).split("_")];
  const at = first.findIndex((word, index) => word !== second[index]);
  if (at < 0 || first.length !== second.length) return false;
  const [one = "", other = ""] = [first[at], second[at]];
  const isSwap = [...one].sort().join("") === [...other].sort().join("");
  return !isSwap && (Math.max(one.length, other.length) < SHORTEST_WORD || one[0] !== other[0]);
}

const macroParametersIn = answeredFromText((listFiles) =>
  listFiles
    .flatMap(({ commands }) => commands.filter(({ name }) => name === "macro"))
    .flatMap(({ args }) => args.slice(1).map(({ text }) => text)),
);

const ownNames = answeredOnce((model: Model) => {
  const names = new Set(macroParametersIn(model));
  for (const { name } of model.configuration.variables.assigned()) names.add(name);
  return new NameIndex(names);
});

const spelledOutNames = lazy(() => new Set(cmakeVariableNames()));
const cmakeNames = lazy(() => new NameIndex(spelledOutNames()));

/** The manual leaves the project in these names open, so any typo there fits its pattern. */
const NAMED_FOR_PROJECT = /_(?:SOURCE|BINARY)_DIR$|^(?!CMAKE_).+_VERSION(?:_MAJOR|_MINOR|_PATCH)?$/;
const BUILD_TYPES = ["DEBUG", "RELEASE", "RELWITHDEBINFO", "MINSIZEREL"];

/** The manual leaves the build type at the end of a name open too. */
function withBuildTypeCorrected(name: string): string | undefined {
  if (!name.startsWith("CMAKE_")) return undefined;
  const start = name.lastIndexOf("_") + 1;
  const meant = didYouMean(name.slice(start), BUILD_TYPES);
  return meant && isCMakeVariable(name.slice(0, start) + meant) ? name.slice(0, start) + meant : undefined;
}

/** Whether the manual documents this very name, or a pattern for it that says enough. */
export function isSurelyCMakeVariable(name: string): boolean {
  if (NAMED_FOR_PROJECT.test(name)) return spelledOutNames().has(name);
  return isCMakeVariable(name) && withBuildTypeCorrected(name) === undefined;
}

/** The variables and macro parameters of this configuration that are one typo from `name`. */
export function similarVariables(model: Model, name: string): string[] {
  return ownNames(model)
    .oneTypoFrom(name)
    .filter((other) => !differsByDesign(name, other));
}

export function similarCMakeVariable(name: string): string | undefined {
  if (!/^(?:CMAKE|CAMKE|CMKAE|CMAEK|CMAK|CMKE|PROJ[A-Z]+)_/.test(name)) return undefined;
  const reworded = name.replace(/_BUILD_DIR$/, "_BINARY_DIR").replace(/_SRC_DIR$/, "_SOURCE_DIR");
  if (reworded !== name && spelledOutNames().has(reworded)) return reworded;
  // Which language a name is for is no typo.
  const hasSameLanguage = (other: string): boolean =>
    !/^CMAKE_[A-Z]{1,2}_/.test(other) || other.slice(0, 8) === name.slice(0, 8) || !name.startsWith("CMAKE_");
  return withBuildTypeCorrected(name) ?? cmakeNames().oneTypoFrom(name).find(hasSameLanguage);
}

const writtenNames = answeredFromText((listFiles) => {
  const [set, read] = [new Set<string>(), new Set<string>()];
  for (const { commands } of listFiles) {
    for (const { name, args } of commands) {
      const appends = (name === "list" || name === "string") && args[0]?.text === "APPEND";
      const word = args[appends ? 1 : 0]?.text;
      if (word && (appends || name === "set" || name === "option")) set.add(word);
      for (const { text } of args) for (const each of text.match(REFERENCE) ?? []) read.add(each.slice(2, -1));
    }
  }
  const neverSet = [...read].filter((name) => !set.has(name));
  return { set, read, setIndex: new NameIndex(set), neverSetIndex: new NameIndex(neverSet) };
});

/** A variable that some file sets, and of which this name, which none sets, is a typing error. */
export function similarWrittenVariable(model: Model, name: string): string | undefined {
  const { set, setIndex } = writtenNames(model);
  if (set.has(name)) return undefined;
  const meant = setIndex.oneTypoFrom(name).find((other) => isTypingError(name, other));
  return meant === undefined || isSurelyCMakeVariable(name) ? undefined : meant;
}

/** A variable that some file reads and none sets, and of which this name, which none reads, is a typing error. */
export function similarUnsetVariable(model: Model, name: string): string | undefined {
  const { read, neverSetIndex } = writtenNames(model);
  if (read.has(name)) return undefined;
  const meant = neverSetIndex.oneTypoFrom(name).find((other) => isTypingError(name, other));
  return meant === undefined || isSurelyCMakeVariable(name) ? undefined : meant;
}
