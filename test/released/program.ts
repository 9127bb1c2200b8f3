import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const FIXTURES = join(ROOT, "test/released/fixtures");

/** A copy of a fixture that is a repository of its own, removed when the test ends. */
export function copyOf(fixture: string): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "cmake-lint-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  cpSync(join(FIXTURES, fixture), folder, { recursive: true });
  mkdirSync(join(folder, ".git"));
  return folder;
}

/** Runs the built command. */
export function cmlint(cwd: string, ...args: string[]) {
  return spawnSync(process.execPath, [join(ROOT, "dist/cli.js"), ...args], { cwd, encoding: "utf8" });
}

export function printedJson(cwd: string, ...args: string[]) {
  const { status, stdout, stderr } = cmlint(cwd, ...args);
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return JSON.parse(stdout);
}

export function reportOf(cwd: string, ...args: string[]) {
  return printedJson(cwd, "--format", "json", ...args);
}

/** Each finding as "path:line severity rule". */
export function linesOf({ findings }): string[] {
  return findings.map(({ location, severity, rule }) => `${location.path}:${location.startLine} ${severity} ${rule}`);
}
