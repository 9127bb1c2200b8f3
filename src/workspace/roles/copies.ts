import { quote } from "../../core/display.js";
import type { FileSystem } from "../../core/file-system.js";
import { moduleNameOf, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { type Role, THIRD_PARTY_FOLDER, VENDOR_FOLDER } from "../../core/roles.js";
import { isStandardModule } from "../../knowledge/cmake-names.js";
import type { ListFile } from "../../parser/syntax.js";

const VENDORED_MODULE = new RegExp(`${VENDOR_FOLDER.source}.+/.+\\.cmake$`, "i");
/** Where a project keeps copies, but just as often parts of its own. A folder of its own may wrap each copy. */
const SHARED_FOLDER =
  /\/(?:(?:ext(?:ernal)?[-_]?)?lib(?:s|raries)?|ext|contrib|bundled)\/[^/]+(?:\/(?:src|source|upstream))?$/i;
const NAMED_FOR_RELEASE = /[a-z]\d*[-_]v?\d+(?:[._]\d+)+[a-z]?$/i;
const LICENCE = /^(?:licen[cs]e|copying)/i;
const PAPERS = /^(?:authors|changelog|changes|news|notice|copyright|version|configure|\.git)/i;
/** What only the top of a repository has use for. Pages of a manual may have the same names, but not in capitals. */
const REPOSITORY_FILE =
  /^(?:\.github|\.gitlab-ci\.yml|\.travis\.yml|\.circleci|\.?appveyor\.yml|(?:CONTRIBUTING|SECURITY|CODE_OF_CONDUCT)\.\w+)$/;
const LICENCE_TERMS = ["Redistribution and use", "Permission is hereby granted", "Distributed under the"];
const CMAKE_LICENCE = /^# Distributed under the OSI-approved BSD/m;
const CMAKE_MODULES = /\/share\/cmake(?:-[\d.]+)?\/(?:Modules|Templates)\//;

function copy(reason: string): Role {
  return { kind: "copy", reason };
}

function licencesIn(files: FileSystem, folder: string): string[] {
  return files.list(folder).flatMap((name) => {
    const content = LICENCE.test(name) ? files.read(`${folder}/${name}`) : undefined;
    return content?.status === "read" ? content.text : [];
  });
}

interface ListFolder {
  readonly path: string;
  readonly callsProject: boolean;
  /** It lies below another CMakeLists.txt. */
  readonly isNested: boolean;
}

function hasOtherLicence(files: FileSystem, folder: string): boolean {
  const own = licencesIn(files, SOURCE_ROOT);
  return licencesIn(files, folder).some((text) => !own.includes(text));
}

/** A copy need not be built with CMake at all. Without a project(), it takes another licence and a second sign. */
export function plainCopyIn(files: FileSystem, path: string): Role | undefined {
  const names = files.list(path);
  if (!names.some((name) => LICENCE.test(name))) return undefined;
  const looksApart =
    NAMED_FOR_RELEASE.test(path) ||
    VENDOR_FOLDER.test(parentOf(path)) ||
    names.some((name) => REPOSITORY_FILE.test(name));
  return looksApart && hasOtherLicence(files, path)
    ? copy(`${quote(path)} has another licence than the repository, and the name or the files of a project of its own.`)
    : undefined;
}

/** The role of a folder with a CMakeLists.txt, if it holds a copy of another project. */
export function copyIn(files: FileSystem, { path, callsProject, isNested }: ListFolder): Role | undefined {
  const names = files.list(path);
  const isLicensed = names.some((name) => LICENCE.test(name));
  const folder = quote(path);
  // A copy may have lost its project() to its host's build, but it keeps its licence.
  if (isLicensed && VENDOR_FOLDER.test(parentOf(path)))
    return copy(`${folder} has a licence of its own, in a folder for other projects.`);
  if (isLicensed && isNested && callsProject && names.some((name) => REPOSITORY_FILE.test(name)))
    return copy(`${folder} has the licence and the contributors' files of a repository of its own.`);
  if (!callsProject) return isNested ? plainCopyIn(files, path) : undefined;
  if (VENDOR_FOLDER.test(path)) {
    const role = copy(`${folder} has a project() of its own, in a folder for other projects.`);
    const isSure = isLicensed || THIRD_PARTY_FOLDER.test(path) || names.some((name) => PAPERS.test(name));
    return isSure ? role : { ...role, isGuess: true };
  }
  if (!isLicensed || !isNested || !(SHARED_FOLDER.test(path) || NAMED_FOR_RELEASE.test(path))) return undefined;
  return hasOtherLicence(files, path)
    ? copy(`${folder} has a project() and another licence than the repository.`)
    : undefined;
}

/**
 * The same for a single file that the project does not run. `path` starts below the folder that the user named, and `top` is the
 * text of the outermost CMakeLists.txt above the file.
 */
export function copiedFile({ source: { text }, commands }: ListFile, path: string, top?: string): Role | undefined {
  if (CMAKE_MODULES.test(path)) return copy("It belongs to an installation of CMake.");
  if (VENDORED_MODULE.test(path)) return copy("It is a module that nothing runs, in a folder for other projects.");
  const head = text.slice(0, commands[0]?.start ?? 0);
  const isForeign = top !== undefined && LICENCE_TERMS.some((terms) => head.includes(terms) && !top.includes(terms));
  return isForeign ? copy("It states licence terms that the project's top file does not.") : undefined;
}

/** One of CMake's own modules, which a project carries for older releases and runs. */
export function isBorrowedFromCMake({ source: { path, text } }: ListFile): boolean {
  return isStandardModule(moduleNameOf(path)) && CMAKE_LICENCE.test(text);
}
