import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { fromBytes, toBytes } from "../../core/bytes.js";
import { InputError } from "../../core/input-error.js";
import { SOURCE_ROOT } from "../../core/paths.js";
import { workTreeAround } from "./boundary.js";
import { gitFolderOf } from "./git-folder.js";
import { foldersUpFrom, wayDown } from "./mount.js";
import { ownKindAt, resolveLinks, targetOfLink } from "./reading.js";
import { Repository } from "./repository.js";

const MOST_LINKS = 40;
/** As Windows and macOS would also take it: in any letter case, with dots or a stream after it, or by its short name. */
const GIT_FOLDER = /^(?:\.git|git~1)[. ]*(?::.*)?$/i;

/** Where a write to a path would go, even if nothing is there yet. */
interface Landing {
  readonly path: string;
  /** The links that lead there, each by its own real path. */
  readonly links: readonly string[];
}

function isLink(path: string): boolean {
  try {
    return ownKindAt(path).isSymbolicLink();
  } catch {
    return false;
  }
}

function asOnDisk(path: string): string {
  try {
    return resolveLinks(path);
  } catch {
    return path;
  }
}

export function landingOf(start: string): Landing {
  const links: string[] = [];
  const follow = (path: string): string => {
    if (dirname(path) === path) return path;
    const own = join(follow(dirname(path)), basename(path));
    if (!isLink(own)) return asOnDisk(own);
    if (links.push(own) > MOST_LINKS) return own;
    const target = fromBytes(targetOfLink(own));
    // It is not normalized, since `..` after a link leads up from that link's target.
    return follow(isAbsolute(target) ? target : `${dirname(own)}${sep}${target}`);
  };
  return { path: follow(start), links };
}

/** Whether a real path lies in a folder that git keeps for itself. */
export function isInGitFolder(path: string): boolean {
  const top = workTreeAround(dirname(path));
  if (top !== undefined && wayDown(asOnDisk(gitFolderOf(top)), path) !== undefined) return true;
  return [...foldersUpFrom(path)].some((part) => GIT_FOLDER.test(basename(part).replace(/\p{Cf}/gu, "")));
}

/** Whether git tracks what is at a real path. Nothing outside a work tree, or if git gives no answer. */
export function isTrackedAt(path: string): boolean | undefined {
  const top = workTreeAround(dirname(path));
  if (top === undefined) return undefined;
  const tracked = new Repository(SOURCE_ROOT, top).tracks(`${SOURCE_ROOT}/${toBytes(wayDown(top, path) ?? "")}`);
  return tracked && tracked !== "nothing";
}

/** A file that the project names, and not the user, must not lead anywhere else. */
export function checkInside(folder: string, path: string, name: string): void {
  const real = landingOf(path).path;
  if (wayDown(folder, real) === undefined) throw new InputError(`cannot use '${name}': it leads out of the project`);
  if (isInGitFolder(real)) throw new InputError(`cannot use '${name}': it leads into git's own folder`);
}
