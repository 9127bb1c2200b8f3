import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { setTimeout } from "node:timers/promises";
import { onTestFinished, vi } from "vitest";
import { replay } from "../../src/cli/cached-run.js";
import { run } from "../../src/cli/run.js";
import { environment } from "../../src/workspace/disk/recorder.js";
import { fakeTerminal, folderWith } from "../support/folder.js";

/** Gives the test a cache of its own, and returns its folder. */
export function emptyCache(): string {
  const home = folderWith({});
  vi.stubEnv("XDG_CACHE_HOME", home);
  onTestFinished(() => void vi.unstubAllEnvs());
  return `${home}/cmake-lint`;
}

/** Runs the command line in this process as the launcher does. */
export async function launch(cwd: string, ...args: string[]) {
  const { terminal, printed } = fakeTerminal(cwd, { env: environment });
  const replayed = replay(args, terminal);
  const status = replayed ?? (await run(args, terminal));
  return { isHit: replayed !== undefined, result: { status, ...printed } };
}

/** Replaces a function of `node:fs` until the test ends. */
export function replacing(name: keyof typeof fs, make: (real: (...args: never[]) => never) => unknown): void {
  const replacement = make(fs[name] as never);
  const spy = vi.spyOn(fs, name as never).mockImplementation(replacement as never);
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}

/** A clock that stands still, for the process and for its files, until the function that this returns moves it on. */
export function coarseClock(): () => Promise<void> {
  const realNow = Date.now;
  const moves: number[] = [];
  const coarse = (time: number): number => 1e12 + 10_000 * moves.filter((move) => move < time).length;
  replacing("statSync", (real) => (...args: never[]) => {
    const stats: fs.Stats | undefined = real(...args);
    return stats && Object.assign(stats, { mtimeMs: coarse(stats.mtimeMs), ctimeMs: coarse(stats.ctimeMs) });
  });
  const spy = vi.spyOn(Date, "now").mockImplementation(() => coarse(Infinity));
  onTestFinished(() => spy.mockRestore());
  return async () => {
    // The kernel's clock for files lags a little.
    await setTimeout(2);
    moves.push(realNow());
    await setTimeout(30);
  };
}
