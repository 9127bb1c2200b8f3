// All that the tool can ask of the world outside it. Ask through recorder.ts, so that the cache learns of it.
import { spawnSync } from "node:child_process";
import {
  accessSync,
  closeSync,
  constants,
  type Dirent,
  lstatSync,
  openSync,
  readdirSync,
  readlinkSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { dirname } from "node:path";
import type { FileContent } from "../../core/file-system.js";
import { codeOf, reasonOf } from "./system-errors.js";

/** What is at a path. Sizes and times are left out, since the digest of the answer does not hold them. */
export type Kind = Pick<Stats, "isFile" | "isDirectory" | "isSymbolicLink" | "isFIFO" | "isSocket">;
export type FolderEntry = Dirent<string | Buffer>;
export type GitResult = { readonly output: string } | { readonly refusal: string };

export interface GitCommand {
  readonly args: readonly string[];
  readonly input?: string;
  readonly index?: string | undefined;
  /** Takes the ids of blobs out of a listing, so that the answer outlasts a commit. */
  readonly dropsIds?: boolean;
}

const SMALL_FILE_BYTES = 256 * 1024;
const MOST_OUTPUT_BYTES = 500 * 1024 * 1024;
/** Only for a git that hangs, as it does on a pipe in place of one of its files. */
const PATIENCE_MILLISECONDS = 60_000;
/** A hook or an editor sets the others for a repository that need not be this one. */
const KEPT_GIT_VARIABLE = /^GIT_(?:CONFIG|EXEC_PATH)/i;

const native = (path: string): Buffer => Buffer.from(path, "latin1");

/** Each takes plain data, in which a path is the bytes of the machine's. They throw what the system does. */
const ANSWERS = {
  file: readFile,
  /** For what its folder lists as a regular file. */
  listedFile: readListedFile,
  folder: listFolder,
  kind: (path: string): Kind => statSync(native(path)),
  /** The same without following a link. */
  ownKind: (path: string): Kind => lstatSync(native(path)),
  isPresent: (path: string): boolean => lstatSync(native(path), { throwIfNoEntry: false }) !== undefined,
  realPath: (path: string): string => realpathSync.native(native(path), "latin1"),
  linkTarget: (path: string): string => readlinkSync(native(path), "latin1"),
  modified: (path: string): number | undefined => statSync(native(path), { throwIfNoEntry: false })?.mtimeMs,
  isWritable,
  variable: (name: string): string | undefined => process.env[name],
  git: startGit,
};

export type Topic = keyof typeof ANSWERS;
export type Details<Of extends Topic> = Parameters<(typeof ANSWERS)[Of]>;
export type Question = readonly [topic: Topic, subject: string, detail?: unknown];
export type Answer<Of extends Topic> = ReturnType<(typeof ANSWERS)[Of]>;

export function answerTo([topic, subject, detail]: Question): Answer<Topic> {
  return (ANSWERS[topic] as (subject: string, detail: unknown) => Answer<Topic>)(subject, detail);
}

export interface Stamp {
  /** It differs once a file is written or replaced, or a folder gains or loses a name. */
  readonly text: string;
  /** When that last happened. */
  readonly changed: number;
}

export function stampAt(path: string): Stamp {
  try {
    const stats = statSync(native(path), { throwIfNoEntry: false });
    if (!stats) return { text: "missing", changed: Infinity };
    const { dev, ino, size, mtimeMs, ctimeMs } = stats;
    return { text: `${dev} ${ino} ${size} ${mtimeMs} ${ctimeMs}`, changed: Math.max(mtimeMs, ctimeMs) };
  } catch {
    return { text: "unreadable", changed: Infinity };
  }
}

export function whatIsSpecial(kind: Kind): string {
  if (kind.isDirectory()) return "it is a folder";
  if (kind.isFIFO()) return "it is a pipe";
  return kind.isSocket() ? "it is a socket" : "it is a device";
}

let scratch = Buffer.alloc(0);

/** A buffer of its own for each of thousands of files would keep the garbage collector busy. */
function readBytes(path: string, size: number): string {
  if (scratch.length < size) scratch = Buffer.allocUnsafeSlow(2 * size);
  const descriptor = openSync(native(path), "r");
  try {
    let length = 0;
    while (length < size) {
      const count = readSync(descriptor, scratch, length, size - length, null);
      if (count === 0) break;
      length += count;
    }
    return scratch.toString("latin1", 0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** Looks before it opens, since opening a pipe blocks and reading a device may never end. */
function readFile(path: string, mostBytes: number): FileContent {
  try {
    const stats = statSync(native(path));
    if (!stats.isFile()) return { status: "refused", reason: whatIsSpecial(stats) };
    if (stats.size > mostBytes) {
      return { status: "refused", reason: `it is larger than the limit of ${mostBytes / 2 ** 20} MB` };
    }
    return { status: "read", text: readBytes(path, stats.size) };
  } catch (error) {
    return { status: "refused", reason: reasonOf(error) };
  }
}

/** Most files are small, and then need no look beforehand. */
function readListedFile(path: string, mostBytes: number): FileContent {
  try {
    const text = readBytes(path, SMALL_FILE_BYTES);
    return text.length < SMALL_FILE_BYTES ? { status: "read", text } : readFile(path, mostBytes);
  } catch (error) {
    return { status: "refused", reason: reasonOf(error) };
  }
}

function listFolder(path: string): FolderEntry[] {
  try {
    return readdirSync(native(path), { withFileTypes: true, encoding: "latin1" });
  } catch {
    // Where a file system gives no types, Node looks each entry up. It can do that only with names as buffers, which are slow.
    return readdirSync(native(path), { withFileTypes: true, encoding: "buffer" });
  }
}

function isWritable(path: string): boolean {
  accessSync(native(path), constants.W_OK);
  // The superuser may write anything, but a file without write bits is still meant to stay as it is.
  return (statSync(native(path)).mode & 0o222) !== 0;
}

/** `top` is ordinary text here. The monitor and fetching are switched off, since settings can name programs for them. */
function startGit(top: string, { args, input = "", index, dropsIds }: GitCommand): GitResult {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^GIT_/i.test(name) || KEPT_GIT_VARIABLE.test(name),
  );
  const guards = ["--no-pager", "--no-optional-locks", "-c", "core.fsmonitor=", "-C", top, "--work-tree=."];
  const { error, status, stdout, stderr } = spawnSync("git", [...guards, ...args], {
    // Windows looks for a program in the working directory first, so that must not be the project. Nor may it be
    // the folder of this program, since the single executable can lie in the project.
    cwd: process.platform === "win32" ? (process.env.SystemRoot ?? "\\") : "/",
    env: {
      ...Object.fromEntries(inherited),
      ...(index !== undefined && { GIT_INDEX_FILE: index }),
      GIT_ALLOW_PROTOCOL: "none",
      GIT_NO_LAZY_FETCH: "1",
      GIT_CEILING_DIRECTORIES: dirname(top),
      LC_ALL: "C",
    },
    input,
    maxBuffer: MOST_OUTPUT_BYTES,
    timeout: PATIENCE_MILLISECONDS,
    windowsHide: true,
  });
  if (status === 0) {
    const output = stdout.toString("latin1");
    return { output: dropsIds ? output.replace(/(^|\0)(\d+) [0-9a-f]+ /g, "$1$2 ") : output };
  }
  if (error && status === null)
    return { refusal: codeOf(error) === "ENOENT" ? "git is not installed" : reasonOf(error) };
  const complaint = /^fatal: (.*)/m.exec(stderr.toString())?.[1];
  return { refusal: complaint ? `git says: ${complaint}` : `git ended with status ${status}` };
}
