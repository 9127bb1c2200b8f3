import { toBytes } from "../core/bytes.js";
import type { FileSystem } from "../core/file-system.js";
import { isWithin, normalize, parentOf, SOURCE_ROOT } from "../core/paths.js";
import { Disk } from "./disk.js";
import { Mount, withSlashes } from "./mount.js";

/** A folder outside the boundary that a flag of the user's leads to. */
export interface OtherFolder {
  /** The machine's path. */
  readonly native: string;
  /** Where the analysis sees it. */
  readonly path: string;
  /** Which of the paths below it may be looked at. */
  shows(path: string): boolean;
}

/** Installed files name each other by their real paths, so the analysis sees such a folder where it is. */
export function pathOutside(native: string): string {
  return normalize(toBytes(withSlashes(native)));
}

export function wholeFolder(native: string): OtherFolder {
  return { native, path: pathOutside(native), shows: () => true };
}

/** A folder with only its own CMake files. */
export function cmakeFilesOf(native: string, others: ReadonlySet<string>): OtherFolder {
  const path = pathOutside(native);
  const shows = (each: string): boolean =>
    each === path || others.has(each) || (parentOf(each) === path && each.endsWith(".cmake"));
  return { native, path, shows };
}

/** The project's files, and beside them those of other folders. All else stays unknown. */
export function withOtherFolders(files: FileSystem, folders: readonly OtherFolder[]): FileSystem {
  if (folders.length === 0) return files;
  const disks = new Map<OtherFolder, Disk>();
  const ask = <Answer>(path: string, question: (disk: FileSystem, path: string) => Answer): Answer => {
    const folder = isWithin(path, SOURCE_ROOT)
      ? undefined
      : folders.find((each) => isWithin(path, each.path) && each.shows(path));
    if (!folder) return question(files, path);
    const disk = disks.get(folder) ?? new Disk(new Mount(folder.native));
    disks.set(folder, disk);
    return question(disk, normalize(`${SOURCE_ROOT}/${path.slice(folder.path.length)}`));
  };
  return {
    kind: (path) => ask(path, (disk, inner) => disk.kind(inner)),
    list: (path) => ask(path, (disk, inner) => disk.list(inner)),
    read: (path) => ask(path, (disk, inner) => disk.read(inner)),
    isLink: (path) => ask(path, (disk, inner) => disk.isLink(inner)),
  };
}
