import { spawnSync } from "node:child_process";
import { dirname } from "node:path";
import { codeOf, reasonOf } from "./system-errors.js";

const MOST_OUTPUT_BYTES = 500 * 1024 * 1024;
/** Only for a git that hangs, as it does on a pipe in place of one of its files. */
const PATIENCE_MILLISECONDS = 60_000;

/** A hook or an editor sets the others for a repository that need not be this one. */
const KEPT_GIT_VARIABLE = /^GIT_(?:CONFIG|EXEC_PATH)/i;

type GitResult = { readonly output: string } | { readonly refusal: string };

/**
 * Runs a command that only reads, on the work tree at `top`, and gives the bytes that it prints. A repository's
 * settings can name programs. The monitor and fetching are switched off here; filters are left to the caller, who must
 * use no command that compares the content of the work tree, such as `status` or `diff`.
 */
export function runGit(top: string, args: readonly string[], input = "", index?: string): GitResult {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^GIT_/i.test(name) || KEPT_GIT_VARIABLE.test(name),
  );
  const guards = ["--no-pager", "--no-optional-locks", "-c", "core.fsmonitor=", "-C", top, "--work-tree=."];
  const { error, status, stdout, stderr } = spawnSync("git", [...guards, ...args], {
    // Windows looks for a program in the working directory first, so that must not be the project.
    cwd: dirname(process.execPath),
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
  if (status === 0) return { output: stdout.toString("latin1") };
  if (error && status === null)
    return { refusal: codeOf(error) === "ENOENT" ? "git is not installed" : reasonOf(error) };
  const complaint = /^fatal: (.*)/m.exec(stderr.toString())?.[1];
  return { refusal: complaint ? `git says: ${complaint}` : `git ended with status ${status}` };
}

/** What a command prints with `-z`. Nothing if git gives no answer. */
export function recordsOf(result: GitResult): string[] | undefined {
  return "output" in result ? result.output.split("\0").slice(0, -1) : undefined;
}
