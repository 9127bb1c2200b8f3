import { describe, expect, test } from "vitest";
import { targetNamesOf } from "../support/inspect.js";
import { analysisOf, configurationOf, modelsOf } from "../support/project.js";

const lines = (variables) =>
  Object.entries(variables)
    .map(([name, value]) => `set(CMAKE_${name} ${value})\n`)
    .join("");
const BOARD = lines({ SYSTEM_NAME: "Generic", SYSTEM_PROCESSOR: "arm", C_COMPILER: "arm-none-eabi-gcc" });
const FIRMWARE = "if(CMAKE_CROSSCOMPILING)\nadd_custom_target(firmware)\nendif()";
const named = (toolchain, top) =>
  configurationOf(
    { "CMakeLists.txt": top, "board.cmake": toolchain },
    { settings: { pinned: new Map([["CMAKE_TOOLCHAIN_FILE", "board.cmake"]]) } },
  );
const presets = (...configurePresets) => JSON.stringify({ version: 3, configurePresets });
const describedIn = (files, options?) => analysisOf(files, options).statistics.configurations;

describe("a toolchain file", () => {
  const SHOWN = ["UNIX", "WIN32", "MINGW", "MSVC", "ANDROID", "CMAKE_HOST_UNIX", "CMAKE_CROSSCOMPILING"];
  const top = `foreach(name ${SHOWN.join(" ")})\nif(\${name})\nlist(APPEND on \${name})\nendif()\nendforeach()
set(seen "\${on} \${CMAKE_C_COMPILER_ID} \${CMAKE_SIZEOF_VOID_P} [\${CMAKE_EXECUTABLE_SUFFIX}] \${CMAKE_STATIC_LIBRARY_SUFFIX}")`;

  test.each([
    [BOARD, "CMAKE_HOST_UNIX;CMAKE_CROSSCOMPILING GNU 4 [] .a"],
    [
      lines({ SYSTEM_NAME: "Windows", C_COMPILER: "x86_64-w64-mingw32-gcc" }),
      "WIN32;MINGW;CMAKE_HOST_UNIX;CMAKE_CROSSCOMPILING GNU 8 [.exe] .a",
    ],
    [
      lines({ SYSTEM_NAME: "Android", SYSTEM_PROCESSOR: "aarch64" }),
      "UNIX;ANDROID;CMAKE_HOST_UNIX;CMAKE_CROSSCOMPILING Clang 8 [] .a",
    ],
    [lines({ C_COMPILER: "clang-19" }), "UNIX;CMAKE_HOST_UNIX Clang 8 [] .a"],
    [`if(NOT CMAKE_SYSTEM_NAME)\n${BOARD}endif()`, "CMAKE_HOST_UNIX;CMAKE_CROSSCOMPILING GNU 4 [] .a"],
  ])("%j decides the variables", (toolchain, seen) => {
    expect(named(toolchain, top).directories[0].variable("seen")).toBe(seen);
  });

  test("is on record", () => {
    const expected = {
      system: "Generic",
      processor: "arm",
      toolchainFile: "/__source__/board.cmake",
      standing: "named",
    };
    expect(named(BOARD, "").cross).toMatchObject({ ...expected, isForOtherMachine: true });
    expect(named(lines({ SYSTEM_NAME: "Linux", SYSTEM_PROCESSOR: "i686" }), "").cross.isForOtherMachine).toBe(false);
    expect(configurationOf("").cross).toBeUndefined();
  });

  test("gives the flags their first values", () => {
    expect(named(`${BOARD}set(CMAKE_C_FLAGS_INIT -mthumb)`, "").directories[0].variable("CMAKE_C_FLAGS")).toBe(
      "-mthumb",
    );
  });

  test.each([
    "set(CMAKE_TOOLCHAIN_FILE cmake/board.cmake)",
    "set(CMAKE_MODULE_PATH ${CMAKE_SOURCE_DIR}/cmake)\nset(CMAKE_TOOLCHAIN_FILE board)",
    "include(cmake/board.cmake)",
  ])("may be picked by %j", (pick) => {
    const files = { "CMakeLists.txt": `${pick}\nproject(a C)\n${FIRMWARE}`, "cmake/board.cmake": BOARD };
    expect(targetNamesOf(configurationOf(files))).toEqual(["firmware"]);
  });

  test("does nothing after project()", () => {
    const top = `project(a NONE)\nset(CMAKE_TOOLCHAIN_FILE board.cmake)\nproject(b C)\n${FIRMWARE}`;
    expect(configurationOf({ "CMakeLists.txt": top, "board.cmake": BOARD }).cross).toBeUndefined();
  });
});

describe("with no flags", () => {
  test("a toolchain file of the project is tried, and so are the options that only it leads to", () => {
    const top = `if(CMAKE_CROSSCOMPILING)\noption(LOADER "")\nif(LOADER)\nadd_custom_target(loader)\nendif()\nendif()`;
    const last = modelsOf({ "CMakeLists.txt": top, "cmake/board.cmake": BOARD }).at(-1).configuration;
    expect([targetNamesOf(last), last.cross.standing]).toEqual([["loader"], "offered"]);
  });

  test("a file that others build on is not tried alone", () => {
    const files = {
      "CMakeLists.txt": "",
      "cmake/gcc.cmake": BOARD,
      "cmake/m4.cmake": "include(${CMAKE_CURRENT_LIST_DIR}/gcc.cmake)",
    };
    expect(describedIn(files)).toEqual([".: the defaults", ".: with --toolchain cmake/m4.cmake"]);
  });

  test("presets that differ only in the build type are tried once, and their toolchain file not again", () => {
    const board = (name) => ({ name, toolchainFile: "board.cmake", cacheVariables: { CMAKE_BUILD_TYPE: name } });
    const files = {
      "CMakeLists.txt": FIRMWARE,
      "board.cmake": BOARD,
      "CMakePresets.json": presets({ name: "plain" }, board("Debug"), board("Release")),
    };
    expect(describedIn(files)).toEqual([".: the defaults", ".: with --preset Debug"]);
  });

  test.each([
    ["CMakePresets.json", "{ not json"],
    ["CMakeUserPresets.json", presets({ name: "mine", cacheVariables: { A: "ON" } })],
  ])("%s with %j offers nothing", (name, text) => {
    expect(describedIn({ "CMakeLists.txt": "", [name]: text })).toEqual([".: the defaults"]);
  });

  test("toolchain files beyond the budget are listed", () => {
    const boards = Object.fromEntries(Array.from({ length: 9 }, (_, at) => [`boards/b${at}.cmake`, BOARD]));
    const { statistics } = analysisOf({ ...boards, "CMakeLists.txt": "foreach(i RANGE 9000)\nset(a 1)\nendforeach()" });
    expect(statistics.search.untriedSetups).toContain(".: with --toolchain boards/b8.cmake");
    expect(statistics.search.untriedSetups.length + statistics.configurations.length).toBe(10);
  });
});
