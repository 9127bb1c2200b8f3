import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli, folderWith } from "../support/folder.js";
import { commitAll, repositoryWith, textIn } from "../support/git.js";

const PROJECT = { "CMakeLists.txt": "", "docs/notes.txt": "notes", "gen.py": "", "old.json": "{}" };

function withLinks(links: Record<string, string>, files = {}): string {
  const folder = repositoryWith({ ...PROJECT, ...files });
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(folder, link));
  commitAll(folder);
  return folder;
}

describe("--output", () => {
  test.each([
    [{ "report.json": "docs/notes.txt" }, "report.json"],
    [{ reports: "docs" }, "reports/notes.txt"],
  ])("follows no committed link %j", async (links, output) => {
    const folder = withLinks(links);
    expect((await cli(folder, "--output", output)).status).toBe(2);
    symlinkSync(output, join(folder, "mine"));
    expect((await cli(folder, "--output", "mine")).status).toBe(2);
    expect((await cli(folder, folderWith(PROJECT), "--output", output)).status).toBe(2);
    expect(textIn(folder, "docs/notes.txt")).toBe("notes");
  });

  test("follows no link to a file where git cannot be asked", async () => {
    const folder = folderWith(PROJECT);
    symlinkSync("docs/notes.txt", join(folder, "report.json"));
    expect((await cli(folder, "--output", "report.json")).status).toBe(2);
  });

  test.each([".git/config", "gen.py"])("spares %s", async (name) => {
    const folder = repositoryWith(PROJECT);
    const before = textIn(folder, name);
    expect([(await cli(folder, "--output", name)).status, textIn(folder, name)]).toEqual([2, before]);
  });

  test("renews a report that is checked in", async () => {
    const folder = repositoryWith(PROJECT);
    await cli(folder, "--format", "json", "--output", "old.json");
    expect(JSON.parse(textIn(folder, "old.json")).findings).toEqual([]);
  });
});

describe("a baseline is not written", () => {
  test.each([".git/new", ".GIT/new", "docs/../.git/new", "meta/new", "dangling.json", "gen.py"])(
    "to %s, where the settings lead",
    async (name) => {
      const links = { meta: ".git", "dangling.json": ".git/new" };
      const folder = withLinks(links, { "cmake-lint.toml": `baseline = "${name}"` });
      const { status, stderr } = await cli(folder, "--write-baseline");
      expect([status, stderr]).toEqual([2, expect.stringMatching(/git's own folder|a file of the project/)]);
      expect([existsSync(join(folder, ".git/new")), textIn(folder, "gen.py")]).toEqual([false, ""]);
    },
  );

  test("through a committed link that a flag names", async () => {
    const outside = folderWith({ empty: "" });
    const folder = withLinks({ "known.json": join(outside, "empty") });
    expect((await cli(folder, "--baseline", "known.json", "--write-baseline")).status).toBe(2);
    expect(textIn(outside, "empty")).toBe("");
  });
});

test("the settings are not read from git's own folder", async () => {
  expect((await cli(withLinks({ "cmake-lint.toml": ".git/config" }))).stderr).toContain("git's own folder");
});
