import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { run } from "../../src/cli/run.js";
import type { Terminal } from "../../src/cli/terminal.js";
import type { LintResult } from "../../src/index.js";
import type { Files } from "./memory.js";
import { withHeader } from "./project.js";

/** A real folder with these files, removed when the test ends. The top file gets the usual header. */
export function folderWith(files: Files): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "cmake-lint-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(withHeader(files))) {
    const path = join(folder, name);
    mkdirSync(name.endsWith("/") ? path : dirname(path), { recursive: true });
    if (!name.endsWith("/")) writeFileSync(path, content);
  }
  return folder;
}

export function fakeTerminal(cwd: string, { isTerminal = false, env = {} } = {}) {
  const printed = { stdout: "", stderr: "" };
  const stream = (name: keyof typeof printed) => ({
    isTerminal,
    write(data: string | Buffer) {
      printed[name] += data.toString();
    },
  });
  const terminal: Terminal = { cwd, env, stdout: stream("stdout"), stderr: stream("stderr") };
  return { terminal, printed };
}

/** Runs the command line in this process. */
export async function cli(cwd: string, ...args: string[]) {
  const { terminal, printed } = fakeTerminal(cwd);
  const status = await run(args, terminal);
  return { status, ...printed };
}

/** Each finding of a run as "path rule". */
export async function reported(cwd: string, ...args: string[]): Promise<string[]> {
  const { status, stdout, stderr } = await cli(cwd, "--format", "json", ...args);
  if (status === 2) throw new Error(stderr);
  return (JSON.parse(stdout) as LintResult).findings.map(({ location, rule }) => `${location.path} ${rule}`);
}

/** A command with exactly one finding, a `shell-redirection` warning. */
export function redirecting(name: string): string {
  return `add_custom_target(${name} COMMAND \${CMAKE_COMMAND} -E echo hello > ${name}.txt VERBATIM)\n`;
}
