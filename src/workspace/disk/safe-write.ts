import {
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../../core/input-error.js";
import { whatIsSpecial } from "./questions.js";
import { codeOf, reasonOf } from "./system-errors.js";

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** The folder is not ours to write, the owner is not ours to give, or the file is mounted on its own. */
const FORBIDS_SWAPPING = new Set(["EACCES", "EPERM", "EROFS", "EBUSY", "EXDEV"]);

interface NewContent {
  readonly path: Buffer | string;
  readonly content: Buffer | string;
  /** For messages. */
  readonly name: string;
}

/** A file that is ready to be changed. Without a `temporary` it is written in place. */
interface Staged {
  readonly real: Buffer;
  readonly exists: boolean;
  readonly temporary: Buffer | undefined;
}

/**
 * Gives files new contents, and tells `onWritten` of each. Mode, owner and links of both kinds stay. All contents are
 * put on the disk before the first file changes, and a file that cannot be written keeps its old content.
 */
export function replaceFiles<File extends NewContent>(files: readonly File[], onWritten?: (file: File) => void): void {
  const waiting = new Map<File, Staged>();
  // While a signal has a listener, it cannot end the process in the middle of this function.
  const holdOff = (): void => {};
  for (const signal of INTERRUPTS) process.on(signal, holdOff);
  try {
    for (const file of files) attempt(file, () => waiting.set(file, stage(file)));
    for (const [file, staged] of waiting) {
      attempt(file, () => commit(staged, Buffer.from(file.content)));
      onWritten?.(file);
    }
  } finally {
    for (const { temporary } of waiting.values()) if (temporary) rmSync(temporary, { force: true });
    for (const signal of INTERRUPTS) process.off(signal, holdOff);
  }
}

function attempt({ name }: NewContent, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw new InputError(`cannot write '${name}': ${reasonOf(error)}`);
  }
}

function stage({ path, content }: NewContent): Staged {
  const old = statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error(whatIsSpecial(old));
  const real = old ? realpathSync.native(path, "buffer") : Buffer.from(path);
  const inPlace = { real, exists: old !== undefined, temporary: undefined };
  // A new file in its place would leave its other names with the old content.
  if (old && old.nlink > 1) return inPlace;
  try {
    return { ...inPlace, temporary: writeBeside(real, content, old) };
  } catch (error) {
    if (old && FORBIDS_SWAPPING.has(codeOf(error) ?? "")) return inPlace;
    throw error;
  }
}

function writeBeside(real: Buffer, content: Buffer | string, old: Stats | undefined): Buffer {
  // The name is never that of a file which a killed run left behind.
  const name = `.cmake-lint-${Math.random().toString(36).slice(2)}.tmp`;
  const temporary = Buffer.from(join(dirname(real.toString("latin1")), name), "latin1");
  const descriptor = openSync(temporary, "wx");
  try {
    const { uid, gid } = fstatSync(descriptor);
    if (old && (old.uid !== uid || old.gid !== gid)) fchownSync(descriptor, old.uid, old.gid);
    if (old) fchmodSync(descriptor, old.mode & 0o7777);
    writeFileSync(descriptor, content);
    fsyncSync(descriptor);
    return temporary;
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

function commit({ real, exists, temporary }: Staged, content: Buffer): void {
  try {
    if (temporary) renameSync(temporary, real);
  } catch (error) {
    if (!exists || !FORBIDS_SWAPPING.has(codeOf(error) ?? "")) throw error;
    overwrite(real, content);
  }
  if (!temporary) overwrite(real, content);
}

/** The part beyond the old end goes first, so that a full disk shows before an old byte is lost. */
function overwrite(path: Buffer, content: Buffer): void {
  const descriptor = openSync(path, "r+");
  const write = (start: number, end: number): void => {
    for (let at = start; at < end; ) at += writeSync(descriptor, content, at, end - at, at);
  };
  try {
    const { size } = fstatSync(descriptor);
    try {
      write(size, content.length);
    } catch (error) {
      ftruncateSync(descriptor, size);
      throw error;
    }
    write(0, Math.min(size, content.length));
    ftruncateSync(descriptor, content.length);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
