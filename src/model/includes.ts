import type { FileContent } from "../core/file-system.js";
import { addTo } from "../core/graphs.js";
import { hasHole } from "../core/holes.js";
import {
  BUILD_ROOT,
  extensionOf,
  isAbsolute,
  isWithin,
  nameOf,
  parentOf,
  resolve,
  SOURCE_ROOT,
} from "../core/paths.js";
import type { Span } from "../core/source.js";
import { type Directives, type IncludeLine, scanDirectives } from "../parser/c-directives.js";
import { answeredPer } from "./answers.js";
import { compiledSourcesOf, type IncludePath, includePathOfSource, isCFamily } from "./compile-settings.js";
import { writersOf } from "./effects.js";
import { handMarks } from "./generated-marks.js";
import { type Compilation, isSwitchedOn } from "./include-conditions.js";
import { answeredOnce, type Model } from "./model.js";
import { declaredFiles } from "./products.js";
import type { SourceUse } from "./sources.js";
import type { Target } from "./targets.js";
import { undeclaredFiles } from "./undeclared.js";

/** An `#include` line that a target's compiles come to. */
export interface Inclusion {
  /** As the line spells it. */
  readonly name: string;
  readonly isQuoted: boolean;
  readonly span: Span;
  /** The compiled file that leads there. */
  readonly source: SourceUse;
  /** False where an `#if` on the way cannot be decided. */
  readonly isCertain: boolean;
}

export interface ReachedHeader extends Inclusion {
  readonly path: string;
}

interface Reach {
  readonly headers: Map<string, ReachedHeader>;
  /** Certain inclusions that are named like a generated file, and that a fully known include path does not find. */
  readonly strays: Inclusion[];
}

const HEADER_EXTENSION = /^\.(?:h|hh|hpp|hxx|h\+\+|cuh|inc|inl|incl|ipp|tcc|tpp|def|gen)$/i;

export function isHeader(path: string): boolean {
  return HEADER_EXTENSION.test(extensionOf(path));
}

/** The files that the build makes, or is said to make, by their last component. */
const builtFilesByName = answeredOnce((model: Model): ReadonlyMap<string, readonly string[]> => {
  const index = new Map<string, string[]>();
  const paths = new Set([...declaredFiles(model).keys(), ...undeclaredFiles(model).keys(), ...handMarks(model).keys()]);
  for (const path of paths) addTo(index, nameOf(path), path);
  return index;
});

/** The built files that an `#include` of this name could mean. */
export function builtFilesNamed(model: Model, name: string): string[] {
  return (
    builtFilesByName(model)
      .get(nameOf(name))
      ?.filter((path) => path.endsWith(`/${name}`)) ?? []
  );
}

/** Rules ask this first, so that the sources of other projects are never read. */
export const generatesHeaders = answeredOnce((model: Model) => [...builtFilesByName(model).keys()].some(isHeader));

/** The workspace gives one object for each file's content, so one scan serves all configurations. */
const directivesOf = answeredOnce((content: FileContent & { status: "read" }) => scanDirectives(content.text));

const namesIn = answeredPer(({ configuration }, folder: string) => new Set(configuration.files.list(folder)));

/** A file that is there wins over one that the build makes, wherever each stands on the path. */
function findHeader(model: Model, folders: Iterable<string>, name: string): string | undefined {
  const [first = name] = name.split("/", 1);
  const isDirect = first !== "." && first !== ".." && !isAbsolute(name);
  const built = builtFilesByName(model).get(nameOf(name));
  let generated: string | undefined;
  for (const folder of folders) {
    const mayBeThere = !hasHole(folder) && (!isDirect || namesIn(model, folder).has(first));
    if (!mayBeThere && !built) continue;
    const path = resolve(folder, name);
    if (mayBeThere && model.configuration.files.kind(path) === "file") return path;
    if (built?.includes(path)) generated ??= path;
  }
  return generated;
}

/** The text that the compiler will read: the file's own, or that of the file from which the build copies it. */
function textOf(model: Model, path: string): { path: string; text: string; directives: Directives } | undefined {
  const { files } = model.configuration;
  const original = files.kind(path) === "file" ? path : writersOf(model, path).at(-1)?.use.copyOf;
  if (original === undefined || files.kind(original) !== "file") return undefined;
  const content = files.read(original);
  return content.status === "read"
    ? { path: original, text: content.text, directives: directivesOf(content) }
    : undefined;
}

interface Visit {
  readonly path: string;
  readonly source: SourceUse;
  readonly isCertain: boolean;
}

/** Follows the includes of sources that are compiled alike, entering each header once. */
class IncludeWalk {
  private readonly found = new Map<string, string | undefined>();
  /** Whether each file was entered for certain. */
  private readonly entered = new Map<string, boolean>();

  constructor(
    private readonly compilation: Compilation,
    private readonly includePath: IncludePath,
    private readonly reach: Reach,
  ) {}

  from(source: SourceUse): void {
    const visits: Visit[] = [{ path: source.path, source, isCertain: !source.isConditional }];
    for (const visit of visits) {
      const read = textOf(this.compilation.model, visit.path);
      if (!read) continue;
      for (const line of read.directives.includes) {
        const next = this.follow(line, visit, read);
        if (next) visits.push(next);
      }
    }
  }

  private follow(line: IncludeLine, visit: Visit, read: NonNullable<ReturnType<typeof textOf>>): Visit | undefined {
    const { name, isQuoted, start, end } = line;
    const { model } = this.compilation;
    const path = (isQuoted ? findHeader(model, [parentOf(visit.path)], name) : undefined) ?? this.search(name);
    if (path === undefined ? !this.isStray(name, visit) : this.entered.get(path)) return undefined;
    const isOn = line.within ? isSwitchedOn(line, read.directives, this.compilation) : "yes";
    if (isOn === "no") return undefined;
    const { source } = visit;
    const isCertain = visit.isCertain && isOn === "yes";
    const span = { file: { path: read.path, text: read.text }, start, end };
    const inclusion = { name, isQuoted, span, source, isCertain };
    if (path === undefined) {
      if (isCertain) this.reach.strays.push(inclusion);
      return undefined;
    }
    if (this.entered.get(path) === isCertain) return undefined;
    this.entered.set(path, isCertain);
    if (!this.reach.headers.get(path)?.isCertain) this.reach.headers.set(path, { ...inclusion, path });
    return { path, source, isCertain };
  }

  private search(name: string): string | undefined {
    if (!this.found.has(name)) this.found.set(name, findHeader(this.compilation.model, this.includePath.folders, name));
    return this.found.get(name);
  }

  private isStray(name: string, { source }: Visit): boolean {
    const { model } = this.compilation;
    if (this.includePath.isOpen || builtFilesNamed(model, name).length === 0) return false;
    const { files, platform } = model.configuration;
    // MSVC also looks beside the files that led to the includer.
    if (platform === "windows" && findHeader(model, [parentOf(source.path)], name)) return false;
    const isUnseen = (folder: string): boolean =>
      isInProject(folder) && files.kind(resolve(folder, name)) === "unknown";
    return ![...this.includePath.folders].some(isUnseen);
  }
}

function isInProject(path: string): boolean {
  return isWithin(path, SOURCE_ROOT) || isWithin(path, BUILD_ROOT);
}

const reachOf = answeredPer((model, target: Target): Reach => {
  const reach: Reach = { headers: new Map(), strays: [] };
  const walks = [new Map<IncludePath, IncludeWalk>(), new Map<IncludePath, IncludeWalk>()] as const;
  for (const source of compiledSourcesOf(model, target)) {
    if (!isCFamily(source.path)) continue;
    const isCxx = !/\.[cmS]$/.test(source.path);
    const includePath = includePathOfSource(model, target, source.path);
    const alike = walks[isCxx ? 1 : 0];
    const walk = alike.get(includePath) ?? new IncludeWalk({ model, target, isCxx }, includePath, reach);
    alike.set(includePath, walk);
    walk.from(source);
  }
  return reach;
});

/** The project's headers, checked in or generated, that the target's compiles read, by path. It reads the sources. */
export function headersReachedBy(model: Model, target: Target): ReadonlyMap<string, ReachedHeader> {
  return reachOf(model, target).headers;
}

/** The `#include` lines of the target that name a generated file and find nothing. */
export function strayIncludesOf(model: Model, target: Target): readonly Inclusion[] {
  return reachOf(model, target).strays;
}

const compiledPaths = answeredPer(
  (model, target: Target) => new Set(compiledSourcesOf(model, target).map(({ path }) => path)),
);

export function compiles(model: Model, target: Target, path: string): boolean {
  return compiledPaths(model, target).has(path);
}

/** Whether the target's compiles are sure to read the file, as a source or as a header. */
export function compilerReads(model: Model, target: Target, path: string): boolean {
  return compiles(model, target, path) || headersReachedBy(model, target).get(path)?.isCertain === true;
}
