import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { run } from "../../src/cli/run.js";
import { expand, rule } from "../support/commands.js";
import { fakeTerminal } from "../support/folder.js";
import { git, repositoryWith, writeFiles } from "../support/git.js";

const HOOK = { GIT_INDEX_FILE: ".git/index" };

/** The status, and the levels of the findings of `file-not-in-git`. */
async function verdictIn(folder: string, env: Record<string, string>, ...args: string[]) {
  const { terminal, printed } = fakeTerminal(folder, { env });
  const status = await run(["--format", "json", "--select", "file-not-in-git", ...args], terminal);
  return [status, ...JSON.parse(printed.stdout).findings.map(({ severity }) => severity)];
}

function withNew(code: string, name: string, patterns = ""): string {
  const folder = repositoryWith({
    "CMakeLists.txt": expand(code),
    ".gitignore": patterns,
    "main.c": "",
    "uses.c": '#include "new.h"\n',
    "gen.py": "import new\n",
    "app.qrc": "<RCC><qresource><file>new.png</file></qresource></RCC>",
  });
  writeFiles(folder, { [name]: name.endsWith(".py") ? "a = 1\n" : "" });
  return folder;
}

describe.each([
  ["new.c", "add_executable(app main.c new.c)"],
  ["new.h", "add_executable(app uses.c)"],
  ["new.png", "add_executable(app main.c app.qrc)"],
  ["new.cmake", "include(new.cmake)"],
  ["cmake/New.cmake", "set(CMAKE_MODULE_PATH @S/cmake)\ninclude(New)"],
  ["new/CMakeLists.txt", "add_subdirectory(new)"],
  ["new.h.in", "configure_file(new.h.in new.h)"],
  ["VERSION", "file(READ VERSION version)"],
  ["new.txt", rule("out", "COMMAND @C -E touch out DEPENDS new.txt")],
  ["new.py", rule("out", "COMMAND python3 @S/gen.py out DEPENDS gen.py")],
  ["libnew.a", "add_executable(app main.c)\ntarget_link_libraries(app @S/libnew.a)"],
  ["new.in", "file(GENERATE OUTPUT out INPUT new.in)"],
  ["new.sh", "execute_process(COMMAND sh @S/new.sh)"],
  ["new.c", "add_executable(app main.c $<$<CXX_COMPILER_VERSION:12>:new.c>)"],
  ["new.ld", "add_executable(app main.c)\ntarget_link_options(app PRIVATE -T@S/new.ld)"],
  [
    "libnew.a",
    "add_library(new STATIC IMPORTED)\nset_property(TARGET new PROPERTY IMPORTED_LOCATION @S/libnew.a)\nadd_executable(app main.c)\ntarget_link_libraries(app new)",
  ],
  ["new/a.txt", "enable_testing()\nadd_test(NAME a COMMAND checker @S/new)"],
  ["new.conf", "install(FILES new.conf DESTINATION etc)"],
  ["new.sh", "enable_testing()\nadd_test(NAME a COMMAND sh @S/new.sh)"],
])("%s", (name, code) => {
  test("stops a commit until it is added, and no other run", async () => {
    const folder = withNew(code, name);
    expect(await verdictIn(folder, HOOK)).toEqual([1, "error"]);
    expect(await verdictIn(folder, {})).toEqual([0]);
    git(folder, "add", name);
    expect(await verdictIn(folder, HOOK)).toEqual([0]);
  });

  test("stops a commit if git ignores it", async () => {
    expect(await verdictIn(withNew(code, name, name), HOOK)).toEqual([1, "error"]);
  });
});

test("pre-commit's quick hook is one too", async () => {
  const folder = withNew("add_executable(app main.c new.c)", "new.c");
  expect(await verdictIn(folder, { PRE_COMMIT: "1" }, "--quick", "CMakeLists.txt")).toEqual([1, "error"]);
});

test("it is not enough to announce a file with git add -N", async () => {
  const folder = withNew("add_executable(app main.c new.c)", "new.c");
  git(folder, "add", "-N", "new.c");
  vi.stubEnv("GIT_INDEX_FILE", join(folder, ".git/index"));
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await verdictIn(folder, HOOK)).toEqual([1, "error"]);
});

test("outside a hook, an ignored source is a note", async () => {
  expect(await verdictIn(withNew("add_executable(app new.c)", "new.c", "new.*"), {})).toEqual([0, "note"]);
});

test("a new file that only a glob lists is a note", async () => {
  const folder = withNew("file(GLOB all *.c)\nadd_executable(app ${all})", "new.c");
  expect(await verdictIn(folder, HOOK)).toEqual([0, "note"]);
});

test.each([
  ["new.cmake", "include(new.cmake OPTIONAL)"],
  ["new.cmake", "if(EXISTS @S/new.cmake)\ninclude(new.cmake)\nendif()"],
  ["new.c", "if(EXISTS @S/new.c)\nset(more new.c)\nendif()\nadd_executable(app main.c ${more})"],
  ["new.c", "configure_file(main.c @S/new.c)\nadd_executable(app new.c)"],
  ["new.c", "add_custom_command(OUTPUT @S/new.c COMMAND gen)\nadd_executable(app new.c)"],
  ["new.c", "add_executable(app main.c)"],
])("a commit needs no %s with %j", async (name, code) => {
  for (const patterns of ["", name]) expect(await verdictIn(withNew(code, name, patterns), HOOK)).toEqual([0]);
});

test("an ignored file that an unknown program may write fails no commit", async () => {
  const code = "execute_process(COMMAND bootstrap WORKING_DIRECTORY @S)\nadd_executable(app new.c)";
  expect(await verdictIn(withNew(code, "new.c", "new.*"), HOOK)).toEqual([0]);
  expect(await verdictIn(withNew(code, "new.c"), HOOK)).toEqual([1, "error"]);
});
