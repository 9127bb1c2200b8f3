import { describe, expect, it } from "vitest";
import { testClaims } from "../support/claims.js";
import { messagesOf } from "../support/commands.js";
import { snippetsFor } from "../support/snippets.js";

const messages = messagesOf("hardcoded-target-path", { "app.c": "" });

describe("hardcoded-target-path", () => {
  it.each([
    [
      "a path that an output directory makes wrong",
      `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY @B/bin)
      add_executable(app app.c)
      add_custom_target(t ALL COMMAND @B/app VERBATIM)`,
      "it is written to '<build>/bin/app'",
    ],
    [
      "a guessed build type",
      `add_executable(app app.c)
      add_custom_target(t ALL COMMAND @B/Debug/app VERBATIM)`,
      "it is written to '<build>/app'",
    ],
    [
      "an argument of a test",
      `add_executable(app app.c)
      add_test(NAME t COMMAND valgrind @B/app)`,
      "'app'",
    ],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    [
      "a folder that is fixed for all build types",
      `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY $<1:@B/bin>)
      add_executable(app app.c)
      add_custom_target(t ALL COMMAND @B/bin/app VERBATIM)`,
    ],
    [
      "a test's program in an output directory",
      `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY @B/bin)
      add_executable(app app.c)
      add_test(NAME t COMMAND @B/bin/app)`,
    ],
    [
      "the old LOCATION property",
      `cmake_policy(SET CMP0026 OLD)
      add_executable(app app.c)
      get_target_property(file app LOCATION)
      add_custom_target(t ALL COMMAND \${file} VERBATIM)`,
    ],
    [
      "the generator's own folder",
      `add_executable(app app.c)
      add_custom_target(t ALL COMMAND @B/\${CMAKE_CFG_INTDIR}/app VERBATIM)`,
    ],
    [
      "a test of the generator",
      `add_executable(app app.c)
      if(CMAKE_GENERATOR STREQUAL Ninja)
      add_custom_target(t ALL COMMAND @B/app VERBATIM)
      endif()`,
    ],
    [
      "a name inside the target's folder",
      `add_executable(app app.c)
      add_custom_target(t ALL COMMAND ./app WORKING_DIRECTORY $<TARGET_FILE_DIR:app> VERBATIM)`,
    ],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});

describe("other places for a guess", () => {
  const cases = snippetsFor("hardcoded-target-path", { "run.cmake": "" });
  cases.reports([
    ["add_executable(app main.c)\ninstall(PROGRAMS ${CMAKE_CURRENT_BINARY_DIR}/app DESTINATION bin)", "is a guess"],
    [
      "add_executable(app main.c)\nadd_custom_target(t COMMAND ${CMAKE_COMMAND} -DTOOL=${CMAKE_CURRENT_BINARY_DIR}/app -P ${CMAKE_CURRENT_SOURCE_DIR}/run.cmake)",
      "is a guess",
    ],
    [
      "add_executable(app main.c)\nadd_custom_target(t COMMAND ${CMAKE_CURRENT_BINARY_DIR}/bin/app.exe DEPENDS app)",
      "it is written to",
    ],
    [
      "add_executable(app main.c)\nset_target_properties(app PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/bin RUNTIME_OUTPUT_DIRECTORY_DEBUG ${CMAKE_CURRENT_BINARY_DIR}/bin)\nadd_custom_target(t COMMAND ${CMAKE_CURRENT_BINARY_DIR}/bin/app)",
      "is a guess",
    ],
  ]);
  cases.accepts([
    "add_executable(app main.c)\nadd_custom_target(t COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:app> ${CMAKE_CURRENT_BINARY_DIR}/bin/app COMMAND ${CMAKE_CURRENT_BINARY_DIR}/bin/app DEPENDS app)",
    "add_executable(app main.c)\nadd_custom_target(t COMMAND stage ${CMAKE_CURRENT_BINARY_DIR}/bin COMMAND ${CMAKE_CURRENT_BINARY_DIR}/bin/app DEPENDS app)",
  ]);
});

it("accepts a right path where another arm deals with Windows", () => {
  const top = `add_executable(app app.c)
    if(WIN32)
    add_custom_target(run COMMAND app)
    else()
    add_custom_target(run COMMAND @B/app)
    endif()`;
  expect(messages(top)).toEqual([]);
});

describe("in a project that is built with Visual Studio too", () => {
  const app = "if(MSVC)\nendif()\nadd_executable(app app.c)\n";
  const base = "set(CMAKE_RUNTIME_OUTPUT_DIRECTORY @B/bin)\n";
  const sign = "add_custom_command(TARGET app POST_BUILD COMMAND sign @B/bin/app VERBATIM)\n";
  const loop = (body) =>
    `foreach(type \${CMAKE_CONFIGURATION_TYPES})\nstring(TOUPPER \${type} upper)\n${body}\nendforeach()\n`;
  const pin = (folder, kind = "RUNTIME") => loop(`set(CMAKE_${kind}_OUTPUT_DIRECTORY_\${upper} ${folder})`);
  const ship = "install(PROGRAMS @B/app DESTINATION bin)\n";
  const board = {
    "board.toolchain.cmake": "set(CMAKE_SYSTEM_NAME QNX)\nset(CMAKE_C_COMPILER qcc)\n",
  };
  testClaims(
    "hardcoded-target-path",
    { "app.c": "" },
    {
      finds: {
        "a program behind a launcher": `${app}add_test(NAME t COMMAND valgrind @B/app)`,
        "a test's program that is elsewhere": `${base}${app}add_test(NAME t COMMAND @B/app)`,
        "a loop for libraries": base + pin("@B/bin", "LIBRARY") + app + sign,
        "a path after a check that could have stopped CMake": `if(SOLARIS)\nmessage(FATAL_ERROR no)\nendif()\n${app}${ship}`,
        "a path that native and cross builds share": [app + ship, board],
      },
      notes: { "a test's own program": `${app}add_test(NAME t COMMAND @B/app)` },
      doubts: { "a loop that may fix the folder": base + pin("@B/bin") + app + sign },
      accepts: {
        "a branch for a cross build": [`${app}if(CMAKE_SYSTEM_NAME STREQUAL QNX)\n${ship}endif()`, board],
        "a branch for one build type": `${app}if(CMAKE_BUILD_TYPE STREQUAL Release)\n${ship}endif()`,
      },
    },
  );
});

describe("a file of an external project", () => {
  const external = (more = "", source = "SOURCE_DIR @S/dep") =>
    `include(ExternalProject)\nExternalProject_Add(dep ${source} BINARY_DIR @B/out ${more})\n`;
  const run = (path) => `add_custom_target(t ALL COMMAND ${path} VERBATIM)`;
  const imported = (path) =>
    `add_library(z STATIC IMPORTED)\nset_property(TARGET z PROPERTY IMPORTED_LOCATION ${path})`;
  const withIde = "if(XCODE)\nendif()\n";
  const folder = "CMAKE_ARGS -DCMAKE_ARCHIVE_OUTPUT_DIRECTORY=@B/lib";
  testClaims(
    "hardcoded-target-path",
    { "dep/CMakeLists.txt": "project(dep C)\nadd_executable(tool a.c)\nadd_library(z a.c)\n", "dep/a.c": "" },
    {
      finds: {
        "a folder for the build type": external() + run("@B/out/$<CONFIG>/tool"),
        "no folder for the build type": withIde + external() + run("@B/out/tool"),
        "a library in a given folder": withIde + external(folder) + imported("@B/lib/libz.a"),
      },
      notes: { "no sign of an IDE": external() + run("@B/out/tool") },
      doubts: { "unseen sources": external("", "URL https://example.org/d.tgz") + run("@B/out/$<CONFIG>/tool") },
      accepts: {
        "a generator of its own": withIde + external("CMAKE_GENERATOR Ninja") + run("@B/out/tool"),
        "a file that is no target's": withIde + external() + run("@B/out/run.sh"),
        "a fixed folder": `${withIde}${external(`${folder}/$<0:>`)}${imported("@B/lib/libz.a")}`,
      },
    },
  );
});
