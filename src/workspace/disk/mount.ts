import path, { type PlatformPath } from "node:path";
import { toBytes } from "../../core/bytes.js";
import { SOURCE_ROOT } from "../../core/paths.js";

/** The one place where the machine's paths become the analysis's paths, and back. */
export class Mount {
  constructor(
    /** The folder that the analysis sees as SOURCE_ROOT. */
    readonly root: string,
    private readonly paths: PlatformPath = path,
  ) {}

  /** Nothing for a path outside the root. */
  toVirtual(native: string): string | undefined {
    const way = wayDown(this.root, native, this.paths);
    if (way === undefined) return undefined;
    return way === "" ? SOURCE_ROOT : `${SOURCE_ROOT}/${toBytes(way)}`;
  }

  /** The same from the bytes of a path, which need not be UTF-8. */
  bytesToVirtual(native: Buffer): string | undefined {
    const way = wayDown(toBytes(this.root), native.toString("latin1"), this.paths);
    if (way === undefined) return undefined;
    return way === "" ? SOURCE_ROOT : `${SOURCE_ROOT}/${way}`;
  }

  /** For system calls, since a name need not be UTF-8. */
  toBuffer(virtual: string): Buffer {
    return Buffer.from(this.nativeBytes(virtual), "latin1");
  }

  private nativeBytes(virtual: string): string {
    // A virtual path is normalized already.
    if (this.paths.sep === "/" && this.root !== "/") return toBytes(this.root) + virtual.slice(SOURCE_ROOT.length);
    return this.paths.join(toBytes(this.root), virtual.slice(SOURCE_ROOT.length + 1));
  }
}

/** The way from a folder down to a path, with `/`. Nothing if the path is not in the folder. */
export function wayDown(folder: string, native: string, paths: PlatformPath = path): string | undefined {
  const way = paths.relative(folder, native);
  const parts = way.split(paths.sep);
  return parts[0] === ".." || paths.isAbsolute(way) ? undefined : parts.join("/");
}

/** A folder and those above it, innermost first. */
export function* foldersUpFrom(start: string, paths: PlatformPath = path): Generator<string> {
  for (let folder = start; ; folder = paths.dirname(folder)) {
    yield folder;
    if (paths.dirname(folder) === folder) return;
  }
}

/** Nothing if they are on different drives. */
export function commonFolder(folders: readonly string[], paths: PlatformPath = path): string | undefined {
  return [...foldersUpFrom(folders[0] ?? "", paths)].find((above) =>
    folders.every((folder) => wayDown(above, folder, paths) !== undefined),
  );
}

/** A path or pattern from the user, with `/`. Elsewhere than on Windows a backslash is part of a name, or an escape. */
export function withSlashes(written: string): string {
  return process.platform === "win32" ? written.replaceAll("\\", "/") : written;
}
