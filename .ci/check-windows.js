// Runs on Windows, in the folder that check-wine.sh has laid out.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const HEADER = "cmake_minimum_required(VERSION 3.20)\nproject(sample NONE)\n";

const cmlint = (cwd, ...args) =>
  spawnSync(process.execPath, [join(import.meta.dirname, "dist/cli.js"), ...args], { cwd, encoding: "utf8" });
const findingsIn = (cwd, ...args) => {
  const { stdout, stderr } = cmlint(cwd, "--format", "json", ...args);
  assert.equal(stderr, "");
  return JSON.parse(stdout).findings;
};

function folderWith(name, files) {
  mkdirSync(name);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(name, file), text);
  return resolve(name);
}

function check(title, work) {
  try {
    work();
    console.log(`ok: ${title}`);
  } catch (error) {
    console.log(`FAILED: ${title}\n${error.stack}`);
    process.exitCode = 1;
  }
}

check("the example gives the report that it gives on Linux", () => {
  const withoutLines = (report) => report.replace(/^ +(?:reproduce|you will see): .*\n/gm, "");
  assert.equal(withoutLines(cmlint("pitfalls", "--all").stdout), withoutLines(readFileSync("on-linux.txt", "utf8")));
});

check("--output NUL leaves no file", () => {
  const before = readdirSync("pitfalls");
  const { status, stderr } = cmlint("pitfalls", "--format", "sarif", "--output", "NUL");
  assert.deepEqual([status, stderr, readdirSync("pitfalls")], [1, "", before]);
});

check("--build-dir gives the package and the fetched project", () => {
  for (const folder of ["..\\build", "c:/my work/BUILD"]) {
    const messages = findingsIn("configured", "--build-dir", folder).map(({ message }) => message);
    assert.match(messages.join(), /from-sdk-from-part\.txt/);
  }
});

check("cmd.exe hands the words of a reproduce line to CMake", () => {
  const project = folderWith("stale", {
    "CMakeLists.txt": `${HEADER}add_custom_command(OUTPUT out.txt
      COMMAND \${CMAKE_COMMAND} -E copy "\${CMAKE_SOURCE_DIR}/in (1).txt" out.txt VERBATIM)
      add_custom_target(made ALL DEPENDS out.txt)`,
    "in (1).txt": "",
    "tools.cmake": "",
  });
  const programs = folderWith("programs", {
    "cmake.cmd": `@"${process.execPath}" "%~dp0words.cjs" %*\r\n`,
    "words.cjs": "console.log(JSON.stringify(process.argv.slice(2)));",
  });
  const { command } = findingsIn(project, "--toolchain", "tools.cmake").find((each) => each.reproduce).reproduce;
  const env = { SystemRoot: process.env.SystemRoot, PATH: programs, TEMP: "C:\\My Temp" };
  const { stdout } = spawnSync(command, { cwd: project, env, shell: true, encoding: "utf8" });
  const scratch = "C:\\My Temp\\cmlint-reproduce";
  const build = ["--build", scratch, "--target", "out.txt"];
  assert.deepEqual(stdout.trim().split("\n").map(JSON.parse), [
    ["-E", "rm", "-rf", scratch],
    ["-S", ".", "-B", scratch, "-G", "Ninja", "-DCMAKE_TOOLCHAIN_FILE=C:/My Work/stale/tools.cmake"],
    build,
    ["-E", "touch_nocreate", "./in (1).txt"],
    build,
  ]);
});

check("--fix --unsafe-fixes removes a redirection, and keeps the line ends", () => {
  const top = `${HEADER}add_custom_target(notes ALL COMMAND git log > notes.txt VERBATIM)\n`.replaceAll("\n", "\r\n");
  const project = folderWith("redirecting", { "CMakeLists.txt": top });
  const { status, stdout, stderr } = cmlint(project, "--fix", "--unsafe-fixes");
  assert.equal(status, 0, stdout + stderr);
  assert.deepEqual(readdirSync(project).sort(), ["CMakeLists.txt", "redirect.cmake"]);
  const fixed = readFileSync(join(project, "CMakeLists.txt"), "utf8");
  assert.match(fixed, /\/redirect\.cmake/);
  assert.doesNotMatch(fixed, />|[^\r]\n/);
});
