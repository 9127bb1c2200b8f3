import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { InputError } from "../core/input-error.js";
import type { Mount } from "./mount.js";
import { readRegularFile, whatIsSpecial } from "./read-file.js";
import { reasonOf } from "./system-errors.js";

/** A reader sees the old content or the new, never a part. The mode stays, and so does a link that leads there. */
export function replaceFile(path: Buffer | string, content: Buffer | string, name: string): void {
  let temporary: Buffer | undefined;
  try {
    const old = statSync(path, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error(whatIsSpecial(old));
    const real = old ? realpathSync.native(path, "buffer") : Buffer.from(path);
    const beside = Buffer.concat([real, Buffer.from(`.${process.pid}.tmp`)]);
    const descriptor = openSync(beside, "wx");
    temporary = beside;
    fill(descriptor, content, old);
    renameSync(beside, real);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    throw new InputError(`cannot write '${name}': ${reasonOf(error)}`);
  }
}

function fill(descriptor: number, content: Buffer | string, old: Stats | undefined): void {
  try {
    if (old && process.getuid?.() === 0) fchownSync(descriptor, old.uid, old.gid);
    if (old) fchmodSync(descriptor, old.mode & 0o7777);
    writeFileSync(descriptor, content);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Not by renaming, since the user may name a pipe or a device. */
export function writeReport(path: string, text: string, name: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new InputError(`cannot write '${name}': ${reasonOf(error)}`);
  }
}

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
