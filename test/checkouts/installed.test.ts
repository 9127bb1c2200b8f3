import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { bundleOptions, makeFolder } from "../../scripts/bundle.js";
import { folderWith, redirecting } from "../support/folder.js";
import { commitAll, git, repositoryWith, staleRule, textIn, writeFiles } from "../support/git.js";

const PROJECT = { "CMakeLists.txt": staleRule("table"), "in.txt": "" };
let [home, program] = ["", ""];

beforeAll(async () => {
  home = mkdtempSync(join(tmpdir(), "cmake-lint-"));
  program = join(home, "dist/cli.js");
  makeFolder(join(home, "dist"), "commonjs");
  await build({ ...bundleOptions(), entryPoints: ["src/cli/main.ts"], outfile: program, format: "cjs" });
  return () => rmSync(home, { recursive: true });
}, 60_000);

/** Runs Node with some code ahead of the script. */
function nodeAfter(code: string, cwd: string, ...args: string[]) {
  const first = join(folderWith({ "first.cjs": code }), "first.cjs");
  return spawnSync(process.execPath, ["--require", first, ...args], { cwd, encoding: "utf8" });
}

test("an old Node is told which one is needed", () => {
  const pretend = 'Object.defineProperty(process.versions, "node", { value: "18.19.0" });';
  const { status, stderr } = nodeAfter(pretend, ".", resolve("scripts/launcher.cjs"));
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining("Node 20 or later is needed, and this is Node 18.19.0"),
  ]);
});

describe.skipIf(process.platform === "win32")("a process", () => {
  test("that gets Ctrl-C while it writes leaves whole files and no others", () => {
    const folder = folderWith(PROJECT);
    nodeAfter('require("node:fs").fsyncSync = () => process.kill(process.pid, "SIGINT");', folder, program, "--fix");
    expect([readdirSync(folder).sort(), textIn(folder)]).toEqual([
      Object.keys(PROJECT),
      expect.stringContaining("DEPENDS"),
    ]);
  });

  test("writes its report into a pipe", async () => {
    const cwd = folderWith(PROJECT);
    execFileSync("mkfifo", [join(cwd, "pipe")]);
    const child = spawn(process.execPath, [program, "--format", "json", "--output", "pipe"], { cwd, stdio: "ignore" });
    const [report] = await Promise.all([readFile(join(cwd, "pipe"), "utf8"), once(child, "close")]);
    expect(JSON.parse(report).findings).toHaveLength(1);
  });
});

describe.skipIf(process.platform === "win32")("the action", () => {
  function action(cwd: string, inputs: Record<string, string>) {
    const temp = folderWith({ outputs: "" });
    const runner = {
      GITHUB_ACTION_PATH: home,
      RUNNER_TEMP: temp,
      GITHUB_OUTPUT: join(temp, "outputs"),
      GITHUB_SHA: "",
    };
    const defaults = {
      LINT_PATH: ".",
      LINT_ARGS: "",
      LINT_UPLOAD_SARIF: "false",
      LINT_ONLY_NEW: "false",
      LINT_BASE: "",
    };
    const env = { ...process.env, ...runner, ...defaults, ...inputs };
    const { stdout } = spawnSync("bash", [resolve("scripts/action.sh")], { cwd, env, encoding: "utf8" });
    return { stdout, outputs: textIn(temp, "outputs") };
  }

  test("uploads a complete analysis, and says why it does not upload another", () => {
    const folder = folderWith(PROJECT);
    expect(action(folder, { LINT_UPLOAD_SARIF: "true" }).outputs).toContain("upload=true");
    writeFileSync(join(folder, "CMakeLists.txt"), "project(a)\nfunction(f)\nf()\nendfunction()\nf()\n");
    const { stdout, outputs } = action(folder, { LINT_UPLOAD_SARIF: "true" });
    expect(stdout).toContain("::error title=cmake-lint::No alerts were uploaded: the analysis is incomplete");
    expect(outputs).toMatch(/^exit-code=2\nsarif-file=.*\n$/);
  });

  test("finds the entry of its last run in the cache, and still writes a report of its own", () => {
    const [folder, RUNNER_TEMP] = [folderWith(PROJECT), folderWith({})];
    const reports = [1, 2].map(() => {
      const { outputs } = action(folder, { LINT_UPLOAD_SARIF: "true", LINT_CACHE: "true", RUNNER_TEMP });
      return textIn("/", /sarif-file=(.*)/.exec(outputs)?.[1]);
    });
    expect(reports[1]).toBe(reports[0]);
    expect(readdirSync(join(RUNNER_TEMP, "cmake-lint-cache"))).toHaveLength(1);
  });

  test("with only-new, compares a pull request with the commit that it was merged into", () => {
    const origin = repositoryWith({
      "CMakeLists.txt": "include(a.cmake)\ninclude(b.cmake)",
      "a.cmake": "",
      "b.cmake": "",
    });
    const base = git(origin, "rev-parse", "HEAD");
    git(origin, "checkout", "-qb", "request");
    writeFiles(origin, { "a.cmake": redirecting("requested") });
    commitAll(origin);
    git(origin, "checkout", "-q", "-");
    writeFiles(origin, { "b.cmake": redirecting("meanwhile") });
    commitAll(origin);
    git(origin, "merge", "-q", "--no-edit", "request");
    const clone = folderWith({});
    git(clone, "clone", "-q", "--depth=1", `file://${origin}`, ".");
    const annotated = (inputs) => action(clone, { LINT_ONLY_NEW: "true", ...inputs }).stdout.match(/(?<=file=)\w+/g);
    expect(annotated({ LINT_BASE: base, GITHUB_SHA: git(clone, "rev-parse", "HEAD") })).toEqual(["a"]);
    expect(annotated({ LINT_BASE: "" })).toEqual(["a", "b"]);
  });
});
