import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";

export interface StoreLimits {
  readonly bytes: number;
  /** Each write looks at all of them. */
  readonly entries: number;
}

const LIMITS: StoreLimits = { bytes: 64 * 1024 * 1024, entries: 500 };
/** The folder may be any of the user's, so nothing else in it is ever removed. A killed run leaves the longer kind. */
const OWN_FILE = /^[0-9a-f]{32}\.cmake-lint(?:\.\w+\.tmp)?$/;

/** A folder of texts by their keys. It never fails: what it cannot read is absent, and what it cannot write is lost. */
export class Store {
  constructor(
    private readonly folder: string,
    private readonly limits = LIMITS,
  ) {}

  read(key: string): string | undefined {
    return quietly(() => {
      const descriptor = openSync(this.pathOf(key), constants.O_RDONLY | constants.O_NONBLOCK);
      try {
        const stats = fstatSync(descriptor);
        // In a shared folder, another user could otherwise choose this user's report.
        const isOwn = stats.isFile() && stats.uid === (process.geteuid?.() ?? stats.uid);
        // The checksum of gzip shows any damage.
        return isOwn ? gunzipSync(readFileSync(descriptor), { chunkSize: 1 << 20 }).toString() : undefined;
      } finally {
        closeSync(descriptor);
      }
    });
  }

  /** Another run sees the old text or the new, and never a part. */
  write(key: string, text: string): void {
    const temporary = `${this.pathOf(key)}.${Math.random().toString(36).slice(2)}.tmp`;
    quietly(() => {
      const bytes = gzipSync(text, { level: 1 });
      if (bytes.length > this.limits.bytes) return;
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      this.makeRoom(key, bytes.length);
      try {
        writeFileSync(temporary, bytes, { flag: "wx", mode: 0o600 });
        renameSync(temporary, this.pathOf(key));
      } finally {
        rmSync(temporary, { force: true });
      }
    });
  }

  /** What is in use is the last to be removed. */
  touch(key: string): void {
    quietly(() => utimesSync(this.pathOf(key), new Date(), new Date()));
  }

  private pathOf(key: string): string {
    return join(this.folder, `${key}.cmake-lint`);
  }

  private makeRoom(key: string, needed: number): void {
    const others = readdirSync(this.folder).flatMap((name) => {
      const path = join(this.folder, name);
      const stats = OWN_FILE.test(name) && path !== this.pathOf(key) && lstatSync(path, { throwIfNoEntry: false });
      return stats ? [{ path, size: stats.size, used: stats.mtimeMs }] : [];
    });
    let [bytes, entries] = [needed, 1];
    for (const { path, size } of others.sort((left, right) => right.used - left.used)) {
      bytes += size;
      if (bytes > this.limits.bytes || ++entries > this.limits.entries) quietly(() => rmSync(path));
    }
  }
}

function quietly<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
