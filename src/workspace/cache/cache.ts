import { digestOf } from "../disk/digests.js";
import { type Observation, Recording, record, restOn } from "../disk/recorder.js";
import { provingStamp, stillHolding } from "./still-holds.js";
import type { Store } from "./store.js";

/** A hash of all that the build was made from. The version number would not tell two builds of one version apart. */
declare const BUILD_ID: string;

interface Entry {
  readonly key: string;
  readonly result: unknown;
  readonly observations: readonly Observation[];
}

/**
 * Results of work, each with the answers from outside that it rests on. A request is whatever else the result depends
 * on. Both are plain data.
 */
export class Cache {
  constructor(
    private readonly store: Store,
    /** With links resolved. */
    private readonly cwd: string,
    private readonly build = BUILD_ID,
  ) {}

  /** What the same request gave before, if all that it read is still so. */
  recall<Result>(request: unknown): Result | undefined {
    const key = this.keyOf(request);
    const entry = this.entryAt(key);
    const observations = entry && stillHolding(entry.observations);
    if (!entry || !observations) return undefined;
    const known = new Set(entry.observations);
    if (observations.some((each) => each.stamp && !known.has(each))) this.write({ ...entry, observations });
    else this.store.touch(key);
    restOn(observations);
    return entry.result as Result;
  }

  /** Does the work, and keeps its result unless `isWorthKeeping` says no. */
  async keep<Result>(
    request: unknown,
    work: () => Promise<Result>,
    isWorthKeeping: (result: Result) => boolean = () => true,
  ): Promise<Result> {
    const recording = new Recording();
    const result = await record(recording, work);
    if (recording.isTorn || !isWorthKeeping(result)) return result;
    const observations = recording.observations.map((each) => ({
      ...each,
      stamp: provingStamp(each, recording.started),
    }));
    this.write({ key: this.keyOf(request), result, observations });
    return result;
  }

  private keyOf(request: unknown): string {
    const [node] = process.versions.node.split(".");
    return digestOf(JSON.stringify([this.build, node, process.platform, this.cwd, request]));
  }

  private entryAt(key: string): Entry | undefined {
    try {
      const entry: Entry = JSON.parse(this.store.read(key) ?? "{}");
      return entry.key === key ? entry : undefined;
    } catch {
      return undefined;
    }
  }

  private write(entry: Entry): void {
    try {
      this.store.write(entry.key, JSON.stringify(entry));
    } catch {
      // It is longer than a string can be.
    }
  }
}
