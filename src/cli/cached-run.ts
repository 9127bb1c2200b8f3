// A rerun loads only this, so it must import nothing of the analysis.
import { resolve } from "node:path";
import { InputError } from "../core/input-error.js";
import type { Cache } from "../workspace/cache/cache.js";
import { type CacheFlags, openCache } from "../workspace/cache/open-cache.js";
import { writeReport } from "../workspace/report-file.js";
import { Status, say, type Terminal } from "./terminal.js";

/** Bytes that were printed, or the text of a report file with its name. */
type Output =
  { readonly stream: "stdout" | "stderr"; readonly bytes: string } | { readonly name: string; readonly text: string };

interface Transcript {
  readonly outputs: readonly Output[];
  readonly status: number;
}

/** The environment is recorded as it is read. A hook has its own entry only so that a run by hand does not replace it. */
function requestOf(args: readonly string[], { stdout, stderr, env }: Terminal): unknown {
  return ["command", args, stdout.isTerminal, stderr.isTerminal, Boolean(env.GIT_INDEX_FILE)];
}

/** Runs a command, and keeps all that it puts out. It must write no file but its report. */
export async function runAndKeep(
  args: readonly string[],
  cache: Cache,
  terminal: Terminal,
  command: (terminal: Terminal) => Promise<number>,
): Promise<number> {
  const outputs: Output[] = [];
  const copying = (stream: "stdout" | "stderr") => ({
    isTerminal: terminal[stream].isTerminal,
    write(data: string | Buffer): void {
      if (data.length > 0) outputs.push({ stream, bytes: Buffer.from(data).toString("latin1") });
      terminal[stream].write(data);
    },
  });
  const watched: Terminal = {
    ...terminal,
    stdout: copying("stdout"),
    stderr: copying("stderr"),
    progress: terminal.stderr,
    onReport: (name, text) => outputs.push({ name, text }),
  };
  const work = async (): Promise<Transcript> => ({ status: await command(watched), outputs });
  const { status } = await cache.keep(requestOf(args, terminal), work, (kept) => kept.status !== Status.incomplete);
  return status;
}

/** Only a command that was understood has an entry, so misreading any other finds none. */
function cacheFlagsIn(args: readonly string[]): CacheFlags {
  const flags = args.slice(0, args.includes("--") ? args.indexOf("--") : undefined);
  const folders = flags.map((flag, at) =>
    flag === "--cache-dir" ? flags[at + 1] : /^--cache-dir=(.*)/s.exec(flag)?.[1],
  );
  return { noCache: flags.includes("--no-cache"), cacheDir: folders.findLast((folder) => folder !== undefined) };
}

function recall(args: readonly string[], terminal: Terminal): Transcript | undefined {
  try {
    return openCache(cacheFlagsIn(args), terminal.cwd, terminal.env)?.recall(requestOf(args, terminal));
  } catch {
    // The run that follows tells of a folder that is refused.
    return undefined;
  }
}

/** Puts out what the same command did before, and gives its status. Nothing if it has to be run. */
export function replay(args: readonly string[], terminal: Terminal): number | undefined {
  const transcript = recall(args, terminal);
  try {
    for (const output of transcript?.outputs ?? []) {
      if ("stream" in output) terminal[output.stream].write(Buffer.from(output.bytes, "latin1"));
      // All that allowed the write is among the answers that still hold.
      else writeReport(resolve(terminal.cwd, output.name), output.text, output.name);
    }
    return transcript?.status;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    say(terminal, error.message);
    return Status.incomplete;
  }
}
