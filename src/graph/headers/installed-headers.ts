import { hasHole } from "../../core/holes.js";
import { foldersUpFrom, isAbsolute, isInSourceOrBuildTree, normalize, parentOf } from "../../core/paths.js";
import type { Span } from "../../core/source.js";
import { SYSTEM_HEADERS } from "../../knowledge/system-headers.js";
import { answeredOnce } from "../../model/answers.js";
import type { Argument } from "../../model/call.js";
import type { InstalledFile } from "../../model/installation.js";
import type { Model } from "../../model/model.js";
import type { Target } from "../../model/targets.js";
import {
  exportedItems,
  installedExportOf,
  installTreeOf,
  packagesOf,
  useOf,
  usersFoldersOf,
} from "../../queries/install/index.js";
import { includePathOf } from "./compile-settings.js";
import { scannedFile } from "./header-search.js";
import { isSwitchedOn } from "./include-conditions.js";
import { isHeader } from "./includes.js";

export interface InstalledHeader extends InstalledFile {
  readonly source: string;
  /** The exported library whose users get it. */
  readonly target: Target;
}

/** The include directories that a target hands on inside the build. */
export function buildFoldersOf({ properties }: Target): Argument[] {
  const items = exportedItems(properties.get("INTERFACE_INCLUDE_DIRECTORIES"), false);
  return items.filter(({ value }) => isInSourceOrBuildTree(value));
}

/**
 * A header belongs to the library that it is installed with, or else to the one that hands on the nearest folder, or
 * else to one of the directory that installs it.
 */
export const installedHeadersOf = answeredOnce((model: Model): readonly InstalledHeader[] => {
  const exported = installedExportOf(model);
  if (exported.size === 0) return [];
  const owners = new Map<string, Target>();
  for (const target of [...exported.keys()].filter(({ type }) => type !== "EXECUTABLE").reverse())
    for (const { value } of buildFoldersOf(target)) owners.set(normalize(value), target);
  const ownerOf = (folder: string): Target | undefined => {
    const nearest = foldersUpFrom(folder).find((each) => owners.has(each));
    return nearest === undefined ? undefined : owners.get(nearest);
  };
  const libraries = model.configuration.targets.filter(
    ({ type, isImported }) => !isImported && /^(?:STATIC|SHARED)/.test(type),
  );
  // Where the only libraries are not exported, the headers that a directory installs are theirs.
  const unexported = new Set(libraries.map(({ directory }) => directory));
  for (const { directory } of exported.keys()) unexported.delete(directory);
  const byDirectory = new Map(libraries.filter((each) => exported.has(each)).map((each) => [each.directory, each]));
  const byFolder = new Map<string, Target | undefined>();
  return [...installTreeOf(model).values()].flatMap((file) => {
    const { source, path } = file;
    if (source === undefined || !isHeader(path) || hasHole(path) || isAbsolute(path)) return [];
    const folder = parentOf(source);
    if (!byFolder.has(folder)) byFolder.set(folder, ownerOf(folder));
    const target =
      file.target && exported.has(file.target)
        ? file.target
        : (byFolder.get(folder) ?? byDirectory.get(file.argument.call.directory));
    return target && (target === file.target || !unexported.has(file.argument.call.directory))
      ? [{ ...file, source, target }]
      : [];
  });
});

/** The paths that the package files give their users, in a variable or a property. */
export const foldersFromPackages = answeredOnce((model: Model): readonly string[] =>
  packagesOf(model).flatMap((found) => [...(useOf(model, found)?.paths ?? [])]),
);

/** An `#include` of an installed header that finds a header of the project in the build, and none once installed. */
export interface LostInclude {
  readonly header: InstalledHeader;
  readonly name: string;
  readonly directive: Span;
  /** What it finds in the build. */
  readonly meant: string;
  /** Where it looks once installed. */
  readonly tried: readonly string[];
}

/** Users link several targets of a package, and their compiler may search the prefix by itself. */
const anyUsersFolders = answeredOnce((model: Model): readonly string[] => {
  const given = [...installedExportOf(model).keys()].flatMap((target) => usersFoldersOf(model, target));
  return [...new Set(["include", ...given, ...foldersFromPackages(model)])];
});

export function* lostIncludesOf(model: Model, header: InstalledHeader): Generator<LostInclude> {
  const { file, directives, neighbours } = scannedFile(model, header.source) ?? {};
  if (!file || !directives) return;
  const tree = installTreeOf(model);
  const home = parentOf(header.path);
  for (const [at, line] of directives.includes.entries()) {
    const { name, isQuoted, start, end } = line;
    if (isQuoted && tree.has(`${home}/${name}`)) continue;
    const meant = neighbours?.[at] ?? includePathOf(model, header.target).search.find(name);
    if (meant === undefined || !isInSourceOrBuildTree(meant) || isAbsolute(name)) continue;
    const folders = [...(isQuoted ? [home] : []), ...anyUsersFolders(model)];
    if (folders.some((folder) => tree.has(normalize(`${folder}/${name}`))) || SYSTEM_HEADERS.includes(name)) continue;
    const user = { model, isCxx: !header.path.endsWith(".h") };
    if (isSwitchedOn(line, directives, user) !== "yes") continue;
    const tried = folders.map((folder) => normalize(`${folder}/${name}`));
    yield { header, name, directive: { file, start, end }, meant, tried };
  }
}
