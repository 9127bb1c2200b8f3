import { execFileSync } from "node:child_process";
import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli, folderWith } from "./support/folder.js";

const CODE = `enable_testing()
add_library(core STATIC core.c)
target_include_directories(core PUBLIC include)
add_executable(uses_core uses_core.c)
target_link_libraries(uses_core core)
add_executable(alone alone.c)
add_test(NAME of_core COMMAND uses_core)
add_test(NAME of_alone COMMAND $<TARGET_FILE:alone>)
`;
const FILES = {
  "core.c": '#include "core.h"\n',
  "include/core.h": '#ifdef _WIN32\n#include "windows-only.h"\n#endif\n',
  "include/windows-only.h": "",
  "uses_core.c": "",
  "alone.c": "",
  "extra.c": "",
  "table.txt": "",
  "README.md": "",
};
const project = (more = "", files = {}) => folderWith({ ...FILES, "CMakeLists.txt": CODE + more, ...files });
const ask = async (folder: string, ...args) =>
  JSON.parse((await cli(folder, "explain", "--format", "json", ...args)).stdout).affected;
const affected = (path: string, more = "", files = {}) => ask(project(more, files), "--affected", path);

test("a source reaches its library, what links that, and their tests", async () => {
  expect((await cli(project(), "explain", "--affected", "core.c")).stdout).toBe(
    "The change affects 2 of 3 targets and 1 of 2 tests.\nTargets:\n  core\n  uses_core\nTests:\n  of_core\n",
  );
});

test("several files add up", async () => {
  const { targets } = await ask(project(), "--affected", "alone.c", "--affected", "uses_core.c");
  expect(targets).toEqual(["alone", "uses_core"]);
});

test("a header counts whatever #if stands around its line", async () => {
  expect((await affected("include/windows-only.h")).targets).toEqual(["core", "uses_core"]);
});

test("a computed include could be any header", async () => {
  expect((await affected("include/core.h", "", { "alone.c": "#include WHICH\n" })).targets).toContain("alone");
});

test("a header that is included through a link counts", async () => {
  const folder = project("", { "alone.c": '#include "alias.h"\n' });
  symlinkSync("include/windows-only.h", join(folder, "alias.h"));
  expect((await ask(folder, "--affected", "include/windows-only.h")).targets).toContain("alone");
});

test("a generator's source and its input reach what it generates for", async () => {
  const more = `add_executable(maker extra.c)
add_custom_command(OUTPUT table.c COMMAND maker \${CMAKE_SOURCE_DIR}/table.txt)
target_sources(alone PRIVATE table.c)`;
  expect((await affected("extra.c", more)).targets).toEqual(["alone", "maker"]);
  expect(await affected("table.txt", more)).toMatchObject({ targets: ["alone"], isEverything: false });
});

test("every offered configuration counts", async () => {
  const more = 'option(MORE "" OFF)\nif(MORE)\ntarget_sources(alone PRIVATE core.c)\nendif()';
  expect((await affected("core.c", more)).tests).toEqual(["of_alone", "of_core"]);
});

test("a test that runs a script may run any program, so all are to be built", async () => {
  expect(await affected("alone.c", "add_test(NAME script COMMAND sh run.sh)")).toMatchObject({
    tests: ["of_alone", "script"],
    toBuild: ["alone", "core", "uses_core"],
  });
});

test("a plug-in may be loaded by any test, and a fixture reaches its users", async () => {
  expect((await affected("extra.c", "add_library(plugin MODULE extra.c)")).tests).toHaveLength(2);
  const more = `set_tests_properties(of_alone PROPERTIES FIXTURES_SETUP data)
set_tests_properties(of_core PROPERTIES FIXTURES_REQUIRED data)`;
  expect((await affected("alone.c", more)).tests).toHaveLength(2);
});

test("a target that is run by hand is affected, and is not to be built", async () => {
  const { targets, toBuild } = await affected("alone.c", "add_custom_target(publish COMMAND upload DEPENDS alone)");
  expect([targets, toBuild]).toEqual([["alone", "publish"], ["alone"]]);
});

test("a document reaches only those who are told of it", async () => {
  expect(await affected("README.md")).toMatchObject({ targets: [], tests: [], isEverything: false });
  const more = 'target_compile_definitions(alone PRIVATE TOP="${CMAKE_SOURCE_DIR}")';
  expect((await affected("README.md", more)).tests).toEqual(["of_alone"]);
});

test.each([
  ["CMakeLists.txt", "", "is CMake code"],
  ["table.txt", "file(READ table.txt text)", "while it configures"],
  ["include/core.h", "file(COPY include DESTINATION copy)", "while it configures"],
  ["table.txt", "", "nothing is seen to use"],
  ["gone.h", "", "does not exist"],
  ["include", "", "is a folder"],
  ["alone.c", "include(GoogleTest)\ngtest_discover_tests(alone)", "whose names are known only"],
  ["alone.c", "find_package(Acme)\nacme_add_tool(tool extra.c)", "could not be seen"],
])("%s gives everything, with the reason: %s", async (path, more, reason) => {
  const { isEverything, tests, reasons } = await affected(path, more);
  expect([isEverything, tests.length]).toEqual([true, 2]);
  expect(reasons[0].message).toContain(reason);
});

describe("since a revision", () => {
  function committed() {
    const folder = project();
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", ...args], { cwd: folder });
    git("init", "-q");
    git("add", ".");
    git("commit", "-qm", "first");
    return { folder, git };
  }

  test("committed and unstaged edits count, and a stray log does not", async () => {
    const { folder, git } = committed();
    writeFileSync(join(folder, "answer.json"), "");
    expect((await cli(folder, "explain", "--affected-since", "HEAD")).stdout).toBe("No file has changed.\n");
    writeFileSync(join(folder, "alone.c"), "int a;");
    git("commit", "-qam", "second");
    writeFileSync(join(folder, "uses_core.c"), "int b;");
    expect((await ask(folder, "--affected-since", "HEAD~")).targets).toEqual(["alone", "uses_core"]);
  });

  test("a removed file gives everything", async () => {
    const { folder } = committed();
    rmSync(join(folder, "include/windows-only.h"));
    expect((await ask(folder, "--affected-since", "HEAD")).isEverything).toBe(true);
  });

  test("an unknown revision is refused", async () => {
    expect(await cli(committed().folder, "explain", "--affected-since", "nowhere")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("git knows no such revision"),
    });
  });
});
