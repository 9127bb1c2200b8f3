import { parentOf } from "../../core/paths.js";
import type { Mount } from "./mount.js";
import { isPresent, isWritable, readRegularFile, resolveLinksInBytes } from "./reading.js";

/** Why a project file, which held `text` when it was read, must be left alone. */
export function whyNotReplace(mount: Mount, path: string, text: string): string | undefined {
  const native = mount.toBuffer(path);
  const now = readRegularFile(native);
  if (now.status !== "read" || now.text !== text) return "it has changed since it was read";
  try {
    if (mount.bytesToVirtual(resolveLinksInBytes(native)) !== path) return "it has changed since it was read";
    return isWritable(native) ? undefined : "it is read-only";
  } catch {
    return "it is read-only";
  }
}

/** Why a new project file must not be written. */
export function whyNotCreate(mount: Mount, path: string): string | undefined {
  try {
    if (isPresent(mount.toBuffer(path))) return "it exists already";
    const folder = resolveLinksInBytes(mount.toBuffer(parentOf(path)));
    return mount.bytesToVirtual(folder) === parentOf(path) ? undefined : "its folder is a link";
  } catch {
    return "its folder cannot be read";
  }
}
