import { toBytes } from "../../core/bytes.js";
import type { FileContent, FileSystem } from "../../core/file-system.js";
import { isWithin, normalize, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { Disk } from "./disk.js";
import { Mount, withSlashes } from "./mount.js";

/** A folder outside the boundary that a flag of the user's leads to. */
export interface OtherFolder {
  /** The machine's path. */
  readonly native: string;
  /** Where the analysis sees it. */
  readonly path: string;
  /** Which of the paths below it may be looked at. */
  readonly shows: (path: string) => boolean;
  /** Whether the text of a file is kept from the analysis, by its path with links resolved. */
  readonly withholds?: (path: string) => boolean;
  /** If given, any file may be read, though not shown, and its text passes through this. */
  readonly rewrite?: (text: string) => string;
}

/** Installed files name each other by their real paths, so the analysis sees such a folder where it is. */
export function pathOutside(native: string): string {
  return normalize(toBytes(withSlashes(native)));
}

/** Also a template of such code, which a package's commands fill in and run. */
export function isCMakeCode(path: string): boolean {
  return /(?:\/CMakeLists\.txt|\.cmake)(?:\.in)?$/.test(path);
}

export function wholeFolder(native: string): OtherFolder {
  return { native, path: pathOutside(native), shows: () => true };
}

/** A folder with only its own CMake files. */
export function cmakeFilesOf(native: string, others: ReadonlySet<string>): OtherFolder {
  const path = pathOutside(native);
  const shows = (each: string): boolean =>
    each === path || others.has(each) || (parentOf(each) === path && each.endsWith(".cmake"));
  return { native, path, shows, withholds: (each) => !isCMakeCode(each) };
}

/** The project's files, and beside them those of other folders. All else stays unknown. */
export function withOtherFolders(files: FileSystem, folders: readonly OtherFolder[]): FileSystem {
  if (folders.length === 0) return files;
  const disks = new Map<OtherFolder, Disk>();
  const diskOf = (folder: OtherFolder): Disk => {
    const known = disks.get(folder);
    if (known) return known;
    const disk = new Disk(new Mount(folder.native));
    disk.withholds = (real) => folder.withholds?.(normalize(folder.path + real.slice(SOURCE_ROOT.length))) ?? false;
    disks.set(folder, disk);
    return disk;
  };
  const onDisk = (folder: OtherFolder, path: string): string =>
    normalize(`${SOURCE_ROOT}/${path.slice(folder.path.length)}`);
  const holders = (path: string): OtherFolder[] =>
    isWithin(path, SOURCE_ROOT) ? [] : folders.filter((folder) => isWithin(path, folder.path));
  const ask = <Answer>(path: string, question: (disk: FileSystem, path: string) => Answer): Answer => {
    const folder = holders(path).find(({ shows }) => shows(path));
    return folder ? question(diskOf(folder), onDisk(folder, path)) : question(files, path);
  };
  const rewritten = new Map<string, FileContent>();
  const read = (path: string): FileContent => {
    const folder = holders(path).find(({ rewrite }) => rewrite);
    if (!folder?.rewrite) return ask(path, (disk, inner) => disk.read(inner));
    const known = rewritten.get(path);
    if (known) return known;
    const content = diskOf(folder).read(onDisk(folder, path));
    if (content.status !== "read") return folder.shows(path) ? content : { status: "unknown" };
    const result = { status: "read", text: folder.rewrite(content.text) } as const;
    if (path.endsWith(".cmake")) rewritten.set(path, result);
    return result;
  };
  return {
    kind: (path) => ask(path, (disk, inner) => disk.kind(inner)),
    list: (path) => ask(path, (disk, inner) => disk.list(inner)),
    read,
    isLink: (path) => ask(path, (disk, inner) => disk.isLink(inner)),
  };
}
