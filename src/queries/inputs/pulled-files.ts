import { spend } from "../../core/effort.js";
import { hasHole } from "../../core/holes.js";
import { isInSourceOrBuildTree, parentOf, resolve } from "../../core/paths.js";
import { LazyFile, type Span } from "../../core/source.js";
import { type Base, INCLUDE_SYNTAX } from "../../knowledge/include-languages.js";
import { answeredPer } from "../../model/answers.js";
import type { Model } from "../../model/model.js";
import type { Step } from "../../model/targets.js";
import { effectsOf } from "../commands/index.js";
import { companionsOf, type FirstFile, firstFilesOf } from "./first-files.js";
import { scanIncludes } from "./scanner.js";

/** In plain commands, for one name. */
const COST_OF_SEEKING = 8;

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

/** Follows the includes of a file, and theirs. */
export function pullsFrom({ configuration: { files } }: Model, first: FirstFile): Pulls {
  const { language, workingDirectory } = first;
  const [found, absent]: [PulledFile[], PulledFile[]] = [[], []];
  const searchPath = [...first.searchPath];
  const isFile = (path: string): boolean => isInSourceOrBuildTree(path) && files.kind(path) === "file";
  const pending = new Map<string, Span | undefined>([[first.path, undefined]]);
  for (const path of companionsOf(first).filter(isFile)) pending.set(path, undefined);
  for (const [path, directive] of pending) {
    const isLeaf = directive && INCLUDE_SYNTAX[language].isFlat;
    const content = isLeaf ? undefined : files.read(path);
    const scan = content?.status === "read" ? scanIncludes(content, language) : undefined;
    if ((path !== first.path || first.role === "module") && scan?.hasCode !== false)
      found.push({ path, first, directive });
    if (!scan || content?.status !== "read") continue;
    searchPath.push(...scan.addedFolders.map((folder) => resolve(parentOf(path), folder)));
    const foldersAt = (base: Base): readonly string[] =>
      base === "search"
        ? searchPath
        : [{ beside: parentOf(path), first: first.folder, working: workingDirectory }[base]];
    const file = new LazyFile(path, content);
    for (const { names, start, end } of scan.directives) {
      const span = { file, start, end };
      for (const { files: sought, bases } of names) {
        for (const spellings of sought) {
          spend(COST_OF_SEEKING);
          const places = bases.flatMap(foldersAt).flatMap((folder) => spellings.map((name) => resolve(folder, name)));
          const place = places.find(isFile);
          if (place !== undefined && !pending.has(place)) pending.set(place, span);
          else if (place === undefined && places[0] && !hasHole(places[0]))
            absent.push({ path: places[0], first, directive: span });
        }
      }
    }
  }
  return { found, absent };
}

/** A project's rules often run one script with one search path, so they share the walk. */
const walks = answeredPer((_model, _key: string): { pulls?: Pulls } => ({}));

export const pullsOfStep = answeredPer((model, step: Step): readonly Pulls[] =>
  firstFilesOf(model, effectsOf(model, step)).map((first) => {
    const { path, role, language, searchPath, workingDirectory } = first;
    const walk = walks(model, [path, role, language, workingDirectory, ...searchPath].join("\0"));
    if (!walk.pulls) {
      walk.pulls = pullsFrom(model, first);
      return walk.pulls;
    }
    const own = (pulled: PulledFile): PulledFile => ({ ...pulled, first });
    return { found: walk.pulls.found.map(own), absent: walk.pulls.absent.map(own) };
  }),
);
