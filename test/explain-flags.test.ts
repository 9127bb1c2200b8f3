import { expect, test } from "vitest";
import { cli, folderWith } from "./support/folder.js";

const LAYERS = `add_library(base INTERFACE)
target_include_directories(base INTERFACE base)
target_compile_definitions(base INTERFACE BASE=1 $<$<CONFIG:Debug>:CHECKED>)
add_library(hidden STATIC a.c)
target_compile_definitions(hidden PUBLIC HIDDEN)
add_library(core STATIC a.c)
target_link_libraries(core PUBLIC base PRIVATE hidden m)
add_executable(app a.c b.c)
target_link_libraries(app PRIVATE core)
`;
const explain = (code: string, ...args) =>
  cli(folderWith({ "CMakeLists.txt": code, "a.c": "", "b.c": "" }), "explain", "--target", ...args);
const flags = async (code: string, ...args) =>
  JSON.parse((await explain(code, ...args, "--format", "json")).stdout).target;
const values = (list) => list.map(({ value }) => value);

test("each flag has its line and its chain, and a private link brings none", async () => {
  expect((await explain(LAYERS, "app")).stdout).toContain(`Include directories:
  base, through core -> base (CMakeLists.txt:4)
Definitions:
  BASE=1, through core -> base (CMakeLists.txt:5)
  CHECKED, under a condition, through core -> base (CMakeLists.txt:5)
Link items:
  core (CMakeLists.txt:11)
  base, through core (CMakeLists.txt:9)
  hidden, through core (CMakeLists.txt:9)
  m, through core (CMakeLists.txt:9)
`);
});

test("a pinned build type decides the conditions", async () => {
  expect(values((await flags(LAYERS, "app", "-DCMAKE_BUILD_TYPE=Release")).definitions)).toEqual(["BASE=1"]);
});

test("a shared library keeps its private links, and has its export symbol", async () => {
  const code = LAYERS.replace("core STATIC", "core SHARED");
  expect(values((await flags(code, "app")).linkItems)).toEqual(["core", "base"]);
  expect(values((await flags(code, "core")).definitions)).toEqual(["core_EXPORTS", "BASE=1", "CHECKED", "HIDDEN"]);
});

test("a chain that always holds wins, and a loop of links ends", async () => {
  const code = `${LAYERS}target_link_libraries(app PRIVATE $<$<CONFIG:Debug>:base>)\ntarget_link_libraries(hidden PUBLIC core)`;
  expect((await flags(code, "app")).includeDirectories).toMatchObject([
    { isCertain: true, through: [{ target: "core" }, { target: "base" }] },
  ]);
});

test("options come from variables, the directory and single sources too", async () => {
  const code = `string(APPEND CMAKE_C_FLAGS " -Wall")
add_definitions(-DONE -fno-common)
add_executable(app a.c b.c)
set_source_files_properties(b.c PROPERTIES COMPILE_OPTIONS -O0)`;
  const { options, definitions } = await flags(code, "app");
  expect(values(definitions)).toEqual(["ONE"]);
  expect(options.slice(-3)).toMatchObject([
    { value: "-Wall", setting: "CMAKE_C_FLAGS", location: { startLine: 3 } },
    { value: "-fno-common" },
    { value: "-O0", source: "b.c" },
  ]);
});

test("an interface library tells what it hands on", async () => {
  expect((await explain(LAYERS, "base")).stdout).toContain("Include directories that it hands on:\n  base (");
});

test("it names the libraries whose packages were not read", async () => {
  const code = `${LAYERS}find_package(Acme REQUIRED)\ntarget_link_libraries(core PUBLIC Acme::net)`;
  expect((await flags(code, "app")).unreadLibraries).toEqual(["Acme::net"]);
});
