import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { folderWith } from "./folder.js";
import type { Files } from "./memory.js";
import { withHeader } from "./project.js";

const SETTINGS = [
  "user.name=test",
  "user.email=test@example.org",
  "commit.gpgsign=false",
  "protocol.file.allow=always",
];

export function git(folder: string, ...args: string[]): string {
  const settings = SETTINGS.flatMap((setting) => ["-c", setting]);
  return execFileSync("git", [...settings, "-C", folder, ...args], { encoding: "utf8", stdio: "pipe" }).trim();
}

export function commitAll(folder: string): void {
  git(folder, "add", "-A");
  git(folder, "commit", "-qm", "change");
}

/** A real repository with one commit of these files. */
export function repositoryWith(files: Files): string {
  const folder = folderWith(files);
  git(folder, "init", "-q");
  commitAll(folder);
  return folder;
}

/** The top file gets the usual header. */
export function writeFiles(folder: string, files: Files): void {
  for (const [name, content] of Object.entries(withHeader(files))) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

export function textIn(folder: string, name = "CMakeLists.txt"): string {
  return readFileSync(join(folder, name), "utf8");
}

/** A rule whose only finding is a `missing-input-dependency` that `--fix` repairs. It needs an `in.txt` beside it. */
export function staleRule(name: string): string {
  const output = `\${CMAKE_CURRENT_BINARY_DIR}/${name}.c`;
  const copy = `\${CMAKE_COMMAND} -E copy \${CMAKE_CURRENT_SOURCE_DIR}/in.txt ${output}`;
  return `add_custom_command(OUTPUT ${output} COMMAND ${copy} VERBATIM)\nadd_library(${name} ${output})\n`;
}
