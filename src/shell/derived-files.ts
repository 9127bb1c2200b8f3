import type { FileSystem } from "../core/file-system.js";
import { hasHole } from "../core/holes.js";
import { extensionOf, isWithin, nameOf, parentOf, relative, withoutExtension } from "../core/paths.js";
import { matchesWildcard } from "../core/wildcards.js";
import { type Derivation, wordsOf } from "../knowledge/tools/description.js";
import type { Argument } from "../model/call.js";
import { hasWordLike, type ToolCall } from "./tool-calls.js";

/** A word of the command, and the path that it gives as it spells it. */
export interface NamedPath {
  readonly word: Argument;
  readonly name: string;
}

export interface Input {
  readonly word: Argument;
  /** Absolute. */
  readonly path: string;
  /** Its name as it is written, if that led to it along the search path. */
  readonly soughtAs: string | undefined;
}

export interface CommandPaths {
  readonly inputs: readonly Input[];
  readonly searchPath: readonly string[];
  readonly files: Pick<FileSystem, "read">;
  /** By option, and under `into` and `output` the first folder and the first file that are written. */
  readonly named: ReadonlyMap<string, NamedPath>;
}

interface DerivedFile extends NamedPath {
  /** The word that gives the start of its name, such as its folder. */
  readonly base: NamedPath | undefined;
  /** The word of the input that it is named after. */
  readonly input: Argument | undefined;
  readonly isDepfile: boolean;
}

const PLACEHOLDER = /\{([^{}]*)\}/g;
const OF_AN_INPUT = /\{(?:name|stem|folder|path)\}/;

/** The files whose names follow from a command line. Those that need a word which it lacks are left out. */
export function derivedFiles({ tool, words }: ToolCall, paths: CommandPaths): DerivedFile[] {
  const files = (tool.syntax.derives ?? [])
    .filter(({ when, unless }) => (when === undefined || hasWordLike(words, when)) && !hasWordLike(words, unless))
    .filter((derivation) => fitsInputs(derivation, paths))
    .flatMap((derivation) => {
      const inputs = OF_AN_INPUT.test(derivation.file) ? paths.inputs : [undefined];
      return inputs.flatMap((input) => derive(derivation, input, paths) ?? []);
    });
  // Several entries may lead to one file.
  return [...new Map(files.map((file) => [`${file.name}\0${file.input?.value}`, file])).values()];
}

function fitsInputs(
  { "when-lines": when, "unless-lines": unless }: Derivation,
  { inputs, files }: CommandPaths,
): boolean {
  if (when === undefined && unless === undefined) return true;
  const contents = inputs.map(({ path }) => files.read(path));
  const lines = contents.flatMap((content) => (content.status === "read" ? content.text.split(/\r?\n/) : []));
  const has = (patterns: Derivation["unless-lines"]): boolean =>
    wordsOf(patterns).some((pattern) => lines.some((line) => matchesWildcard(pattern, line)));
  return (when ?? []).every(has) && !has(unless);
}

function derive({ file, depfile }: Derivation, input: Input | undefined, paths: CommandPaths): DerivedFile | undefined {
  const namedBy = (key: string): NamedPath | undefined => paths.named.get(key.replace(/^output-\w+$/, "output"));
  const textFor = (key: string): string | undefined => {
    const name = namedBy(key)?.name;
    if (name !== undefined) return partOfResult(name, key);
    return input && partOf(input, key, paths.searchPath);
  };
  const keys = [...file.matchAll(PLACEHOLDER)].map(([, key = ""]) => key);
  const base = namedBy(keys[0] ?? "");
  const word = base?.word ?? input?.word ?? paths.inputs[0]?.word;
  if (!word || keys.some((key) => textFor(key) === undefined)) return undefined;
  const name = file.replace(PLACEHOLDER, (_, key: string) => textFor(key) ?? "");
  return { word, name, base, input: input?.word, isDepfile: depfile === true };
}

function partOfResult(name: string, key: string): string | undefined {
  if (key === "output-stem") return withoutExtension(name);
  if (key === "output-folder") return name.includes("/") ? name.slice(0, name.lastIndexOf("/")) : ".";
  if (key !== "output-header") return name;
  const extension = extensionOf(name);
  return /^\.c(?:c|pp|xx)?$/.test(extension) ? withoutExtension(name) + extension.replaceAll("c", "h") : undefined;
}

function partOf({ path, soughtAs }: Input, key: string, searchPath: readonly string[]): string | undefined {
  if (key === "folder") return parentOf(path);
  if (hasHole(nameOf(path))) return undefined;
  if (key === "name") return nameOf(path);
  if (key === "stem") return withoutExtension(nameOf(path));
  if (key === "path" && soughtAs !== undefined) return withoutExtension(soughtAs);
  // The first folder that holds the input counts, so an unknown one before it leaves the name open.
  const folder = key === "path" ? searchPath.find((each) => hasHole(each) || isWithin(path, each)) : undefined;
  return folder !== undefined && isWithin(path, folder) ? withoutExtension(relative(folder, path)) : undefined;
}
