import { PER_COMMAND, spend } from "../../core/effort.js";
import type { FileSystem } from "../../core/file-system.js";
import { hasHole } from "../../core/holes.js";
import { isAbsolute, isInSourceOrBuildTree, parentOf, resolve } from "../../core/paths.js";
import { LazyFile, type Span } from "../../core/source.js";
import { type Base, INCLUDE_SYNTAX } from "../../knowledge/include-languages.js";
import type { IncludeLanguage } from "../../knowledge/tools/description.js";
import { answeredOnce, answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { effectsOf } from "../../queries/commands/index.js";
import { filesReadBy } from "../../shell/script-reads.js";
import { companionsOf, type FirstFile, firstFilesOf } from "./first-files.js";
import { scanIncludes } from "./scanner.js";

/** In plain commands, for one name in one folder. */
const COST_OF_LOOKING = 2;

/** A file that an include or an import leads to. */
export interface PulledFile {
  readonly path: string;
  readonly first: FirstFile;
  /** None for the module that a command runs, and for a file that is read unasked. */
  readonly directive: Span | undefined;
}

interface Pulls {
  /** Each comes once. Files that hold no code, as many an `__init__.py` does, are left out. */
  readonly found: readonly PulledFile[];
  /** For each name that leads to no file, the first place where it is sought. */
  readonly absent: readonly PulledFile[];
}

/** One file that a directive asks for. */
interface Request {
  readonly directive: Span;
  readonly bases: readonly Base[];
  readonly spellings: readonly Spelling[];
}

interface Spelling {
  readonly name: string;
  /** The entry that a folder must have for the name to be found from there. None if that cannot be told. */
  readonly entry: string | undefined;
}

/** What a file asks for, whoever pulls it in. */
interface Module {
  readonly hasCode: boolean;
  readonly folder: Folder;
  readonly addedFolders: readonly Folder[];
  readonly requests: readonly Request[];
}

/** A place to look in. It remembers the files that names have led to. */
class Folder {
  private readonly entries: ReadonlySet<string> | undefined;
  private readonly found = new Map<string, string | false>();

  constructor(
    private readonly files: FileSystem,
    readonly path: string,
  ) {
    this.entries = hasHole(path) || !isInSourceOrBuildTree(path) ? undefined : setOf(files.list(path));
  }

  find({ name, entry }: Spelling): string | false {
    if (entry !== undefined && this.entries?.has(entry) === false) return false;
    let place = this.found.get(name);
    if (place === undefined) {
      spend(COST_OF_LOOKING);
      const path = resolve(this.path, name);
      place = isProjectFile(this.files, path) && path;
      this.found.set(name, place);
    }
    return place;
  }
}

/** The workspace gives one array for each folder, so one set serves all configurations. */
const setOf = answeredOnce((names: readonly string[]) => new Set(names));

const folderAt = answeredPer(({ configuration }, path: string) => new Folder(configuration.files, path));

function isProjectFile(files: FileSystem, path: string): boolean {
  return isInSourceOrBuildTree(path) && files.kind(path) === "file";
}

function spellingOf(name: string): Spelling {
  return { name, entry: isAbsolute(name) || /(?:^|\/)\.\.?(?:\/|$)/.test(name) ? undefined : name.split("/")[0] };
}

function readModule(model: Model, path: string, language: IncludeLanguage): Module | undefined {
  const content = model.configuration.files.read(path);
  if (content.status !== "read") return undefined;
  const { hasCode, addedFolders, directives } = scanIncludes(content, language);
  const file = new LazyFile(path, content);
  const requests = directives.flatMap(({ names, start, end }) => {
    const directive = { file, start, end };
    return names.flatMap(({ files, bases }) =>
      files.map((each) => ({ directive, bases, spellings: each.map(spellingOf) })),
    );
  });
  spend(requests.length);
  return {
    hasCode,
    folder: folderAt(model, parentOf(path)),
    addedFolders: addedFolders.map((folder) => folderAt(model, resolve(parentOf(path), folder))),
    requests,
  };
}

const modulesIn = answeredPer((_model, _language: IncludeLanguage) => new Map<string, Module | undefined>());

/** Many scripts share their modules, so each file is read once, and each name is looked up once in a folder. */
function walk(model: Model, first: FirstFile, wanted: keyof Pulls): PulledFile[] {
  const { language } = first;
  const pulled: PulledFile[] = [];
  const modules = modulesIn(model, language);
  const [beside, search]: [Folder[], Folder[]] = [[], first.searchPath.map((path) => folderAt(model, path))];
  const folders: Record<Base, readonly Folder[]> = {
    beside,
    search,
    first: [folderAt(model, first.folder)],
    working: [folderAt(model, first.workingDirectory)],
  };
  const pending = new Map<string, Span | undefined>([[first.path, undefined]]);
  for (const path of companionsOf(first))
    if (isProjectFile(model.configuration.files, path)) pending.set(path, undefined);
  pending.forEach((directive, path) => {
    const isLeaf = directive && INCLUDE_SYNTAX[language].isFlat;
    if (!isLeaf && !modules.has(path)) modules.set(path, readModule(model, path, language));
    const module = isLeaf ? undefined : modules.get(path);
    if (wanted === "found" && (path !== first.path || first.role === "module") && module?.hasCode !== false)
      pulled.push({ path, first, directive });
    if (!module) return;
    spend(module.requests.length / PER_COMMAND.elements);
    beside[0] = module.folder;
    for (const folder of module.addedFolders) if (!search.includes(folder)) search.push(folder);
    for (const request of module.requests) {
      const place = placeOf(request, folders);
      if (place !== undefined && !pending.has(place)) pending.set(place, request.directive);
      const missed = place === undefined && wanted === "absent" ? firstPlaceOf(request, folders) : undefined;
      if (missed !== undefined && !hasHole(missed)) pulled.push({ path: missed, first, directive: request.directive });
    }
  });
  return wanted === "found" ? [...pulled, ...dataOf(model, first).filter(({ path }) => !pending.has(path))] : pulled;
}

/** The files that a script opens by names of its own. One that the command names too is judged as that word. */
function dataOf({ configuration: { files } }: Model, first: FirstFile): PulledFile[] {
  const content = first.role === "script" ? files.read(first.path) : undefined;
  if (content?.status !== "read") return [];
  const words = first.invocation?.words.map(({ value }) => value) ?? [];
  const found = new Map<string, PulledFile>();
  for (const { name, isBeside, start, end } of filesReadBy(first.path, content, words)) {
    const path = resolve(isBeside ? parentOf(first.path) : first.workingDirectory, name);
    if (isProjectFile(files, path) && !words.some((word) => resolve(first.workingDirectory, word) === path))
      found.set(path, { path, first, directive: { file: new LazyFile(first.path, content), start, end } });
  }
  return [...found.values()];
}

function placeOf({ bases, spellings }: Request, folders: Record<Base, readonly Folder[]>): string | undefined {
  for (const base of bases) {
    for (const folder of folders[base]) {
      for (const spelling of spellings) {
        const place = folder.find(spelling);
        if (place) return place;
      }
    }
  }
  return undefined;
}

function firstPlaceOf(
  { bases, spellings: [spelling] }: Request,
  folders: Record<Base, readonly Folder[]>,
): string | undefined {
  const base = bases.find((each) => folders[each].length > 0);
  const folder = base && folders[base][0];
  if (!folder || !spelling) return undefined;
  return spelling.entry === undefined ? resolve(folder.path, spelling.name) : `${folder.path}/${spelling.name}`;
}

/** Follows the includes of a file, and theirs. The lists are not kept: together they can be far larger than the project. */
export function pullsFrom(model: Model, first: FirstFile): Pulls {
  return {
    get found() {
      return walk(model, first, "found");
    },
    get absent() {
      return walk(model, first, "absent");
    },
  };
}

export const pullsOfStep = answeredPer((model, step: Step): readonly Pulls[] =>
  firstFilesOf(model, effectsOf(model, step)).map((first) => pullsFrom(model, first)),
);
