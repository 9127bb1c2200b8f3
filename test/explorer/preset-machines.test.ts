import { expect, test } from "vitest";
import { cli, folderWith, reported } from "../support/folder.js";

const onHost = (type: string, more: object) => ({ type, string: "${hostSystemName}", ...more });
const NOT_LINUX = { type: "notEquals", lhs: "${hostSystemName}", rhs: "Linux" };

/** A source is missing wherever the preset's variable is set and the condition is false. */
function project(condition: string, preset: object, variables: object = {}): string {
  const configurePresets = [{ name: "one", ...preset, cacheVariables: { PICKED: "yes", ...variables } }];
  return folderWith({
    "CMakePresets.json": `// The presets.\n${JSON.stringify({ version: 3, configurePresets })}`,
    "CMakeLists.txt": `if(PICKED STREQUAL "yes" AND NOT (${condition}))\nadd_library(parts gone.c)\nendif()`,
  });
}

test.each<[string, object, object?]>([
  ["APPLE", { condition: onHost("matches", { regex: "^Dar" }) }],
  ["APPLE", { condition: { type: "allOf", conditions: [NOT_LINUX, onHost("notInList", { list: ["Windows"] })] } }],
  [
    "WIN32",
    { condition: { type: "not", condition: { type: "anyOf", conditions: [onHost("notMatches", { regex: "Win" })] } } },
  ],
  ["MSVC", {}, { CMAKE_C_COMPILER: "cl.exe" }],
  [
    'MSVC AND NOT MINGW AND CMAKE_C_COMPILER_ID STREQUAL "Clang"',
    { generator: "Ninja" },
    { CMAKE_C_COMPILER: "clang-cl" },
  ],
  ['CMAKE_C_SIMULATE_ID STREQUAL "MSVC"', { generator: "Visual Studio 17 2022", toolset: "ClangCL" }],
  ['CMAKE_VS_PLATFORM_NAME STREQUAL "Win32"', { generator: "Visual Studio 17 2022", architecture: "Win32" }],
  ["CMAKE_SIZEOF_VOID_P EQUAL 4", { architecture: { value: "x86", strategy: "external" } }, { CMAKE_C_COMPILER: "cl" }],
  ["EMSCRIPTEN", { toolchainFile: "$env{EMSDK}/cmake/Emscripten.cmake" }],
  [
    'CMAKE_SYSTEM_PROCESSOR STREQUAL "aarch64"',
    { toolchainFile: "$env{NDK}/android.toolchain.cmake" },
    { ANDROID_ABI: "arm64-v8a" },
  ],
  ["CMAKE_SIZEOF_VOID_P EQUAL 4", {}, { CMAKE_SYSTEM_NAME: "Android", CMAKE_ANDROID_ARCH_ABI: "x86" }],
  ['OUT STREQUAL "${CMAKE_BINARY_DIR}/gen"', { binaryDir: "out" }, { OUT: "${sourceDir}/out/gen" }],
])("%s holds with %j %j", async (condition, preset, variables) => {
  expect(await reported(project(condition, preset, variables), "--preset", "one")).toEqual([]);
  expect((await cli(project(`NOT (${condition})`, preset, variables), "--preset", "one")).stdout).toContain("gone.c");
});

test("a preset that is disabled everywhere is not tried", async () => {
  const tried = async (condition: boolean) =>
    (await cli(project("FALSE", { condition }), "--stats")).stdout.includes("--preset one");
  expect([await tried(true), await tried(false)]).toEqual([true, false]);
});

test("a toolchain file that cannot be seen may bring a target", async () => {
  const configurePresets = [{ name: "board", toolchainFile: "$env{SDK}/board.cmake" }];
  const folder = folderWith({
    "CMakePresets.json": JSON.stringify({ version: 3, configurePresets }),
    "CMakeLists.txt": "add_custom_target(flash)\nadd_dependencies(flash loader)",
  });
  expect(await reported(folder, "--preset", "board")).toEqual([]);
});

test.each([
  ["Xcode", []],
  ["Ninja", ["CMakeLists.txt pre-build-generates-source"]],
])("a header from a PRE_BUILD event with %s", async (generator, expected) => {
  const folder = folderWith({
    "CMakePresets.json": JSON.stringify({ version: 3, configurePresets: [{ name: "one", generator }] }),
    "CMakeLists.txt": `add_executable(app main.c)
      target_include_directories(app PRIVATE \${CMAKE_BINARY_DIR})
      if(CMAKE_GENERATOR STREQUAL "${generator}")
        add_custom_command(TARGET app PRE_BUILD COMMAND \${CMAKE_COMMAND} -E touch \${CMAKE_BINARY_DIR}/v.h VERBATIM)
      endif()`,
    "main.c": '#include "v.h"',
  });
  expect(await reported(folder, "--preset", "one")).toEqual(expected);
});
