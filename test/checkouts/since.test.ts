import { spawnSync } from "node:child_process";
import { readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { lint } from "../../src/index.js";
import { cli, folderWith, redirecting, reported } from "../support/folder.js";
import { commitAll, git, repositoryWith, staleRule, textIn, writeFiles } from "../support/git.js";
import { HEADER } from "../support/project.js";

vi.mock("node:child_process", { spy: true });

const PROJECT = {
  "CMakeLists.txt": `${redirecting("old")}add_subdirectory(lib)\n`,
  "lib/CMakeLists.txt": `${redirecting("older")}add_library(code a.c b.c)\n`,
  "lib/a.c": "",
  "lib/b.c": "",
};
const since = (folder: string, ...args: string[]) => reported(folder, "--since", "HEAD", ...args);

test("reports only what is new, wherever old findings have moved, and counts the rest", async () => {
  const cwd = repositoryWith(PROJECT);
  expect(await since(cwd)).toEqual([]);
  writeFiles(cwd, { "CMakeLists.txt": redirecting("new") + PROJECT["CMakeLists.txt"] });
  const { status, stdout } = await cli(cwd, "--since", "HEAD");
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^CMakeLists.txt:3:.*Hidden: 2 from before the change/s)]);
  const { findings, summary } = await lint({ cwd, since: "HEAD" });
  expect([findings.length, summary.hidden.older]).toEqual([1, 2]);
});

test("sees a finding far from the edit, and changes nothing in the repository", async () => {
  const folder = repositoryWith(PROJECT);
  rmSync(join(folder, "lib/b.c"));
  const state = () =>
    readdirSync(folder, { recursive: true }).map((name) => [name, statSync(join(folder, name)).mtimeMs]);
  const before = state();
  expect(await since(folder)).toEqual(["lib/CMakeLists.txt missing-source"]);
  expect(state()).toEqual(before);
});

test("follows a folder that was moved", async () => {
  const folder = repositoryWith(PROJECT);
  git(folder, "mv", "lib", "core");
  writeFiles(folder, { "CMakeLists.txt": PROJECT["CMakeLists.txt"].replace("(lib)", "(core)") });
  expect([await since(folder), await since(folder, "core")]).toEqual([[], []]);
});

test("a second copy of a mistake is new, though both the baseline and the revision have the first", async () => {
  const mistake = "execute_process(COMMAND git log > log.txt)\n";
  const folder = repositoryWith({ "CMakeLists.txt": mistake });
  await cli(folder, "--write-baseline");
  writeFiles(folder, { "CMakeLists.txt": mistake + mistake });
  expect(await since(folder)).toHaveLength(1);
});

test("all is new in a project that the revision did not have", async () => {
  const folder = repositoryWith({ README: "" });
  writeFiles(folder, { "app/CMakeLists.txt": HEADER + redirecting("new") });
  expect([await since(folder), await since(folder, "app")]).toEqual(
    Array(2).fill(["app/CMakeLists.txt shell-redirection"]),
  );
});

test.skipIf(process.platform === "win32")(
  "links, submodules, ignored files and line ends make nothing new",
  async () => {
    const top = "add_subdirectory(alias)\nadd_subdirectory(sub)\ninclude(local.cmake)\n";
    const folder = repositoryWith({
      ...PROJECT,
      "CMakeLists.txt": top,
      ".gitignore": "local.cmake",
      "local.cmake": redirecting("local"),
    });
    symlinkSync("lib", join(folder, "alias"));
    symlinkSync("loop", join(folder, "loop"));
    git(folder, "submodule", "add", repositoryWith({ "CMakeLists.txt": redirecting("sub") }), "sub");
    commitAll(folder);
    writeFiles(folder, {
      "cmake-lint.toml": "default-excludes = false",
      "lib/CMakeLists.txt": PROJECT["lib/CMakeLists.txt"].replaceAll("\n", "\r\n"),
    });
    expect([(await reported(folder)).length, await since(folder)]).toEqual([3, []]);
  },
);

describe("a submodule", () => {
  function updated(): string {
    const folder = repositoryWith({
      "CMakeLists.txt": "add_library(code lib/a.c)\nadd_library(old lib/a.c lib/gone.c)",
    });
    git(folder, "submodule", "add", repositoryWith({ "a.c": "" }), "lib");
    commitAll(folder);
    git(join(folder, "lib"), "mv", "a.c", "b.c");
    commitAll(join(folder, "lib"));
    return folder;
  }

  test("is read as it was, so that its update can bring a finding", async () => {
    const { findings, summary } = await lint({ cwd: updated(), since: "HEAD" });
    expect([findings, summary.caveats]).toMatchObject([[{ message: expect.stringContaining("lib/a.c") }], undefined]);
  });

  test("that lacks its old commit hides nothing, and the report says why", async () => {
    const folder = updated();
    git(folder, "update-index", "--cacheinfo", `160000,${"1".repeat(40)},lib`);
    git(folder, "commit", "-qm", "name a commit that nobody has");
    const { status, stdout } = await cli(folder, "--since", "HEAD");
    expect([status, stdout]).toEqual([1, expect.stringMatching(/lib\/a\.c.*The submodule 'lib' lacks the commit/s)]);
  });
});

test("many changed files do not start git once each", async () => {
  const names = Array.from({ length: 60 }, (_, at) => `part${at}`);
  const parts = (end: string) => Object.fromEntries(names.map((name) => [`${name}.cmake`, redirecting(name) + end]));
  const folder = repositoryWith({
    "CMakeLists.txt": names.map((name) => `include(${name}.cmake)\n`).join(""),
    ...parts(""),
  });
  writeFiles(folder, parts("# changed\n"));
  vi.mocked(spawnSync).mockClear();
  const { findings, summary } = await lint({ cwd: folder, since: "HEAD" });
  expect([findings, summary.hidden.older]).toEqual([[], 60]);
  expect(vi.mocked(spawnSync).mock.calls.length).toBeLessThan(20);
});

describe("the report tells", () => {
  const SETTINGS = "cmake-lint.toml";
  const caveatsIn = async (cwd: string) => (await lint({ cwd, since: "HEAD" })).summary.caveats;
  const naming = (name: string) => [expect.stringContaining(`'${name}' has changed`)];

  test.each(["text", "github", "sarif", "json"])("as %s that the settings have changed", async (format) => {
    const folder = repositoryWith(PROJECT);
    writeFiles(folder, { [SETTINGS]: '[rules]\nshell-redirection = "off"' });
    expect((await cli(folder, "--since", "HEAD", "--format", format)).stdout).toContain(`'${SETTINGS}' has changed`);
  });

  test("that the settings were deleted, or the baseline written, and else nothing", async () => {
    const folder = repositoryWith({ ...PROJECT, [SETTINGS]: 'fail-on = "note"\n' });
    expect(await caveatsIn(folder)).toBeUndefined();
    rmSync(join(folder, SETTINGS));
    expect(await caveatsIn(folder)).toEqual(naming(SETTINGS));
    commitAll(folder);
    await cli(folder, "--write-baseline");
    expect(await caveatsIn(folder)).toEqual(naming("cmake-lint-baseline.json"));
  });
});

test("--fix repairs only what is new", async () => {
  const folder = repositoryWith({ "CMakeLists.txt": staleRule("old"), "in.txt": "" });
  writeFiles(folder, { "CMakeLists.txt": staleRule("old") + staleRule("new") });
  expect((await cli(folder, "--since", "HEAD", "--fix")).status).toBe(0);
  expect(textIn(folder)).toContain(staleRule("old"));
  expect(textIn(folder)).toContain("DEPENDS");
});

test("names an unknown revision, a shallow clone and a folder without git", async () => {
  const [full, shallow] = [repositoryWith(PROJECT), folderWith({})];
  writeFiles(full, { README: "" });
  commitAll(full);
  git(shallow, "clone", "-q", "--depth=1", `file://${full}`, ".");
  const refusals = [
    [full, "nowhere", "git knows no such revision"],
    [full, "--all", "git knows no such revision"],
    [shallow, "HEAD~", "this is a shallow clone"],
    [folderWith(PROJECT), "HEAD", "the paths are not in one git work tree"],
  ];
  for (const [folder, name, cause] of refusals) {
    const { status, stderr } = await cli(folder, `--since=${name}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`cannot compare with '${name}': ${cause}`)]);
  }
});
