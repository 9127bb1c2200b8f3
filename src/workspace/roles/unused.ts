import { quote } from "../../core/display.js";
import { lazy } from "../../core/lazy.js";
import { moduleNameOf, nameOf, parentOf } from "../../core/paths.js";
import type { ListFile } from "../../parser/syntax.js";
import { codeHas } from "../../parser/words.js";

const TEST_FOLDER =
  /\/(?:(?:auto|unit)?tests?|test[-_]?(?:data|files|suite|cases)|fixtures?|examples?|samples?)\/.*\//i;
const FIND_MODULE = /^Find(\w[\w+-]*)\.cmake$/;
const ADDS_FOLDER = /subdir/;
const DEFINES = /^(?:function|macro)$/;
const BUILDS = /^(?:add_(?:library|executable)|externalproject_add|target_\w+)$/;
const RETIRED_FOLDER =
  /\/[._]*(?:attic|(?:\w+[-_.])?old|obsolete|deprecated|unused|archived|backups?|trash|graveyard)\//i;
/** Files for other projects: to start new ones from, or to replace theirs. The last word of a name says what it holds. */
const PATTERN_FOLDER = /\/(?:[^/]*(?:template|skeleton|scaffold(?:ing)?|boilerplate)s?[_\d]*|patch(?:es)?)\//i;

/** The folder around a path whose name says that it holds what the project does not build, or no longer. */
export function retiredFolderOf(path: string): string | undefined {
  const match = RETIRED_FOLDER.exec(path) ?? PATTERN_FOLDER.exec(path);
  return match ? path.slice(0, match.index + match[0].length - 1) : undefined;
}

/** The names by which a file's commands could mean a CMake file, without folder and extension. */
function fileStemsIn({ commands }: ListFile): string[] {
  return commands.flatMap(({ name, args }) =>
    args.flatMap(({ text }) => (name === "include" || text.endsWith(".cmake") ? moduleNameOf(text) : [])),
  );
}

/** Those of them by which a file is included, or sought with a pattern. */
function loadedStemsIn({ commands }: ListFile): string[] {
  return commands.flatMap(({ name, args }) =>
    args.flatMap(({ text }) => (name === "include" || /\*.*\.cmake$/.test(text) ? moduleNameOf(text) : [])),
  );
}

/** What a file's commands could mean as the name of a folder to add, references and all. */
function foldersAddedBy({ commands }: ListFile): string[] {
  return commands.flatMap(({ name, args }) =>
    ADDS_FOLDER.test(name) ? args.map(({ text }) => nameOf(text.replace(/\/+$/, ""))) : [],
  );
}

/** Which files and folders the text of the project names, whether or not that text ever runs. */
export class References {
  private readonly stems = lazy(() => new Set(this.files.flatMap(fileStemsIn)));
  /** The fixed parts of each stem that has a reference or a wildcard. */
  private readonly computedStems = lazy(() =>
    this.files
      .flatMap(loadedStemsIn)
      .map((stem) => stem.split(/\$\w*\{.*\}|\*/))
      .filter((parts) => parts.length > 1),
  );
  private readonly added = lazy(() => new Set(this.files.flatMap(foldersAddedBy)));
  private readonly addedByVariable = lazy(() => [...this.added()].filter((name) => name.includes("$")));
  private readonly words = lazy(
    () =>
      new Set(
        this.files.flatMap(({ commands }) => commands.flatMap(({ args }) => args.map(({ text }) => nameOf(text)))),
      ),
  );

  constructor(
    private readonly files: readonly ListFile[],
    private readonly hasRun: (path: string) => boolean,
  ) {}

  couldAdd(folder: string): boolean {
    const name = nameOf(folder);
    return this.added().has(name) || (this.addedByVariable().length > 0 && this.words().has(name));
  }

  /** Why nobody reaches a module that has not run, if that is plain. Users may include any other. */
  whyUnused(module: ListFile): string | undefined {
    const { path } = module.source;
    const sought = FIND_MODULE.exec(nameOf(path))?.[1];
    if (sought !== undefined && !this.isSought(module, sought))
      return `No other file looks for the package ${quote(sought)}.`;
    if (TEST_FOLDER.test(path) && !this.stems().has(moduleNameOf(path)))
      return "No code names it, so it is taken for the data of a test or an example.";
    return (module.problem || this.isPartOfBuild(module)) && sought === undefined && this.isForgotten(module)
      ? "No code names it, unlike the modules beside it."
      : undefined;
  }

  /** Whether another file's code holds the package's name as a word, or the module's own. */
  private isSought(module: ListFile, name: string): boolean {
    const word = new RegExp(`\\b(?:Find)?${name.replaceAll("+", "\\+")}(?!\\w)`, "i");
    return this.files.some((file) => file !== module && codeHas(file.source, word));
  }

  /** It builds fixed targets, so it is no module for users, and no computed name or pattern leads to it. */
  private isPartOfBuild({ source, commands }: ListFile): boolean {
    if (commands.some(({ name }) => DEFINES.test(name)) || !commands.some(({ name }) => BUILDS.test(name)))
      return false;
    const name = moduleNameOf(source.path);
    return !this.computedStems().some((parts) => parts.every((part) => name.includes(part)));
  }

  /** Other modules beside it run, and no code names this one. */
  private isForgotten({ source }: ListFile): boolean {
    const stem = moduleNameOf(source.path);
    const isSibling = ({ source: { path } }: ListFile): boolean =>
      path.endsWith(".cmake") && parentOf(path) === parentOf(source.path) && this.hasRun(path);
    const namesIt = ({ commands }: ListFile): boolean =>
      commands.some(({ args }) => args.some(({ text }) => text.includes(stem)));
    return this.files.some(isSibling) && !this.files.some((file) => file.source !== source && namesIt(file));
  }
}
