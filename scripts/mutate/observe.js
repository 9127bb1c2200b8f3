// One real build, and what each of its steps read and wrote.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";

export function run(program, args, cwd) {
  // Python's cache would look like a file that one step makes for the next.
  const env = { ...process.env, PYTHONDONTWRITEBYTECODE: "1" };
  return execFileSync(program, args, { cwd, env, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 30 });
}

/** By output, what the compiler or a DEPFILE named. */
function loggedInputs(build) {
  const records = run("ninja", ["-t", "deps"], build).matchAll(/^(.+): #deps .*\n((?: {4}.*\n)*)/gm);
  const pathsIn = (lines) => (lines.match(/\S.*/g) ?? []).map((path) => resolve(build, path));
  return new Map(Array.from(records, ([, output, lines]) => [resolve(build, output), pathsIn(lines)]));
}

/** The files in the log of `strace -fyz`. A program's relative path is resolved at its process's first open. */
function accessesIn(log) {
  const [reads, writes, started] = [new Set(), new Set(), new Map()];
  for (const [, process, call] of log.matchAll(/^(\d+) +(.*)$/gm)) {
    const [, program] = /^execve\("([^"]*)"/.exec(call) ?? [];
    if (program) started.set(process, program);
    const [, folder, flags, file] = /^openat\(AT_FDCWD<([^>]*)>, ".*", (O_[\w|]+).* = \d+<(.*)>$/.exec(call) ?? [];
    if (!file) continue;
    if (started.has(process)) reads.add(resolve(folder, started.get(process)));
    started.delete(process);
    if (!flags.includes("O_DIRECTORY")) (flags.startsWith("O_RDONLY") ? reads : writes).add(file);
  }
  return { reads: [...reads].filter((file) => !writes.has(file)), writes: [...writes] };
}

function strace(command, { root, build }) {
  const log = join(root, "strace.log");
  run("strace", ["-fyz", "--seccomp-bpf", "-e", "trace=openat,execve", "-o", log, "sh", "-c", command], build);
  return accessesIn(readFileSync(log, "utf8"));
}

/** Runs a step again under strace. Nothing if it cannot be repeated. */
function trace({ name }, folders) {
  const command = run("ninja", ["-t", "commands", "-s", name], folders.build);
  try {
    return strace(command, folders);
  } catch {
    return undefined;
  }
}

/**
 * Builds the goals. `reads` and `logged` are by step, `writers` gives the step of each built file, and `neverMade` holds
 * the outputs that are absent afterwards, whose steps always run.
 */
export function observe(graph, folders, goals) {
  const { root, build } = folders;
  if (strace("true", folders).reads.length === 0) throw new Error("the log of this strace cannot be read");
  run("ninja", goals, build);
  const own = (files) => files.filter((file) => file.startsWith(`${root}/`) && existsSync(file));
  const logged = new Map(Array.from(loggedInputs(build), ([id, files]) => [id, own(files)]));
  const [reads, writers] = [new Map(), new Map()];
  const steps = [...graph.commandsFor(goals.map((goal) => join(build, goal)))].map((id) => graph.steps.get(id));
  for (const step of steps) {
    const seen = step.isCompile ? { reads: logged.get(step.id) ?? [], writes: [] } : trace(step, folders);
    if (!seen) continue;
    const files = own(seen.reads).map((file) => realpathSync(file));
    reads.set(step.id, [...new Set(files)]);
    for (const file of own(seen.writes)) writers.set(file, step.id);
  }
  for (const { id, outputs } of steps) for (const file of outputs) writers.set(file, id);
  const neverMade = new Set(steps.flatMap(({ outputs }) => outputs).filter((file) => !existsSync(file)));
  return { reads, logged, writers, neverMade };
}
