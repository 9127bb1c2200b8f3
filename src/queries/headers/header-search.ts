import type { FileContent } from "../../core/file-system.js";
import { addTo } from "../../core/graphs.js";
import { hasHole } from "../../core/holes.js";
import { isAbsolute, nameOf, parentOf, resolve } from "../../core/paths.js";
import type { SourceFile } from "../../core/source.js";
import { answeredPer } from "../../model/answers.js";
import { answeredOnce, type Model } from "../../model/model.js";
import { type Directives, scanDirectives } from "../../parser/c-directives.js";
import { writersOf } from "../commands/effects.js";
import { handMarks } from "../graph/generated-marks.js";
import { folderFillers, likelyWritersOfHeader } from "../graph/guessed-headers.js";
import { declaredFiles } from "../graph/products.js";
import { filesOfExternalProjects, undeclaredFiles } from "../graph/undeclared.js";

type ReadContent = FileContent & { status: "read" };

/** The files that the build makes, or is said to make. */
export const builtFiles = answeredOnce(
  (model: Model): ReadonlySet<string> =>
    new Set([
      ...declaredFiles(model).keys(),
      ...undeclaredFiles(model).keys(),
      ...filesOfExternalProjects(model),
      ...handMarks(model).keys(),
    ]),
);

/** The same by their last component. */
export const builtFilesByName = answeredOnce((model: Model): ReadonlyMap<string, readonly string[]> => {
  const index = new Map<string, string[]>();
  for (const path of builtFiles(model)) addTo(index, nameOf(path), path);
  return index;
});

interface Folder {
  readonly path: string;
  /** None if the path is not known. */
  readonly names: ReadonlySet<string> | undefined;
}

/** The workspace gives one array for each folder, so one set serves all configurations. */
const setOf = answeredOnce((names: readonly string[]) => new Set(names));

const folderAt = answeredPer(
  ({ configuration }, path: string): Folder => ({
    path,
    names: hasHole(path) ? undefined : setOf(configuration.files.list(path)),
  }),
);

/** Looks for headers in some folders, and remembers the answers. */
export class HeaderSearch {
  private readonly folders: readonly Folder[];
  private readonly found = new Map<string, string | false>();

  constructor(
    private readonly model: Model,
    folders: Iterable<string>,
  ) {
    this.folders = [...folders].map((path) => folderAt(model, path));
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
    let generated: string | undefined;
    for (const folder of this.folders) {
      const mayBeThere = folder.names !== undefined && (!isDirect || folder.names.has(first));
      if (!mayBeThere && !built) continue;
      const path = resolve(folder.path, name);
      if (mayBeThere && this.model.configuration.files.kind(path) === "file") return path;
      if (built?.includes(path)) generated ??= path;
    }
    return generated ?? (built || slash >= 0 ? undefined : this.guess(name));
  }

  private guess(name: string): string | undefined {
    const filled = folderFillers(this.model);
    const paths = this.folders.filter(({ path }) => filled.has(path)).map(({ path }) => `${path}/${name}`);
    return paths.find((path) => likelyWritersOfHeader(this.model, path).length > 0);
  }
}

const searchesByFolders = answeredOnce((_: Model) => new Map<string, HeaderSearch>());

/** Many targets have the same include path, and so the same answers. */
export function searchAlong(model: Model, folders: Iterable<string>): HeaderSearch {
  const paths = [...folders];
  const key = paths.join("\0");
  const search = searchesByFolders(model).get(key) ?? new HeaderSearch(model, paths);
  searchesByFolders(model).set(key, search);
  return search;
}

export const searchIn = answeredPer((model, folder: string) => new HeaderSearch(model, [folder]));

/** Its text is asked for only when a finding shows it, since a large project's sources are not kept in memory. */
class CompiledFile implements SourceFile {
  constructor(
    readonly path: string,
    private readonly content: ReadContent,
  ) {}

  get text(): string {
    return this.content.text;
  }
}

export interface ScannedFile {
  readonly file: SourceFile;
  readonly directives: Directives;
  /** For each `#include` line, the header in the file's own folder, where a quoted name is looked for first. */
  readonly neighbours: readonly (string | undefined)[];
}

/** The workspace gives one object for each file's content, so one scan serves all configurations. */
const directivesOf = answeredOnce((content: ReadContent) => scanDirectives(content.text));

/** What the compiler will read: the file itself, or the file from which the build copies it. */
export const scannedFile = answeredPer((model, path: string): ScannedFile | undefined => {
  const { files } = model.configuration;
  const original = files.kind(path) === "file" ? path : writersOf(model, path).at(-1)?.use.copyOf;
  if (original === undefined || (original !== path && files.kind(original) !== "file")) return undefined;
  const content = files.read(original);
  if (content.status !== "read") return undefined;
  const file = new CompiledFile(original, content);
  const directives = directivesOf(content);
  const beside = searchIn(model, parentOf(path));
  const neighbours = directives.includes.map(({ name, isQuoted }) => (isQuoted ? beside.find(name) : undefined));
  return { file, directives, neighbours };
});
