import fs, { chownSync, existsSync, linkSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { cli, folderWith } from "../support/folder.js";
import { commitAll, repositoryWith, staleRule, textIn } from "../support/git.js";

const PROJECT = { "CMakeLists.txt": staleRule("table"), "in.txt": "" };
const TWO_FILES = {
  ...PROJECT,
  "CMakeLists.txt": `${staleRule("table")}include(more.cmake)`,
  "more.cmake": staleRule("more"),
};

/** Lets the first `calls` of one of Node's functions through, and fails the others. */
function failing(name: "fsyncSync" | "renameSync", code: string, calls = 0) {
  const original = fs[name];
  const spy = vi.spyOn(fs, name).mockImplementation((...args) => {
    if (spy.mock.calls.length <= calls) return original(...args);
    throw Object.assign(new Error(code), { code });
  });
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
}

describe("--output", () => {
  test.each([
    ["CMakeLists.txt", "a file of the project"],
    ["main.c", "a file of the project"],
    ["VERSION", "a file of the project"],
    ["known.json", "the baseline"],
    ["rules.toml", "the settings file"],
  ])("spares %s", async (name, reason) => {
    const folder = folderWith({
      "CMakeLists.txt": "file(READ VERSION version)",
      VERSION: "1",
      "main.c": "int main;",
      "rules.toml": 'baseline = "known.json"',
      "known.json": '{"version": 1, "findings": []}',
    });
    const before = textIn(folder, name);
    const { status, stderr } = await cli(folder, "--config", "rules.toml", "--output", name);
    expect([status, stderr, textIn(folder, name)]).toEqual([2, expect.stringContaining(`it is ${reason}`), before]);
  });

  test("refuses before anything is fixed or recorded", async () => {
    const folder = folderWith(PROJECT);
    const before = textIn(folder);
    await cli(folder, "--fix", "--output", "CMakeLists.txt");
    await cli(folder, "--write-baseline", "--output", "cmake-lint-baseline.json");
    expect([textIn(folder), readdirSync(folder).sort()]).toEqual([before, ["CMakeLists.txt", "in.txt"]]);
  });

  test.skipIf(process.platform === "win32").each([
    ["report", "notes.txt", "report"],
    ["report", "new.txt", "report"],
    ["out", ".", "out/notes.txt"],
  ])("follows the link %s to %s outside only if git does not track it", async (link, target, output) => {
    const [folder, outside] = [repositoryWith(PROJECT), folderWith({ "notes.txt": "mine" })];
    symlinkSync(join(outside, target), join(folder, link));
    expect((await cli(folder, "--output", output)).status).toBe(1);
    const written = textIn(folder, output);
    commitAll(folder);
    const { status, stderr } = await cli(folder, "--format", "json", "--output", output);
    expect([status, stderr, textIn(folder, output)]).toEqual([
      2,
      expect.stringContaining("a link of the project"),
      written,
    ]);
  });

  test("keeps the last report when the disk is full", async () => {
    const folder = folderWith({ ...PROJECT, "report.json": "old" });
    failing("fsyncSync", "ENOSPC");
    expect((await cli(folder, "--output", "report.json")).stderr).toContain("the disk is full");
    expect([textIn(folder, "report.json"), readdirSync(folder).length]).toEqual(["old", 3]);
  });

  test("takes /dev/stdout for standard output", async () => {
    const { stdout } = await cli(folderWith(PROJECT), "--format", "json", "--output", "/dev/stdout");
    expect(JSON.parse(stdout).findings).toHaveLength(1);
  });
});

describe("--fix", () => {
  test("keeps a hard link whole", async () => {
    const folder = folderWith(PROJECT);
    linkSync(join(folder, "CMakeLists.txt"), join(folder, "twin"));
    await cli(folder, "--fix");
    expect([textIn(folder, "twin"), textIn(folder)]).toEqual([textIn(folder), expect.stringContaining("DEPENDS")]);
  });

  test.skipIf(process.getuid?.() !== 0)("keeps the owner", async () => {
    const folder = folderWith(PROJECT);
    chownSync(join(folder, "CMakeLists.txt"), 1234, 5678);
    await cli(folder, "--fix");
    expect(textIn(folder)).toContain("DEPENDS");
    expect(statSync(join(folder, "CMakeLists.txt"))).toMatchObject({ uid: 1234, gid: 5678 });
  });

  test("writes a file that is mounted on its own", async () => {
    const folder = folderWith(PROJECT);
    failing("renameSync", "EBUSY");
    await cli(folder, "--fix");
    expect([textIn(folder), readdirSync(folder).length]).toEqual([expect.stringContaining("DEPENDS"), 2]);
  });

  test("changes no file if the disk has no room for all", async () => {
    const folder = folderWith(TWO_FILES);
    failing("fsyncSync", "ENOSPC", 1);
    const { status, stderr } = await cli(folder, "--fix");
    expect([status, stderr]).toEqual([2, expect.stringContaining("changed no file")]);
    expect([textIn(folder).includes("DEPENDS"), readdirSync(folder).length]).toEqual([false, 3]);
  });

  test("tells what it fixed before a failure", async () => {
    const folder = folderWith(TWO_FILES);
    failing("renameSync", "EIO", 1);
    const { status, stderr } = await cli(folder, "--fix");
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(/fixed 'CMakeLists.txt'\n.*did not get to 'more.cmake'/),
    ]);
  });

  test("is not held up by what a killed run left behind", async () => {
    const left = `CMakeLists.txt.${process.pid}.tmp`;
    const folder = folderWith({ ...PROJECT, [left]: "" });
    expect([(await cli(folder, "--fix")).status, existsSync(join(folder, left))]).toEqual([0, true]);
  });
});
