import { expect, test } from "vitest";
import { BUILD_ROOT } from "../src/core/paths.js";
import { fileFacts, targetFacts } from "../src/reporters/explain/facts.js";
import { cli, folderWith } from "./support/folder.js";
import { modelOf } from "./support/project.js";

const PROJECT = {
  "CMakeLists.txt": `option(WITH_DOCS "Build the manual" OFF)
set(flags -Wall)
if(WITH_DOCS)
  list(APPEND flags -Wdocumentation)
  add_subdirectory(docs)
endif()
add_executable(maker maker.c)
add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/table.c COMMAND maker \${CMAKE_SOURCE_DIR}/table.txt "a b" DEPENDS maker table.txt VERBATIM)
add_library(table \${CMAKE_BINARY_DIR}/table.c)
add_executable(app main.c)
target_link_libraries(app PRIVATE table)
configure_file(config.h.in config.h)
`,
  "docs/CMakeLists.txt": "add_custom_target(manual)\n",
  "maker.c": "",
  "main.c": "",
  "table.txt": "",
  "config.h.in": "",
};
const explain = (...args) => cli(folderWith(PROJECT), "explain", ...args);
const asJson = async (...args) => JSON.parse((await explain("--format", "json", ...args)).stdout);

test("a file's rule, users and causes", async () => {
  expect((await explain("--file", "table.c")).stdout).toBe(`<build>/table.c
Made by the rule for 'table.c' (CMakeLists.txt:10)
Commands, in <build>:
  maker table.txt "a b"
Run by: table
Used by:
  the target 'table' lists it as a source (CMakeLists.txt:11)
Remade after an edit of:
  table.txt
  maker.c
Configuration: the defaults
`);
});

test("a configured file is remade by its template", async () => {
  expect((await asJson("--file", "config.h")).files).toMatchObject([
    { madeBy: [{ how: "configuring" }], remadeByEditsOf: ["config.h.in"] },
  ]);
});

test("what a target waits for, and why", async () => {
  expect((await asJson("--target", "app")).target.waitsFor).toMatchObject([
    { target: "table", reason: "link", location: { startLine: 13 } },
    { target: "maker", reason: "depends", through: "table" },
  ]);
});

test("a target behind an option names its configuration", async () => {
  expect((await explain("--target", "manual")).stdout).toContain("-DWITH_DOCS=ON");
});

test("a variable's values at a line that does not use it", async () => {
  const { values } = (await asJson("--variable", "flags", "--at", "CMakeLists.txt:12")).variable;
  expect(values.map(({ value, setAt }) => [value, setAt.map(({ startLine }) => startLine)])).toEqual([
    ["-Wall", [4]],
    ["-Wall;-Wdocumentation", [4, 6]],
  ]);
  expect((await explain("--variable", "flags", "--at", "CMakeLists.txt:3")).stdout).toBe("flags is not defined\n");
});

test("each option's default and what it switches on", async () => {
  expect((await asJson("--options")).options).toMatchObject([
    {
      name: "WITH_DOCS",
      default: "OFF",
      help: "Build the manual",
      effects: [{ value: "ON", folders: ["docs"], targets: ["manual"] }],
    },
  ]);
});

test("a project's text stays text", async () => {
  const { stdout } = await cli(
    folderWith({ "CMakeLists.txt": 'set(a "x\\n::error::\x1b[2J")\n' }),
    "explain",
    "--variable",
    "a",
  );
  expect(stdout).toContain('a = "x\\n::error::\\x1b[2J"');
});

test.each([
  [["--target", "tabel"], "Did you mean 'table'?"],
  [["--variable", "flasg"], "Did you mean 'flags'?"],
  [["--file", "none.c"], "no configuration makes or uses a file 'none.c'"],
  [["--at", "CMakeLists.txt:3"], "--at needs --variable"],
  [["--variable", "a", "--at", "CMakeLists.txt"], "FILE:LINE"],
  [["--variable", "a", "--at", "gone.cmake:1"], "'gone.cmake' is no file of the project"],
  [["--variable", "a", "--at", "CMakeLists.txt:99"], "no command at or after line 99"],
  [["--options", "--target", "app"], "cannot be used with"],
  [["--format", "json"], "say what to explain"],
])("%j is refused", async (args, message) => {
  expect(await explain(...args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("what project() provides is set there", async () => {
  expect((await explain("--variable", "PROJECT_NAME")).stdout).toBe(
    'PROJECT_NAME = "example"\n  set at CMakeLists.txt:2\n',
  );
});

test("what one function declares many times over is all found", async () => {
  const folder = folderWith({
    "CMakeLists.txt": `function(offer name)
  option(\${name} "" OFF)
endfunction()
foreach(number RANGE 1 200)
  offer(WITH_\${number})
endforeach()
`,
  });
  const ask = async (...args) => JSON.parse((await cli(folder, "explain", "--format", "json", ...args)).stdout);
  expect((await ask("--options")).options).toHaveLength(200);
  expect((await ask("--variable", "WITH_200")).variable).toMatchObject({
    values: [{ value: "OFF" }],
    mayHaveMore: false,
  });
  expect((await cli(folder, "explain", "--variable", "number")).stdout).toContain("There may be more");
});

test("the facts for a hover are bounded, however much a rule names", () => {
  const names = (suffix) => Array.from({ length: 200 }, (_, at) => `f${at}.${suffix}`).join(" ");
  const model = modelOf(
    `add_custom_command(OUTPUT ${names("c")} COMMAND tool ${names("in")} DEPENDS ${names("in")})\nadd_library(a ${names("c")})`,
  );
  const { madeBy, remadeByEditsOf } = fileFacts(model, `${BUILD_ROOT}/f7.c`, 10);
  const { sources } = targetFacts(model, model.configuration.targetsByName.get("a"), 10);
  expect([madeBy[0].commands[0].length, remadeByEditsOf.length, sources.length]).toEqual([11, 10, 10]);
});

test("what runs at every build, why, and what is compiled again", async () => {
  const folder = folderWith({
    "CMakeLists.txt": `add_custom_target(stamp COMMAND \${CMAKE_COMMAND} -E touch stamp.c BYPRODUCTS stamp.c)
add_executable(app \${CMAKE_BINARY_DIR}/stamp.c)`,
  });
  expect(
    (await cli(folder, "explain", "--rebuilds")).stdout,
  ).toBe(`The custom target 'stamp' runs at every build (CMakeLists.txt:3)
  Why: the commands of a custom target are never up to date.
  Compiled again:
    app, after <build>/stamp.c is written
  Linked again:
    app
Configuration: the defaults
`);
  expect((await asJson("--rebuilds")).rebuilds).toEqual([]);
});
