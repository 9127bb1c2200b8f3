import { dirname, resolve } from "node:path";
import { toBytes } from "../../core/bytes.js";
import type { FileSystem } from "../../core/file-system.js";
import { InputError } from "../../core/input-error.js";
import { isWithin, parentOf, SOURCE_ROOT } from "../../core/paths.js";
import { TOOLCHAIN_FILE } from "../../model/setups.js";
import { Disk } from "../disk/disk.js";
import { Mount, withSlashes } from "../disk/mount.js";
import { isPresent, resolveLinks } from "../disk/reading.js";
import { readText } from "../disk/text-files.js";
import type { LintOptions } from "./request.js";

/** A toolchain file that a flag or an option names. */
export interface NamedToolchain {
  readonly path: string;
  /** Adds what must be read outside the boundary for its sake. */
  widen(files: FileSystem): FileSystem;
}

/** The file, and the CMake files beside and below it, under their own paths. Nothing else there is known. */
function withFilesBeside(native: string, path: string, files: FileSystem): FileSystem {
  const [folder, disk] = [parentOf(path), new Disk(new Mount(dirname(native)))];
  const onDisk = (other: string): string | undefined => {
    const isCode = other === path || (other.endsWith(".cmake") && isWithin(other, folder));
    return isCode && files.kind(other) === "unknown" ? SOURCE_ROOT + other.slice(folder.length) : undefined;
  };
  return {
    kind: (other) => (onDisk(other) === undefined ? files.kind(other) : disk.kind(onDisk(other) ?? other)),
    read: (other) => (onDisk(other) === undefined ? files.read(other) : disk.read(onDisk(other) ?? other)),
    list: (other) => files.list(other),
    isLink: (other) => files.isLink(other),
  };
}

/**
 * A relative name is looked for in `folders`, in turn. `-D` may name a file that only the build machine has, and is then
 * left as it is.
 */
export function namedToolchain(
  options: LintOptions,
  folders: readonly string[],
  files: FileSystem,
  mount: Mount,
): NamedToolchain | undefined {
  const written = options.toolchain ?? String(options.variables?.[TOOLCHAIN_FILE] ?? "");
  if (options.toolchain === "") throw new InputError("the name of the toolchain file is empty");
  const found = folders.map((folder) => resolve(folder, written)).find(isPresent);
  if (options.toolchain === undefined && (written === "" || found === undefined)) return undefined;
  if (found === undefined) throw new InputError(`there is no toolchain file '${written}'`);
  // It tells why a folder, a pipe or a dangling link will not do.
  readText(found, written);
  const native = resolveLinks(found);
  const inside = mount.toVirtual(native);
  if (inside !== undefined && files.kind(inside) === "file") return { path: inside, widen: (same) => same };
  const path = toBytes(withSlashes(native));
  return { path, widen: (inner) => withFilesBeside(native, path, inner) };
}
