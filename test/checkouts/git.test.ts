import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { textOf } from "../../src/core/source.js";
import { analyse } from "../../src/lint.js";
import { open } from "../../src/pipeline/opening.js";
import { cli, folderWith, reported } from "../support/folder.js";
import { commitAll, git, repositoryWith, staleRule, textIn, writeFiles } from "../support/git.js";
import { HEADER } from "../support/project.js";

const partIn = (folder: string, header = "") => ({
  [`${folder}/CMakeLists.txt`]: header + staleRule("part"),
  [`${folder}/in.txt`]: "",
});
const foundIn = (folder: string) => [`${folder}/CMakeLists.txt missing-input-dependency`];
const GITMODULES = '[submodule "core"]\n\tpath = core\n\turl = ../core\n';

afterEach(() => void vi.unstubAllEnvs());

describe.each(["with git", "without git"])("%s", (mode) => {
  /** Once the repository is set up. */
  const ready = () => mode === "without git" && vi.stubEnv("PATH", "");

  test("another branch's work tree is neither reported nor fixed, unless it is named", async () => {
    const folder = repositoryWith({ "CMakeLists.txt": staleRule("top"), "in.txt": "" });
    git(folder, "worktree", "add", "-q", "trees/other");
    const before = textIn(folder);
    ready();
    expect(await reported(folder)).toEqual(["CMakeLists.txt missing-input-dependency"]);
    await cli(folder, "--fix");
    expect([textIn(folder) === before, textIn(folder, "trees/other/CMakeLists.txt") === before]).toEqual([false, true]);
    expect(await reported(folder, "trees/other")).toHaveLength(1);
  });

  test("a clone that the project adds is another's code", async () => {
    const folder = repositoryWith({ "CMakeLists.txt": "add_subdirectory(sdk)" });
    git(folder, "clone", "-q", repositoryWith({ "CMakeLists.txt": staleRule("sdk"), "in.txt": "" }), "sdk");
    ready();
    expect((await cli(folder)).stdout).toContain("1 in excluded paths");
  });

  test("a stale entry in .gitmodules hides nothing, and a real one does", async () => {
    const stale = repositoryWith({
      "CMakeLists.txt": "add_subdirectory(core)",
      ".gitmodules": GITMODULES,
      ...partIn("core"),
    });
    const real = repositoryWith({ "CMakeLists.txt": "add_subdirectory(core)" });
    git(real, "submodule", "add", repositoryWith({ "CMakeLists.txt": staleRule("core"), "in.txt": "" }), "core");
    ready();
    expect([await reported(stale), await reported(real)]).toEqual([foundIn("core"), []]);
  });

  test("an inner .gitignore takes back a folder, and the outer patterns still hold in it", async () => {
    const folder = repositoryWith({
      "CMakeLists.txt": "",
      ".gitignore": "build/\nscratch/\n",
      "tools/.gitignore": "!build/\n",
      ...partIn("tools/build/maker", HEADER),
      ...partIn("tools/build/scratch", HEADER),
    });
    ready();
    expect(await reported(folder)).toEqual(foundIn("tools/build/maker"));
  });
});

test("git's own exclude file counts, and so does what is tracked despite a pattern", async () => {
  const folder = repositoryWith({ "CMakeLists.txt": "", ...partIn("kept", HEADER) });
  writeFiles(folder, { ".git/info/exclude": "mine/\nkept/\n", ...partIn("mine", HEADER) });
  expect(await reported(folder)).toEqual(foundIn("kept"));
});

test("a submodule that was removed is missing, and one that is not checked out is unknown", async () => {
  const folder = repositoryWith({ "CMakeLists.txt": "add_subdirectory(core)", ".gitmodules": GITMODULES });
  expect(await reported(folder)).toHaveLength(1);
  git(folder, "update-index", "--add", "--cacheinfo", `160000,${git(folder, "rev-parse", "HEAD")},core`);
  expect(await reported(folder)).toEqual([]);
});

test("what a sparse checkout leaves out is unknown, not missing", async () => {
  const folder = repositoryWith({
    "CMakeLists.txt":
      "add_subdirectory(docs)\nadd_library(code src/a.c port/b.c)\nadd_library(more src/a.c src/gone.c)",
    "docs/CMakeLists.txt": "",
    "src/a.c": "",
    "port/b.c": "",
  });
  git(folder, "sparse-checkout", "set", "--cone", "src");
  expect(existsSync(join(folder, "docs"))).toBe(false);
  const { findings, doubtful } = analyse(await open({ cwd: folder }));
  expect([...findings, ...doubtful].map(({ span }) => textOf(span))).toEqual(["src/gone.c"]);
});

test("a folder of several repositories is searched whole", async () => {
  const folder = folderWith({ ...partIn("a", HEADER), ...partIn("b", HEADER) });
  for (const name of ["a", "b"]) git(join(folder, name), "init", "-q");
  expect(await reported(folder)).toEqual([...foundIn("a"), ...foundIn("b")]);
});

test("the variables of a hook in another repository do not mislead git", async () => {
  const folder = repositoryWith({ "CMakeLists.txt": "", ...partIn("kept", HEADER) });
  writeFiles(folder, { ".gitignore": "kept/" });
  vi.stubEnv("GIT_INDEX_FILE", join(repositoryWith({ a: "" }), ".git/index"));
  expect(await reported(folder)).toEqual(foundIn("kept"));
});

test.skipIf(process.platform === "win32")("no program that the repository names is run", async () => {
  const folder = repositoryWith({
    "CMakeLists.txt": "",
    ".gitmodules": GITMODULES,
    ".gitattributes": "* filter=x diff=x",
  });
  writeFiles(folder, { "CMakeLists.txt": "# changed" });
  commitAll(folder);
  const mark = join(folder, "ran");
  for (const key of ["core.fsmonitor", "filter.x.clean", "filter.x.smudge", "diff.x.textconv"])
    git(folder, "config", key, `touch ${mark}; true`);
  appendFileSync(join(folder, "CMakeLists.txt"), " again");
  expect((await cli(folder, "--since", "HEAD~")).status).toBe(0);
  expect(existsSync(mark)).toBe(false);
  git(folder, "status");
  expect(existsSync(mark)).toBe(true);
});
