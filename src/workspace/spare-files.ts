import { lazy } from "../core/lazy.js";
import { moduleNameOf, nameOf, parentOf } from "../core/paths.js";
import type { ArgumentNode, ListFile } from "../parser/syntax.js";
import { LIST_FILE } from "./discovery.js";

const TEST_FOLDER =
  /\/(?:(?:auto|unit)?tests?|test[-_]?(?:data|files|suite|cases)|fixtures?|examples?|samples?)\/.*\//i;
const FIND_MODULE = /^Find(\w[\w+-]*)\.cmake$/;
/** As in `config.h.cmake`. */
const NAMED_FOR_RESULT = /\.(?:in|ac|am|[ch]|[ch]pp|[ch]xx|pc|py|sh|bat|rc|txt|xml|json|spec|cfg|conf)\.cmake$/;
const TOOLCHAIN = /\bset\s*\(\s*CMAKE_(?:SYSTEM_NAME|C_COMPILER)\s/i;
const ADDS_FOLDER = /subdir/;
const RETIRED_FOLDER =
  /\/[._]*(?:attic|(?:\w+[-_.])?old|obsolete|deprecated|unused|archived|backups?|trash|graveyard)\//i;
/** Files for other projects: to start new ones from, or to replace theirs. */
const PATTERN_FOLDER = /\/(?:[^/]*(?:template|skeleton|scaffold|boilerplate)[^/]*|patch(?:es)?)\//i;
const PLACEHOLDER = /[%@{<[$]/;

/** The folder around a path whose name says that it holds what the project does not build, or no longer. */
export function shelvedFolderOf(path: string): string | undefined {
  const match = RETIRED_FOLDER.exec(path) ?? PATTERN_FOLDER.exec(path);
  return match ? path.slice(0, match.index + match[0].length - 1) : undefined;
}

/** Whether the name of its project is left for a wizard to fill in. */
export function isSkeleton({ commands }: ListFile): boolean {
  const name = commands.find((command) => command.name === "project")?.args[0]?.text ?? "";
  return PLACEHOLDER.test(name.replace(/\$(?:ENV|CACHE)?\{/g, ""));
}

/** The names by which a file's commands could mean a CMake file, without folder and extension. */
function fileStemsIn({ commands }: ListFile): string[] {
  return commands.flatMap(({ name, args }) =>
    args.flatMap(({ text }) => (name === "include" || text.endsWith(".cmake") ? moduleNameOf(text) : [])),
  );
}

/** What a file's commands could mean as the name of a folder to add, references and all. */
function foldersAddedBy({ commands }: ListFile): string[] {
  return commands.flatMap(({ name, args }) =>
    ADDS_FOLDER.test(name) ? args.map(({ text }) => nameOf(text.replace(/\/+$/, ""))) : [],
  );
}

/** Whether another file holds the package's name as a word, or the module's own. */
function isSought(files: readonly ListFile[], module: ListFile, name: string): boolean {
  const word = new RegExp(`\\b(?:Find)?${name.replaceAll("+", "\\+")}(?!\\w)`, "i");
  return files.some((file) => file !== module && word.test(file.source.text));
}

/** A module beside others that do run, which no command names. Were it in use, it would have been mended long ago. */
function isForgotten(files: readonly ListFile[], { source }: ListFile, hasRun: (path: string) => boolean): boolean {
  if (!source.path.endsWith(".cmake") || TOOLCHAIN.test(source.text)) return false;
  const stem = moduleNameOf(source.path);
  const isSibling = ({ source: { path } }: ListFile): boolean =>
    path.endsWith(".cmake") && parentOf(path) === parentOf(source.path) && hasRun(path);
  const namesIt = ({ commands }: ListFile): boolean =>
    commands.some(({ args }) => args.some(({ text }) => text.includes(stem)));
  return files.some(isSibling) && !files.some((file) => file.source !== source && namesIt(file));
}

/** Another build system may be what fills it in. */
function hasBlanks({ source, commands }: ListFile): boolean {
  const isBlank = ({ style, text }: ArgumentNode): boolean => style === "unquoted" && /^@\w+@/.test(text);
  return source.path.endsWith(".cmake") && source.text.includes("@") && commands.some(({ args }) => args.some(isBlank));
}

/** Whether it is a template, finds a package that nothing seeks, or does not parse because it is out of use. */
export function isSpareModule(
  files: readonly ListFile[],
  module: ListFile,
  hasRun: (path: string) => boolean,
): boolean {
  const name = nameOf(module.source.path);
  if (hasBlanks(module)) return true;
  const sought = FIND_MODULE.exec(name)?.[1];
  if (sought !== undefined) return !isSought(files, module, sought);
  return module.problem !== undefined && (NAMED_FOR_RESULT.test(name) || isForgotten(files, module, hasRun));
}

/** Makes a test for files that no code names: the inputs of tests, and folders that have dropped out of the build. */
export function spareFileTest(files: readonly ListFile[]): (path: string) => boolean {
  const stems = lazy(() => new Set(files.flatMap(fileStemsIn)));
  const added = lazy(() => new Set(files.flatMap(foldersAddedBy)));
  const addedByVariable = lazy(() => [...added()].filter((name) => name.includes("$")));
  const words = lazy(
    () =>
      new Set(files.flatMap(({ commands }) => commands.flatMap(({ args }) => args.map(({ text }) => nameOf(text))))),
  );
  return (path) => {
    if (nameOf(path) !== LIST_FILE) return TEST_FOLDER.test(path) && !stems().has(moduleNameOf(path));
    const folder = nameOf(parentOf(path));
    return !added().has(folder) && !(addedByVariable().length > 0 && words().has(folder));
  };
}
