import { lowerCase } from "../core/bytes.js";
import { cmakeVariableNames } from "../core/cmake-names.js";
import { addTo } from "../core/graphs.js";
import { hasHole } from "../core/holes.js";
import { lazy } from "../core/lazy.js";
import { didYouMean } from "../core/suggest.js";
import { answeredOnce, type Model } from "./model.js";

const SHORTEST_NAME = 4;
const SHORTEST_WORD = 4;

/** One edit leaves the start or the end of a name as it was. Other digits make another name, not a slip. */
function keysOf(name: string, length: number): string[] {
  const folded = lowerCase(name);
  const kept = (length - 1) >> 1;
  const shape = `${length} ${name.replace(/\D+/g, "")}`;
  return [`${shape} <${folded.slice(0, kept)}`, `${shape} >${folded.slice(folded.length - kept)}`];
}

class NameIndex {
  private readonly names = new Map<string, string[]>();

  constructor(names: Iterable<string>) {
    for (const name of names) for (const key of keysOf(name, name.length)) addTo(this.names, key, name);
  }

  /** Sorted. */
  oneSlipFrom(name: string): string[] {
    if (name.length < SHORTEST_NAME || hasHole(name)) return [];
    const keys = [-1, 0, 1].flatMap((change) => keysOf(name, name.length + change));
    const near = new Set(keys.flatMap((key) => this.names.get(key) ?? []));
    return [...near].filter((other) => didYouMean(name, [other]) !== undefined).sort();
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

const ownNames = answeredOnce(({ configuration, listFiles }: Model) => {
  const names = new Set([...configuration.variables.assigned()].map(({ name }) => name));
  for (const { commands } of listFiles) {
    for (const { name, args } of commands) if (name === "macro") for (const { text } of args.slice(1)) names.add(text);
  }
  return new NameIndex(names);
});

const cmakeNames = lazy(() => new NameIndex(cmakeVariableNames()));

/** The variables and macro parameters of this configuration that are one slip from `name`. */
export function similarVariables(model: Model, name: string): string[] {
  return ownNames(model)
    .oneSlipFrom(name)
    .filter((other) => !differsByDesign(name, other));
}

export function similarCMakeVariable(name: string): string | undefined {
  if (!/^(?:CMAKE|CAMKE|CMKAE|CMAEK|CMAK|CMKE|PROJ[A-Z]+)_/.test(name)) return undefined;
  // Which language a name is for is no slip.
  const hasSameLanguage = (other: string): boolean =>
    !/^CMAKE_[A-Z]{1,2}_/.test(other) || other.slice(0, 8) === name.slice(0, 8) || !name.startsWith("CMAKE_");
  return cmakeNames().oneSlipFrom(name).find(hasSameLanguage);
}
