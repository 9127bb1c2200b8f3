import { fstatSync, statSync, writeSync } from "node:fs";
import { InputError } from "../core/input-error.js";
import { printable } from "../reporters/shared/escape.js";
import { environment } from "../workspace/disk/recorder.js";
import { codeOf, reasonOf } from "../workspace/disk/system-errors.js";

interface Stream {
  readonly isTerminal: boolean;
  write(data: string | Buffer): void;
}

/** All that the command line sees of its process. */
export interface Terminal {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly stdout: Stream;
  readonly stderr: Stream;
  /** Where to show what is erased again, if that is not `stderr`. */
  readonly progress?: Stream;
  /** It is told of a file that `--output` has written. */
  readonly onReport?: (name: string, text: string) => void;
}

export const Status = { passed: 0, findings: 1, incomplete: 2 } as const;

export function processTerminal(): Terminal {
  return { cwd: ".", env: environment, stdout: standardStream("stdout"), stderr: standardStream("stderr") };
}

export function endProcess(status: number): void {
  process.exitCode = status;
  // Taking the heap apart is wasted time. Only a Windows console may still have output pending.
  if (process.platform !== "win32") process.exit();
}

export const COLOR_MODES = ["auto", "always", "never"] as const;
export type ColorMode = (typeof COLOR_MODES)[number];

export function usesColor({ env, stdout }: Terminal, mode: ColorMode = "auto"): boolean {
  if (mode !== "auto") return mode === "always";
  if (env.NO_COLOR) return false;
  return env.FORCE_COLOR ? env.FORCE_COLOR !== "0" : stdout.isTerminal && env.TERM !== "dumb";
}

/** One line on standard error. It may quote the project. */
export function say({ stderr }: Terminal, message: string): void {
  stderr.write(`cmake-lint: ${printable(message)}\n`);
}

/** Writes to the descriptor itself: that is quicker to start than a stream, and a failure is known at once. */
function standardStream(name: "stdout" | "stderr"): Stream {
  const descriptor = name === "stdout" ? 1 : 2;
  const isTerminal = couldBeTerminal(descriptor) && process[name].isTTY === true;
  const write = (data: string | Buffer): void => {
    try {
      if (isTerminal) process[name].write(data);
      else writeAll(descriptor, Buffer.from(data));
    } catch (error) {
      const isReaderGone = codeOf(error) === "EPIPE" || codeOf(error) === "EOF";
      if (!isReaderGone && name === "stdout") throw new InputError(`cannot write the output: ${reasonOf(error)}`);
    }
  };
  return { isTerminal, write };
}

/** Asking `process.stdout` loads Node's streams, which costs a tenth of a small run. */
function couldBeTerminal(descriptor: number): boolean {
  const stats = fstatSync(descriptor);
  return stats.isCharacterDevice() && stats.rdev !== statSync("/dev/null", { throwIfNoEntry: false })?.rdev;
}

function writeAll(descriptor: number, bytes: Buffer): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      // The pipe is full and does not block, so wait for its reader.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
