import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CLI, inScratchFolder, run, secondsOf } from "./measure.js";

const ANALYSED = fileURLToPath(new URL("analysed.cjs", import.meta.url));
/** The cache trusts the time of a file only once it is two seconds old. */
const SETTLING_MILLISECONDS = 2100;

function git(folder, ...args) {
  const settings = ["user.name=bench", "user.email=bench@example.org", "commit.gpgsign=false", "gc.auto=0"];
  const options = { encoding: "utf8", maxBuffer: 2 ** 30, stdio: ["ignore", "pipe", "pipe"] };
  return execFileSync("git", [...settings.flatMap((each) => ["-c", each]), "-C", folder, ...args], options).trim();
}

const cachedCommand = (scratch, folder) => [process.execPath, CLI, "--cache-dir", join(scratch, "cache"), folder];

/** A copy in a repository of its own, since a hook always has git to ask. */
function committedCopy(folder, copy) {
  cpSync(folder, copy, { recursive: true, verbatimSymlinks: true, filter: (path) => path !== join(folder, ".git") });
  git(copy, "init", "-q");
  git(copy, "add", "-Af");
  git(copy, "commit", "-qm", "all");
  return copy;
}

/** The first of the folder with the most sources, which is taken for the heart of the project. */
function typicalSource(folder) {
  const byFolder = new Map();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    const parent = entry.parentPath ?? entry.path;
    if (!entry.isFile() || !/\.(?:c|cc|cpp|cxx)$/.test(entry.name)) continue;
    if (/test|example/i.test(parent.slice(folder.length))) continue;
    byFolder.set(parent, [...(byFolder.get(parent) ?? []), join(parent, entry.name)]);
  }
  const [sources] = [...byFolder.values()].sort((left, right) => right.length - left.length);
  if (!sources) throw new Error("a project has no C or C++ source to edit");
  return sources.sort()[0];
}

/** Seconds for the release, and for this build with an empty cache, on a rerun, and after an edit to a source's body. */
export function timeReruns(project, release) {
  return inScratchFolder((scratch) => {
    const folder = committedCopy(project, join(scratch, "source"));
    const [command, source] = [cachedCommand(scratch, folder), typicalSource(folder)];
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, SETTLING_MILLISECONDS);
    const emptying = () => rmSync(join(scratch, "cache"), { recursive: true, force: true });
    const [old, cold] = secondsOf([process.execPath, release, folder], { command, before: emptying });
    const [unchanged] = secondsOf(command);
    const [edited] = secondsOf({ command, before: () => appendFileSync(source, "\nextern int edited;\n") });
    return { old, cold, unchanged, edited };
  });
}

/**
 * Checks out the last commits of a repository one after another, and lints each with the release, with the cache and
 * without. It gives the seconds of each in all, and the commits at which the last two differ.
 */
export function replayCommits(repository, count, release) {
  return inScratchFolder((scratch) => {
    const folder = join(scratch, "source");
    git(scratch, "clone", "-q", "--shared", "--no-checkout", repository, folder);
    const head = git(repository, "rev-parse", "HEAD");
    const commits = git(folder, "rev-list", "--first-parent", "--reverse", `--max-count=${count}`, head).split("\n");
    const totals = { commits: commits.length, old: 0, cached: 0, uncached: 0, hits: 0, differing: [] };
    const [program, ...args] = cachedCommand(scratch, folder);
    for (const commit of commits) {
      git(folder, "checkout", "-qf", "--detach", commit);
      const marker = join(scratch, "analysed");
      rmSync(marker, { force: true });
      const old = run(program, [release, folder]);
      const cached = run(program, ["--require", ANALYSED, ...args], { encoding: "latin1", cwd: scratch });
      const uncached = run(program, [...args, "--no-cache"], { encoding: "latin1", cwd: scratch });
      if (cached.status !== 0 && cached.status !== 1)
        throw new Error(`${commit} was not analysed: ${cached.stderr.trim()}`);
      for (const [name, { seconds }] of Object.entries({ old, cached, uncached })) totals[name] += seconds;
      if (!existsSync(marker)) totals.hits++;
      if (["status", "stdout", "stderr"].some((part) => cached[part] !== uncached[part])) totals.differing.push(commit);
    }
    return totals;
  });
}
