import { hasHole } from "../../core/holes.js";
import { extensionOf, isInSourceOrBuildTree, parentOf, resolve } from "../../core/paths.js";
import type { Span } from "../../core/source.js";
import { couldBeSystemHeader } from "../../knowledge/system-headers.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import type { IncludeLine } from "../../parser/c-directives.js";
import type { EvaluatedItem } from "../../queries/expressions/index.js";
import { exists, isCompiled, type SourceUse } from "../../queries/targets/index.js";
import { folderFillers } from "../writes/guessed-headers.js";
import { checkedInHeadersNamed, mayMissCheckedInHeader } from "./checked-in-headers.js";
import {
  compiledSourcesOf,
  forcedHeadersOf,
  type IncludePath,
  includePathOf,
  includePathOfSource,
  isCFamily,
} from "./compile-settings.js";
import { externalFoldersOf } from "./external-headers.js";
import {
  builtFiles,
  builtFilesByName,
  type HeaderSearch,
  namesGeneratedFile,
  type ScannedFile,
  scannedFile,
  searchIn,
} from "./header-search.js";
import { type Compilation, isSwitchedOn } from "./include-conditions.js";
import { summaryOfIncludes } from "./include-summary.js";
import { isNamedAfter } from "./outside-headers.js";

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
  /** Certain inclusions that are named like a file of the project or may be an external project's, and that a fully known include path does not find. */
  readonly strays: Inclusion[];
}

const HEADER_EXTENSION = /^\.(?:h|hh|hpp|hxx|h\+\+|cuh|inc|inl|incl|ipp|tcc|tpp|def|gen)$/i;

export function isHeader(path: string): boolean {
  return HEADER_EXTENSION.test(extensionOf(path));
}

/** A source that is not compiled is often included like a header. */
export function mayBeIncluded(path: string): boolean {
  return isHeader(path) || isCFamily(path);
}

/**
 * Rules ask this first, so that the sources of other projects are never read. A generated source that nothing compiles
 * is likely to be included like a header.
 */
export const generatesHeaders = answeredOnce((model: Model): boolean => {
  const built = [...builtFilesByName(model).values()].flat();
  if (built.some(isHeader) || folderFillers(model).size > 0) return true;
  const loose = new Set(built.filter(isCFamily));
  for (const target of loose.size > 0 ? model.configuration.targets.filter(isCompiled) : [])
    for (const { path } of compiledSourcesOf(model, target)) loose.delete(path);
  return loose.size > 0;
});

interface Visit {
  readonly path: string;
  readonly source: SourceUse;
  readonly isCertain: boolean;
}

/** Follows the includes of sources that are compiled alike, entering each header once. */
class IncludeWalk {
  private readonly search: HeaderSearch;
  /** Whether each file was entered for certain. */
  private readonly entered = new Map<string, boolean>();

  constructor(
    private readonly compilation: Compilation,
    private readonly includePath: IncludePath,
    private readonly reach: Reach,
    private readonly heedsConditions: boolean,
  ) {
    this.search = includePath.search;
  }

  from(source: SourceUse): void {
    this.walk({ path: source.path, source, isCertain: !source.isConditional });
  }

  /** Enters a header that the compiler is told to read before the source. */
  force({ value, node, isConditional }: EvaluatedItem, source: SourceUse): void {
    const { model, target } = this.compilation;
    const name = value.replace(/^[<"]|[>"]$/g, "");
    const beside = name === value ? searchIn(model, target.directory.source).find(name) : undefined;
    const path = hasHole(name) ? undefined : (beside ?? this.search.find(name));
    if (path === undefined || this.entered.has(path)) return;
    const isCertain = !isConditional && !source.isConditional;
    this.entered.set(path, isCertain);
    if (!this.reach.headers.get(path)?.isCertain)
      this.reach.headers.set(path, { name, isQuoted: true, span: node, source, isCertain, path });
    this.walk({ path, source, isCertain });
  }

  private walk(start: Visit): void {
    const visits = [start];
    for (const visit of visits) {
      const read = scannedFile(this.compilation.model, visit.path);
      if (!read) continue;
      read.directives.includes.forEach((line, at) => {
        const path = read.neighbours[at] ?? this.search.find(line.name);
        if (path === undefined ? !this.isStray(line.name, visit) : this.entered.get(path)) return;
        const next = this.follow(line, path, visit, read);
        if (next) visits.push(next);
      });
    }
  }

  private follow(line: IncludeLine, path: string | undefined, visit: Visit, read: ScannedFile): Visit | undefined {
    const { name, isQuoted, start, end } = line;
    const isOn = line.within && this.heedsConditions ? isSwitchedOn(line, read.directives, this.compilation) : "yes";
    if (isOn === "no") return undefined;
    const { source } = visit;
    const isCertain = visit.isCertain && isOn === "yes";
    const span = { file: read.file, start, end };
    if (path === undefined) {
      if (isCertain) this.reach.strays.push({ name, isQuoted, span, source, isCertain });
      return undefined;
    }
    if (this.entered.get(path) === isCertain) return undefined;
    this.entered.set(path, isCertain);
    if (!this.reach.headers.get(path)?.isCertain)
      this.reach.headers.set(path, { name, isQuoted, span, source, isCertain, path });
    return { path, source, isCertain };
  }

  private isStray(name: string, { source }: Visit): boolean {
    const { model, target } = this.compilation;
    const external = externalFoldersOf(model, target);
    if (this.includePath.isOpen) return external.some(({ project }) => isNamedAfter(name, project.name));
    const mayBeExternal = external.length > 0 && !couldBeSystemHeader(name);
    if (!mayBeExternal && !namesGeneratedFile(model, name) && checkedInHeadersNamed(model, name).length === 0)
      return false;
    const { files, host: platform } = model.configuration;
    // MSVC also looks beside the files that led to the includer.
    if (platform === "windows" && searchIn(model, parentOf(source.path)).find(name)) return false;
    const isUnseen = (folder: string): boolean =>
      isInSourceOrBuildTree(folder) && files.kind(resolve(folder, name)) === "unknown";
    return !this.search.paths.some(isUnseen);
  }
}

function walkIncludes(model: Model, target: Target, heedsConditions: boolean): Reach {
  const reach: Reach = { headers: new Map(), strays: [] };
  const walks = [new Map<IncludePath, IncludeWalk>(), new Map<IncludePath, IncludeWalk>()] as const;
  for (const source of compiledSourcesOf(model, target)) {
    if (!isCFamily(source.path)) continue;
    const isCxx = !/\.[cmS]$/.test(source.path);
    const includePath = includePathOfSource(model, target, source.path);
    const alike = walks[isCxx ? 1 : 0];
    const walk =
      alike.get(includePath) ?? new IncludeWalk({ model, target, isCxx }, includePath, reach, heedsConditions);
    if (!alike.has(includePath)) for (const header of forcedHeadersOf(model, target)) walk.force(header, source);
    alike.set(includePath, walk);
    walk.from(source);
  }
  return reach;
}

const reachOf = answeredPer((model, target: Target) => walkIncludes(model, target, true));

/** The project's headers that the target's compiles would read if every `#if` held. */
export const possibleHeadersOf = answeredPer((model, target: Target): readonly string[] => [
  ...walkIncludes(model, target, false).headers.keys(),
]);

/** The project's headers, checked in or generated, that the target's compiles read, by path. It reads the sources. */
export function headersReachedBy(model: Model, target: Target): ReadonlyMap<string, ReachedHeader> {
  return reachOf(model, target).headers;
}

/** Those of them that the build makes, or is said to make. */
export function builtHeadersReachedBy(model: Model, target: Target): ReachedHeader[] {
  const built = builtFiles(model);
  return [...headersReachedBy(model, target).values()].filter(({ path }) => built.has(path) || !exists(model, path));
}

const STRAY = {};
const possibleStrays = summaryOfIncludes((model, name, path) =>
  path === undefined && namesGeneratedFile(model, name) ? STRAY : undefined,
);

/** The `#include` lines of the target that name a generated file and find nothing. */
export function strayIncludesOf(model: Model, target: Target): readonly Inclusion[] {
  if (includePathOf(model, target).isOpen || possibleStrays(model, target)?.length === 0) return [];
  return reachOf(model, target).strays.filter(({ name }) => namesGeneratedFile(model, name));
}

/** Those that name a checked-in file and find nothing. */
export function missedIncludesOf(model: Model, target: Target): readonly Inclusion[] {
  if (!mayMissCheckedInHeader(model, target)) return [];
  return reachOf(model, target).strays.filter(
    ({ name }) => !namesGeneratedFile(model, name) && checkedInHeadersNamed(model, name).length > 0,
  );
}

/** Those that find nothing and name no header that the build is known to make, if an external project could bring it. */
export function externalIncludesOf(model: Model, target: Target): readonly Inclusion[] {
  if (externalFoldersOf(model, target).length === 0) return [];
  return reachOf(model, target).strays.filter(({ name }) => !namesGeneratedFile(model, name));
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

/** Whether the compiler finds a checked-in file of that name for as long as the generated one is not there. */
export function hasStandIn(model: Model, target: Target, { name, source }: Inclusion): boolean {
  const { search } = includePathOfSource(model, target, source.path);
  return search.paths.some((folder) => model.configuration.files.kind(resolve(folder, name)) === "file");
}
