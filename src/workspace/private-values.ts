import { fromBytes } from "../core/bytes.js";
import { variableHole } from "../core/holes.js";
import { lazy } from "../core/lazy.js";
import { isAbsolute, isInSourceOrBuildTree } from "../core/paths.js";
import { isOff, isOn } from "../core/truth.js";
import type { Setup } from "../model/setups.js";
import type { ListFile } from "../parser/syntax.js";
import { isPresent } from "./disk/reading.js";
import type { Settings } from "./settings/settings.js";

/** CMake's own variables name tools, folders and modes. Only these of them take any text. */
const TAKES_ANY_TEXT = /^(?!CMAKE_)|FLAGS|ARG|LAUNCHER|EMULATOR/;
/** No secret is this short, and numbers and flags such as -O2 are. */
const LONGEST_PLAIN_WORD = 3;

type Values = ReadonlyMap<string, string>;
type Concealer = (name: string, value: string) => string;

function isPathOfMachine(word: string): boolean {
  const top = /^(?:[A-Za-z]:\/|\/[^/]+)/.exec(word)?.[0];
  return isAbsolute(word) && top !== undefined && (isInSourceOrBuildTree(word) || isPresent(fromBytes(top)));
}

/** As in `C:/Program Files`. What follows a blank is known to be part of the path only if that exists. */
function isPathWithBlanks(text: string): boolean {
  return text.includes(" ") && isPathOfMachine(text) && isPresent(fromBytes(text));
}

/** Keeps switches, paths, and the words that the project's own code has. Each other word becomes a hole. */
function concealerFor(code: () => readonly ListFile[]): Concealer {
  const known = lazy(
    () => new Set(code().flatMap(({ source: { path, text } }) => `${path} ${text}`.match(/\w+/g) ?? [])),
  );
  const isPlain = (word: string): boolean =>
    isPathOfMachine(word) ||
    (word.match(/[\w\x80-\xff]+/g) ?? []).every((part) => part.length <= LONGEST_PLAIN_WORD || known().has(part));
  return (name, value) => {
    if (!TAKES_ANY_TEXT.test(name) || isOff(value) || isOn(value)) return value;
    const concealWords = (element: string, start: number): string =>
      element.replace(/\S+/g, (word, at) =>
        isPlain(word) ? word : variableHole(`private ${name} ${start + at}`, name, "word"),
      );
    return value.replace(/[^;]+/g, (element, start) =>
      isPathWithBlanks(element) ? element : concealWords(element, start),
    );
  };
}

/** Only the entries that still have their value from `source`: what the user gave with -D stays. */
function concealed(values: Values, source: Values, conceal: Concealer): Values {
  return new Map([...values].map(([name, value]) => [name, source.get(name) === value ? conceal(name, value) : value]));
}

function withPresetConcealed<Start extends Pick<Setup, "pinned" | "preset">>(start: Start, conceal: Concealer): Start {
  const { pinned, preset } = start;
  if (!preset?.isPrivate) return start;
  const { variables } = preset;
  return {
    ...start,
    pinned: concealed(pinned, variables, conceal),
    preset: { ...preset, variables: concealed(variables, variables, conceal) },
  };
}

/**
 * The cache of a build directory and a preset that git ignores may hold a secret. What could be one is unknown to the
 * analysis, so that no report can show it. Call it inside a `Context`.
 */
export function withoutPrivateValues(settings: Settings, code: () => readonly ListFile[]): Settings {
  const conceal = concealerFor(code);
  const listedSetups = settings.listedSetups.map((setup) => withPresetConcealed(setup, conceal));
  const safe = { ...withPresetConcealed(settings, conceal), listedSetups };
  const { packages } = settings;
  if (!packages?.observed) return safe;
  const { observed } = packages;
  const pinned = concealed(observed.pinned, observed.cache, conceal);
  const cache = concealed(observed.cache, observed.pinned, conceal);
  return { ...safe, packages: { ...packages, observed: { ...observed, pinned, cache } } };
}
