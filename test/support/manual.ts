import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { folderWith } from "./folder.js";
import { commitAll, git, writeFiles } from "./git.js";

export const PAGES: readonly string[] = [
  "README.md",
  "CONTRIBUTING.md",
  "CHANGELOG.md",
  ...readdirSync("docs", { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name.replaceAll("\\", "/")}`),
];

export interface ShellBlock {
  readonly page: string;
  readonly script: string;
  /** The checks that cover it in place of the manual's tests. */
  readonly testedBy: readonly string[];
  readonly saysItIsUntested: boolean;
}

function shellBlocksOf(page: string): ShellBlock[] {
  const pattern = /^(?:<!-- tested by (.+) -->\n)?```sh\n([\s\S]*?)^```\n(\nNo test runs)?/gm;
  return [...readFileSync(page, "utf8").matchAll(pattern)].map(([, checks, script = "", untested]) => ({
    page,
    script,
    testedBy: checks?.split(" ") ?? [],
    saysItIsUntested: untested !== undefined,
  }));
}

const FOR_CONTRIBUTORS = /CONTRIBUTING|\/contributing\/|accuracy|performance/;
export const SHELL_BLOCKS = PAGES.filter((page) => !FOR_CONTRIBUTORS.test(page)).flatMap(shellBlocksOf);
export const RUNNABLE_BLOCKS = SHELL_BLOCKS.filter((block) => block.testedBy.length === 0 && !block.saysItIsUntested);

export function needsCMake({ script }: ShellBlock): boolean {
  return /^\s*cmake /m.test(script);
}

/** Commits a project with the preset, the toolchain file and the remote branch that the manual's commands name. */
export function asInTheManual(folder: string): string {
  writeFiles(folder, {
    ".gitignore": "build/\n",
    "CMakePresets.json": JSON.stringify({ version: 3, configurePresets: [{ name: "board" }] }),
    "cmake/cortex-m4.cmake": "set(CMAKE_SYSTEM_NAME Generic)\n",
  });
  git(folder, "init", "-q");
  commitAll(folder);
  git(folder, "update-ref", "refs/remotes/origin/main", "HEAD");
  return folder;
}

export function copyOfExample(): string {
  const folder = folderWith({});
  cpSync("examples/pitfalls", folder, { recursive: true });
  return asInTheManual(folder);
}

/** Runs a script with the built command as `cmlint`. Any failure stops it, but findings are no failure. */
export function runScript(script: string, cwd: string): { status: number | null; stdout: string; stderr: string } {
  const home = folderWith({ "bin/": "", ".local/": "" });
  const command = `#!/bin/sh\n"${process.execPath}" "${resolve("dist/cli.js")}" "$@" || [ $? = 1 ]\n`;
  writeFileSync(join(home, "bin/cmlint"), command, { mode: 0o755 });
  const PATH = `${join(home, "bin")}${delimiter}${process.env.PATH}`;
  const env = { ...process.env, PATH, HOME: home, XDG_CACHE_HOME: join(home, ".cache") };
  return spawnSync("bash", ["-eo", "pipefail", "-c", script], { cwd, env, encoding: "utf8" });
}
