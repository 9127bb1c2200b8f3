import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.js", import.meta.url));
const PEAK = fileURLToPath(new URL("peak.cjs", import.meta.url));
const MOST_RUNS = 31;
const FEWEST_RUNS = 3;
const SECONDS_PER_FIGURE = 3;

// Either can make every start of Node several times slower, which would flatter the ratio to `node -e ''`.
const { NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...env } = process.env;

export function run(program, args, options = {}) {
  const start = performance.now();
  const result = spawnSync(program, args, { env, encoding: "utf8", maxBuffer: 2 ** 30, ...options });
  return { ...result, seconds: (performance.now() - start) / 1000 };
}

export function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
}

/**
 * The median wall time of each command. They take turns, so that a change of load strikes all alike. One that needs
 * preparing before each run is given as `{ command, before }`.
 */
export function secondsOf(...commands) {
  const times = commands.map(() => []);
  for (let runs = 0, spent = 0; runs < FEWEST_RUNS || (runs < MOST_RUNS && spent < SECONDS_PER_FIGURE); runs++) {
    for (const [at, each] of commands.entries()) {
      const [program, ...args] = each.command ?? each;
      each.before?.();
      const { seconds } = run(program, args);
      times[at].push(seconds);
      spent += seconds;
    }
  }
  return times.map(median);
}

export const EMPTY_NODE = [process.execPath, "-e", ""];

export function lintCommand(...args) {
  return [process.execPath, CLI, "--no-cache", ...args];
}

/** A run that is not timed. It fills the file cache, and shows that the analysis is complete. */
export function warmUp(folder) {
  const stdio = ["ignore", "pipe", "pipe", "pipe"];
  const { status, stderr, output } = run(process.execPath, ["--require", PEAK, CLI, "--no-cache", folder], { stdio });
  if (status !== 0 && status !== 1) throw new Error(`${folder} was not analysed: ${stderr.trim()}`);
  return { megabytes: Number(output[3]) / 1024, hasFindings: status === 1 };
}

export function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), "cmake-lint-bench-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Seconds, or a word for why there are none. cmakelang's command has the same name as this tool's. */
export function timeCmakelang(program, folder) {
  if (!run(program, ["--help"]).stdout?.includes("--dump-config")) return "not installed";
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && (entry.name === "CMakeLists.txt" || entry.name.endsWith(".cmake")))
    .map((entry) => join(entry.parentPath ?? entry.path, entry.name));
  // It runs in an empty folder, where it finds no settings of this project.
  const { seconds, stderr, error } = inScratchFolder((cwd) => run(program, files.sort(), { cwd }));
  if (error) throw error;
  return stderr.includes("Traceback") ? "crashes" : seconds;
}

/** Seconds for a first configure, or a word for why there are none. It works on a copy, which it may write to. */
export function timeConfigure(program, folder, options) {
  return inScratchFolder((scratch) => {
    const source = join(scratch, "source");
    cpSync(folder, source, { recursive: true, verbatimSymlinks: true });
    const args = ["-G", "Ninja", "-S", source, "-B", join(scratch, "build"), ...options];
    const { seconds, status, stderr, error } = run(program, args);
    if (error) return "not installed";
    if (status === 0) return seconds;
    console.error(stderr.trim().split("\n").slice(-15).join("\n"));
    return "fails";
  });
}
