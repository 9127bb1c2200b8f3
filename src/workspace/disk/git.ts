import type { GitCommand, GitResult } from "./questions.js";
import { ask } from "./recorder.js";

/**
 * Runs a command that only reads, on the work tree at `top`, and gives the bytes that it prints. A repository's
 * settings can name programs as filters, so use no command that compares the content of the work tree, such as
 * `status` or `diff`.
 */
export function runGit(top: string, args: readonly string[], more: Omit<GitCommand, "args"> = {}): GitResult {
  return ask("git", top, { args, ...more });
}

/** What a command prints with `-z`. Nothing if git gives no answer. */
export function recordsOf(result: GitResult): string[] | undefined {
  return "output" in result ? result.output.split("\0").slice(0, -1) : undefined;
}
