import { accessSync, constants, lstatSync, realpathSync, statSync } from "node:fs";
import { parentOf } from "../../core/paths.js";
import type { Mount } from "./mount.js";
import { readRegularFile } from "./read-file.js";

/** Why a project file, which held `text` when it was read, must be left alone. */
export function whyNotReplace(mount: Mount, path: string, text: string): string | undefined {
  const native = mount.toBuffer(path);
  const now = readRegularFile(native);
  if (now.status !== "read" || now.text !== text) return "it has changed since it was read";
  try {
    if (mount.bytesToVirtual(realpathSync.native(native, "buffer")) !== path) return "it has changed since it was read";
    accessSync(native, constants.W_OK);
    // The superuser may write anything, but a file without write bits is still meant to stay as it is.
    return statSync(native).mode & 0o222 ? undefined : "it is read-only";
  } catch {
    return "it is read-only";
  }
}

/** Why a new project file must not be written. */
export function whyNotCreate(mount: Mount, path: string): string | undefined {
  try {
    if (lstatSync(mount.toBuffer(path), { throwIfNoEntry: false })) return "it exists already";
    const folder = realpathSync.native(mount.toBuffer(parentOf(path)), "buffer");
    return mount.bytesToVirtual(folder) === parentOf(path) ? undefined : "its folder is a link";
  } catch {
    return "its folder cannot be read";
  }
}
