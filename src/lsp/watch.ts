import { toBytes } from "../core/bytes.js";
import { foldersUpFrom } from "../workspace/disk/mount.js";
import { realPathOf } from "../workspace/disk/real-path.js";
import { type Stamps, stampOf } from "../workspace/disk/recorder.js";

const TICK_MILLISECONDS = 500;
/** It keeps an idle server cheap on a project of any size. */
const LOOKS_PER_TICK = 1000;

/** Notices when something changes on disk that a project's last analysis has looked at. */
export class DiskWatch {
  private stamps: Stamps = new Map();
  private round = this.stamps.keys();
  private timer: NodeJS.Timeout | undefined;

  /** `onChange` is called at most once for each `start`. */
  constructor(private readonly onChange: () => void) {}

  /** Several editors tell of no changes, and none tells of all, so the paths are also looked at in turn. */
  start(stamps: Stamps): void {
    this.stop();
    [this.stamps, this.round] = [stamps, stamps.keys()];
    this.timer = setInterval(() => this.check(this.nextTurn()), TICK_MILLISECONDS).unref();
  }

  stop(): void {
    clearInterval(this.timer);
    this.stamps = new Map();
  }

  /** The editor says that these have changed. Most, such as what a build writes, were never looked at. */
  hint(files: readonly string[]): void {
    const paths = files.flatMap((file) => [...foldersUpFrom(realPathOf(file))]);
    this.check([...new Set(paths.map(toBytes))]);
  }

  private nextTurn(): string[] {
    const paths: string[] = [];
    for (const path of this.round) if (paths.push(path) === LOOKS_PER_TICK) return paths;
    this.round = this.stamps.keys();
    return paths;
  }

  private check(paths: readonly string[]): void {
    if (!paths.some((path) => this.stamps.has(path) && this.stamps.get(path) !== stampOf(path))) return;
    this.stop();
    this.onChange();
  }
}
