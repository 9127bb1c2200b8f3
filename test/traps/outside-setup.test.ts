import { expect, test } from "vitest";
import { rulesOf } from "../support/whole.js";

const TOOLCHAIN = "set(CMAKE_SYSTEM_NAME Generic)\n";
const HELPER = "function(add_firmware)\nendfunction()";

test("files that CMake loads by itself define commands", () => {
  for (const files of [
    { "cmake/avr.cmake": TOOLCHAIN + HELPER },
    { "cmake/avr.cmake": `${TOOLCHAIN}include(\${CMAKE_CURRENT_LIST_DIR}/fw.cmake)`, "cmake/fw.cmake": HELPER },
    { "cmake/Platform/Board.cmake": HELPER },
    { "PreLoad.cmake": HELPER },
  ])
    expect(rulesOf("add_firmware()", files)).toEqual([]);
  expect(rulesOf("add_firmware()", { "cmake/fw.cmake": HELPER })).toEqual(["unknown-command"]);
});

test("a toolchain file may extend the module path", () => {
  const files = { "cmake/Board.cmake": "" };
  const toolchain = `${TOOLCHAIN}list(APPEND CMAKE_MODULE_PATH \${CMAKE_CURRENT_LIST_DIR})`;
  expect(rulesOf("include(Board)", { ...files, "cmake/avr.cmake": toolchain })).toEqual([]);
  expect(rulesOf("include(Board)", files)).toEqual(["missing-source"]);
});

test("a project without modules of its own may take them from its package manager", () => {
  expect(rulesOf("include(SuiteVersion)", { "vcpkg.json": "{}" })).toEqual([]);
  expect(rulesOf("include(SuiteVersion)")).toEqual(["missing-source"]);
  expect(rulesOf("include(GNUInstallDir)")).toEqual(["missing-source"]);
  const top = "list(APPEND CMAKE_MODULE_PATH ${CMAKE_SOURCE_DIR}/cmake)\ninclude(SuiteVersion)";
  expect(rulesOf(top, { "cmake/Other.cmake": "" })).toEqual(["missing-source"]);
});

test("a package manager puts its file into the build tree", () => {
  const top = "include(${CMAKE_BINARY_DIR}/packages.cmake)";
  const manifest = { "conanfile.txt": "" };
  expect(rulesOf(top, manifest)).toEqual([]);
  expect(rulesOf(top, { ...manifest, "packages.cmake": "" })).toEqual(["missing-source"]);
  expect(rulesOf(`${top}\nconfigure_file(a.in packages.cmake)`, manifest)).toEqual(["missing-source"]);
});

test("the user names the board", () => {
  const files = { "boards/one/CMakeLists.txt": "", "start_one.c": "" };
  expect(rulesOf("add_subdirectory(boards/${BOARD})", files)).toEqual([]);
  expect(rulesOf("add_executable(fw main.c start_${BOARD}.c)", files)).toEqual([]);
  expect(rulesOf("add_subdirectory(boards/${BOARD})\nset(BOARD one)", files)).toEqual(["missing-source"]);
});

test("a configured file tells a program where the build tree is", () => {
  const top = `configure_file(Doxyfile.in \${CMAKE_SOURCE_DIR}/Doxyfile)
add_custom_command(OUTPUT html/index.html COMMAND doxygen WORKING_DIRECTORY \${CMAKE_SOURCE_DIR})
add_custom_target(manual DEPENDS html/index.html)`;
  expect(rulesOf(top, { "Doxyfile.in": "OUT=@CMAKE_BINARY_DIR@" })).not.toContain("output-path-mismatch");
  expect(rulesOf(top, { "Doxyfile.in": "OUT=." })).toContain("output-path-mismatch");
});

test("a package fills in the results that the project has cleared", () => {
  expect(rulesOf('set(ZLIB_LIBRARIES "")\nfind_package(ZLIB REQUIRED)\nlist(GET ZLIB_LIBRARIES 0 a)')).toEqual([]);
});
