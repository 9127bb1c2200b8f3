import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { isAbsolute, nameOf, normalize, parentOf, resolve } from "../../core/paths.js";
import { LazyFile, type SourceFile } from "../../core/source.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import { type Directives, scanDirectives } from "../../parser/c-directives.js";
import { handMarks } from "../../queries/targets/index.js";
import { folderFillers, likelyWritersOfHeader } from "../writes/guessed-headers.js";
import { originalsOf } from "../writes/joined-files.js";
import { filesOfSteps } from "../writes/writers.js";
import { configuredHeadersNamed } from "./configured-headers.js";

/** The files that the build makes, or is said to make. */
export const builtFiles = answeredOnce(
  (model: Model): ReadonlySet<string> => new Set([...filesOfSteps(model).keys(), ...handMarks(model).keys()]),
);

/** The same by their last component. */
export const builtFilesByName = answeredOnce((model: Model): ReadonlyMap<string, readonly string[]> => {
  const index = new Map<string, string[]>();
  for (const path of builtFiles(model)) addTo(index, nameOf(path), path);
  return index;
});

/** The built files that an `#include` of this name could mean. */
export const builtFilesNamed = answeredPer((model, name: string): readonly string[] => {
  const namesakes = builtFilesByName(model).get(nameOf(name)) ?? [];
  return namesakes.filter((path) => path.endsWith(`/${name}`));
});

export const namesGeneratedFile = answeredPer(
  (model, name: string): boolean =>
    builtFilesNamed(model, name).length + configuredHeadersNamed(model, name).length > 0,
);

export interface Folder {
  readonly id: number;
  readonly path: string;
  /** None if the path is not known. */
  readonly names: ReadonlySet<string> | undefined;
}

/** The workspace gives one array for each folder, so one set serves all configurations. */
const setOf = answeredOnce((names: readonly string[]) => new Set(names));

const folderCount = answeredOnce((_: Model) => ({ made: 0 }));

export const folderAt = answeredPer(
  (model, path: string): Folder => ({
    id: ++folderCount(model).made,
    path,
    names: hasHole(path) ? undefined : setOf(model.configuration.files.list(path)),
  }),
);

/** Looks for headers in some folders, and remembers the answers. */
export class HeaderSearch {
  private readonly found = new Map<string, string | false>();

  constructor(
    private readonly model: Model,
    readonly folders: readonly Folder[],
  ) {}

  get paths(): string[] {
    return this.folders.map(({ path }) => path);
  }

  isAlong(folders: readonly Folder[]): boolean {
    return folders.length === this.folders.length && folders.every((folder, at) => folder === this.folders[at]);
  }

  find(name: string): string | undefined {
    let path = this.found.get(name);
    if (path === undefined) {
      path = this.lookUp(name) ?? false;
      this.found.set(name, path);
    }
    return path || undefined;
  }

  /** A file that is there wins over one that the build makes, wherever each stands on the path. */
  private lookUp(name: string): string | undefined {
    const slash = name.indexOf("/");
    const first = slash < 0 ? name : name.slice(0, slash);
    const isDirect = first !== "." && first !== ".." && !isAbsolute(name);
    const built = builtFilesByName(this.model).get(slash < 0 ? name : nameOf(name));
    // Where the name is plain, a built file is found only from the folder that its path starts with.
    const isPlain = isDirect && normalize(name) === name;
    const homes = isPlain ? built?.map((path) => path.slice(0, -name.length - 1) || "/") : undefined;
    let generated: string | undefined;
    for (const folder of this.folders) {
      const mayBeThere = folder.names !== undefined && (!isDirect || folder.names.has(first));
      if (!mayBeThere && (!built || homes?.includes(folder.path) === false)) continue;
      const path = resolve(folder.path, name);
      if (mayBeThere && this.model.configuration.files.kind(path) === "file") return path;
      if (built?.includes(path)) generated ??= path;
    }
    return generated ?? (built || slash >= 0 ? undefined : this.guess(name));
  }

  private guess(name: string): string | undefined {
    const filled = folderFillers(this.model);
    if (filled.size === 0) return undefined;
    const paths = this.folders.filter(({ path }) => filled.has(path)).map(({ path }) => `${path}/${name}`);
    return paths.find((path) => likelyWritersOfHeader(this.model, path).length > 0);
  }
}

/** By a hash of their folders, since a key that names them all would be as long as the path. */
const searchesWithHash = answeredPer((_model, _hash: number): HeaderSearch[] => []);

/** Many targets have the same include path, and so the same answers. */
export function searchAlong(model: Model, folders: readonly Folder[]): HeaderSearch {
  const hash = folders.reduce((sum, { id }) => (Math.imul(sum, 31) + id) | 0, 0);
  const alike = searchesWithHash(model, hash);
  const search = alike.find((each) => each.isAlong(folders)) ?? new HeaderSearch(model, folders);
  if (!alike.includes(search)) alike.push(search);
  return search;
}

export const searchIn = answeredPer((model, folder: string) => new HeaderSearch(model, [folderAt(model, folder)]));

export interface ScannedFile {
  readonly file: SourceFile;
  readonly directives: Directives;
  /** For each `#include` line, the header in the file's own folder, where a quoted name is looked for first. */
  readonly neighbours: readonly (string | undefined)[];
}

/** The workspace gives one object for each file's content, so one scan serves all configurations. */
const directivesOf = answeredOnce(scanDirectives);

/** What the compiler will read: the file itself, or the first with includes that the build copies or joins into it. */
export const scannedFile = answeredPer((model, path: string): ScannedFile | undefined => {
  const parts = originalsOf(model, path).flatMap((original) => {
    const content = model.configuration.files.read(original);
    return content.status === "read"
      ? [{ file: new LazyFile(original, content), directives: directivesOf(content) }]
      : [];
  });
  const part = parts.find(({ directives }) => directives.includes.length > 0) ?? parts[0];
  if (!part) return undefined;
  const { file, directives } = part;
  const beside = searchIn(model, parentOf(path));
  const neighbours = directives.includes.map(({ name, isQuoted }) => (isQuoted ? beside.find(name) : undefined));
  return { file, directives, neighbours };
});
