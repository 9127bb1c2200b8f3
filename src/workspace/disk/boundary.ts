import { basename, dirname, join, resolve } from "node:path";
import { toBytes } from "../../core/bytes.js";
import { InputError } from "../../core/input-error.js";
import { foldersUpFrom } from "./mount.js";
import { entriesOf, exists, isPresent, kindAt, nameOfEntry, readRegularFile, resolveLinks } from "./reading.js";
import { codeOf, reasonOf } from "./system-errors.js";

/** A file or folder that the user named. All its paths are the machine's, with links resolved. */
export interface NamedPath {
  readonly path: string;
  /** Itself, or the folder that holds it. */
  readonly folder: string;
  /** Nothing outside it is read. */
  readonly boundary: string;
  readonly isInWorkTree: boolean;
}

export function locate(written: string, cwd: string): NamedPath {
  const absolute = resolve(cwd, written);
  try {
    const isFolder = kindAt(absolute).isDirectory();
    const folder = resolveLinks(isFolder ? absolute : dirname(absolute));
    const path = isFolder ? folder : join(folder, asListed(basename(absolute), entriesOf(folder).map(nameOfEntry)));
    const workTree = workTreeAround(folder);
    return { path, folder, boundary: workTree ?? projectAround(folder), isInWorkTree: workTree !== undefined };
  } catch (error) {
    const dangles = codeOf(error) === "ENOENT" && isPresent(absolute);
    throw new InputError(`cannot read '${written}': ${dangles ? "it is a link to nothing" : reasonOf(error)}`);
  }
}

/** Windows and macOS find a file by its name in any letter case, but the analysis knows only that of the listing. */
export function asListed(name: string, names: readonly string[]): string {
  const folded = (text: string): string => text.normalize().toLowerCase();
  return names.includes(name) ? name : (names.find((listed) => folded(listed) === folded(name)) ?? name);
}

export function workTreeAround(folder: string): string | undefined {
  return [...foldersUpFrom(folder)].find((above) => exists(join(above, ".git")));
}

/**
 * Without git nothing marks where a project ends, and a stray CMakeLists.txt in a home or temporary folder must not
 * swallow everything below it. So a folder above counts only if it seems to lead here.
 */
function projectAround(start: string): string {
  let [project, text, below] = [start, listFileIn(start), start];
  for (const above of foldersUpFrom(dirname(start))) {
    const outer = listFileIn(above);
    const needsParent = below === project && !/^[ \t]*project[ \t]*\(/im.test(text ?? "project(");
    if (outer !== undefined && (needsParent || mentions(outer, basename(below)))) [project, text] = [above, outer];
    below = above;
  }
  return project;
}

function listFileIn(folder: string): string | undefined {
  const path = join(folder, "CMakeLists.txt");
  const content = exists(path) ? readRegularFile(path) : undefined;
  return content?.status === "read" ? content.text : undefined;
}

function mentions(text: string, folderName: string): boolean {
  const name = toBytes(folderName).replace(/[^\w]/g, "\\$&");
  return new RegExp(`[\\s(/"]${name}[\\s)/"]`).test(text);
}
