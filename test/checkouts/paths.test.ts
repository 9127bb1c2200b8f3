import { execFileSync } from "node:child_process";
import { constants, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { LIMITS } from "../../src/core/limits.js";
import { InputError, lint } from "../../src/index.js";
import { asListed } from "../../src/workspace/disk/boundary.js";
import { cli, folderWith, reported } from "../support/folder.js";
import { git, repositoryWith, staleRule } from "../support/git.js";
import { HEADER } from "../support/project.js";

const PROJECT = { "CMakeLists.txt": HEADER + staleRule("table"), "in.txt": "" };
const NESTED = { "libs/native/CMakeLists.txt": PROJECT["CMakeLists.txt"], "libs/native/in.txt": "" };

function withSubmodule() {
  const folder = repositoryWith({ "CMakeLists.txt": "add_subdirectory(libs/native)" });
  git(folder, "submodule", "add", repositoryWith(PROJECT), "libs/native");
  return folder;
}

describe.each([
  ["a named submodule", withSubmodule],
  ["a project without git", () => folderWith(NESTED)],
])("the paths of %s", (_, setUp) => {
  test.each([
    ["text", /^libs\/native\/CMakeLists.txt:3:/],
    ["github", /file=libs\/native\/CMakeLists.txt,/],
    ["sarif", /"uri": "libs\/native\/CMakeLists.txt"/],
    ["gitlab", /"path": "libs\/native\/CMakeLists.txt"/],
  ])("start where the command does in %s", async (format, path) => {
    expect((await cli(setUp(), "--format", format, "libs/native")).stdout).toMatch(path);
  });

  test("lead git apply to the right file", async () => {
    const cwd = setUp();
    execFileSync("git", ["apply"], { cwd, input: (await cli(cwd, "--diff", "libs/native")).stdout });
    expect(await reported(cwd, "libs/native")).toEqual([]);
  });

  test("do not change the baseline", async () => {
    const folder = setUp();
    await cli(folder, "--write-baseline", "libs/native");
    expect(await reported(join(folder, "libs/native"))).toEqual([]);
  });
});

test("text leads to a project beside the working directory, and code hosts start at the repository", async () => {
  const cwd = join(folderWith({ ...NESTED, "docs/": "" }), "docs");
  expect((await cli(cwd, "../libs/native")).stdout).toMatch(/^\.\.\/libs\/native\/CMakeLists.txt:/);
  expect((await cli(join(withSubmodule(), "libs"), "--format", "github", "native")).stdout).toContain(
    "file=libs/native/",
  );
});

describe("on Windows", () => {
  function pretend() {
    const spy = vi.spyOn(process, "platform", "get").mockReturnValue("win32");
    onTestFinished(() => spy.mockRestore());
  }

  test("backslashes part the folders of --exclude and graph --file", async () => {
    const folder = folderWith({ "CMakeLists.txt": "add_subdirectory(libs/native)", ...NESTED });
    pretend();
    expect(await reported(folder, "--exclude", ".\\libs\\native")).toEqual([]);
    expect((await cli(folder, "graph", "--file", "libs\\native\\table.c")).stdout).toContain("table.c");
  });

  test("a file that is named in another letter case gets the name of its listing", () => {
    expect(asListed("cmakelists.TXT", ["a", "CMakeLists.txt"])).toBe("CMakeLists.txt");
    expect(asListed("a.cmake", ["A.cmake", "a.cmake"])).toBe("a.cmake");
  });
});

test.each([
  ["gives no types", constants.UV_DIRENT_UNKNOWN],
  ["calls everything a link", constants.UV_DIRENT_LINK],
])("a file system that %s", async (_, type) => {
  const folder = folderWith({
    "CMakeLists.txt": "",
    "süb/CMakeLists.txt": PROJECT["CMakeLists.txt"],
    "süb/in.txt": "",
  });
  // Below Node's own handling of types, which is what went wrong.
  const binding = process.binding("fs");
  const { readdir } = binding;
  const spy = vi.spyOn(binding, "readdir").mockImplementation((path, encoding, withTypes, ...rest) => {
    const result = readdir(path, encoding, withTypes, ...rest);
    return withTypes && result ? [result[0], result[1].map(() => type)] : result;
  });
  const found = await reported(folder).finally(() => {
    expect(spy).toHaveBeenCalled();
    spy.mockRestore();
  });
  expect(found).toEqual(["süb/CMakeLists.txt missing-input-dependency"]);
});

test("a source that is too large to scan counts as not checked", async () => {
  const header = "${CMAKE_BINARY_DIR}/table.h";
  const cwd = folderWith({
    "CMakeLists.txt": `add_custom_command(OUTPUT ${header} COMMAND \${CMAKE_COMMAND} -E touch ${header} VERBATIM)
      add_custom_target(table DEPENDS ${header})\ninclude_directories(\${CMAKE_BINARY_DIR})\nadd_library(code huge.c)`,
    "huge.c": '#include "table.h"\n',
  });
  expect(await reported(cwd)).toEqual([expect.stringContaining("generated-header-not-ordered")]);
  truncateSync(join(cwd, "huge.c"), LIMITS.fileBytes + 1);
  const { stdout, stderr } = await cli(cwd);
  expect(stderr).toBe("cmake-lint: skipped 'huge.c': it is larger than the limit of 8 MB\n");
  expect(stdout).toContain("1 file that could not be read");
  expect((await lint({ cwd })).summary.uncheckedFiles).toBe(1);
});

test.each([
  [{ paths: "src" }, "'paths' must be an array of strings"],
  [{ exclude: "vendor" }, "'exclude' must be an array of strings"],
  [{ select: [1] }, "'select' must be an array of strings"],
  [{ variables: "A=1" }, "'variables' must be an object"],
  [{ cwd: 1 }, "'cwd' must be a string"],
  ["src", "the options must be an object"],
])("the API refuses %j", async (options, message) => {
  await expect(lint(options)).rejects.toThrow(InputError);
  await expect(lint(options)).rejects.toThrow(message);
});
