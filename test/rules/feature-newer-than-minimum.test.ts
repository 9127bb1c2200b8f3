import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { briefly, completeFindingsOf, lineOf } from "../support/project.js";
import { snippetsFor } from "../support/snippets.js";

function newer(code, files = {}) {
  const top = `cmake_minimum_required(VERSION 3.10)\nproject(example C)\nadd_library(lib main.c)\n${code}\n`;
  const findings = completeFindingsOf({ "CMakeLists.txt": top, "main.c": "", ...files });
  return findings.filter(({ rule }) => rule === "feature-newer-than-minimum");
}

const USE = "add_link_options(-s)";

describe("feature-newer-than-minimum", () => {
  test.each([
    [USE, "add_link_options", "3.13"],
    ["list(PREPEND a b)", "PREPEND", "3.15"],
    ["cmake_policy(VERSION ${CMAKE_VERSION})\nlist(PREPEND a b)", "PREPEND", "3.15"],
    ["add_library(face INTERFACE main.c)", "add_library", "3.19"],
    ["add_executable(app)\ntarget_sources(app PRIVATE main.c)", "add_executable", "3.11"],
    ["add_library(parts OBJECT main.c)\ntarget_link_libraries(parts PRIVATE lib)", "target_link_libraries", "3.12"],
    ["if(DEFINED CACHE{a})\nendif()", "CACHE{a}", "3.14"],
    ["file(GLOB a CONFIGURE_DEPENDS *.c)", "CONFIGURE_DEPENDS", "3.12"],
    ["find_program(TOOL tool REQUIRED)", "REQUIRED", "3.18"],
    ['message(VERBOSE "text")', "VERBOSE", "3.15"],
    ["if(a PATH_EQUAL b)\nendif()", "PATH_EQUAL", "3.24"],
    ["cmake_policy(SET CMP0077 NEW)", "CMP0077", "3.13"],
    ["include(CheckLinkerFlag)", "CheckLinkerFlag", "3.18"],
    ["add_custom_target(job COMMAND ${CMAKE_COMMAND} -E rm -f a)", "rm", "3.17"],
    ["set(flag $<$<C_COMPILER_ID:GNU,Clang>:-g>)\ntarget_compile_options(lib PRIVATE ${flag})", "${flag}", "3.15"],
    [`if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.12)\n${USE}\nendif()`, "add_link_options", "3.13"],
  ])("finds %s", (code, text, version) => {
    expect(newer(code).map(briefly)).toMatchObject([
      { text, message: expect.stringContaining(`needs CMake ${version}.`) },
    ]);
  });

  test.each([
    `if(NOT CMAKE_VERSION VERSION_LESS 3.13)\n${USE}\nendif()`,
    `if("\${CMAKE_VERSION}" VERSION_GREATER 3.12.99)\n${USE}\nendif()`,
    `if(\${CMAKE_MAJOR_VERSION}.\${CMAKE_MINOR_VERSION} VERSION_GREATER 3.12)\n${USE}\nendif()`,
    `if(CMAKE_MAJOR_VERSION GREATER 3 OR CMAKE_MINOR_VERSION GREATER 12)\n${USE}\nendif()`,
    `if(CMAKE_VERSION VERSION_LESS 3.13)\nreturn()\nendif()\n${USE}`,
    `if(CMAKE_VERSION VERSION_LESS 3.13)\nmessage(FATAL_ERROR "too old")\nendif()\n${USE}`,
    `option(STRIP "" OFF)\nif(STRIP AND CMAKE_VERSION VERSION_LESS 3.13)\nmessage(FATAL_ERROR "too old")\nendif()\nif(STRIP)\n${USE}\nendif()`,
    `function(f)\n${USE}\nendfunction()\nif(POLICY CMP0079)\nf()\nendif()`,
    `if(COMMAND add_link_options)\nset(modern ON)\nendif()\nif(modern)\n${USE}\nendif()`,
    "if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.12)\nset(extra CONFIGURE_DEPENDS)\nendif()\nfile(GLOB a ${extra} *.c)",
    `if(WIN32)\ncmake_minimum_required(VERSION 3.13)\n${USE}\nendif()`,
    `function(never_called)\n${USE}\nendfunction()`,
    "message(STATUS VERBOSE)\nset(unused $<TARGET_EXISTS:a>)\nadd_test(one tool COMMAND_EXPAND_LISTS)",
    "set_source_files_properties(main.c PROPERTIES KIND DIRECTORY)",
    "include(CheckLinkerFlag OPTIONAL)",
    "add_library(face INTERFACE)\nadd_library(outer SHARED IMPORTED)\nadd_library(later)",
    "find_package(protobuf CONFIG REQUIRED)\nprotobuf_generate(TARGET lib)",
  ])("accepts %s", (code) => {
    expect(newer(code)).toEqual([]);
  });

  test("a subdirectory that asks for less does not lower the minimum", () => {
    const files = { "sub/CMakeLists.txt": "cmake_minimum_required(VERSION 3.5)\ninclude_guard()" };
    expect(newer("add_subdirectory(sub)", files)).toEqual([]);
  });

  test("a module of the project hides the standard one", () => {
    const code = "set(CMAKE_MODULE_PATH ${CMAKE_SOURCE_DIR})\ninclude(CheckLinkerFlag)";
    expect(newer(code, { "CheckLinkerFlag.cmake": "" })).toEqual([]);
  });

  test("gives one finding for the highest version, across configurations", () => {
    const findings = newer(`if(WIN32)\n${USE}\nelse()\n${USE}\nendif()\nlist(PREPEND a b)`);
    expect(findings.map(({ span, related }) => [lineOf(span), ...related.map((other) => lineOf(other.span))])).toEqual([
      [9, 7, 5],
    ]);
  });
});

describe("defaults and stand-ins", () => {
  const cases = snippetsFor("feature-newer-than-minimum");
  cases.reports([
    ["cmake_minimum_required(VERSION 3.10)\nproject(p C)\nadd_executable(app main.c)\ninstall(TARGETS app)", "3.14"],
  ]);
  cases.accepts([
    "cmake_minimum_required(VERSION 3.10)\nproject(p C)\nif(NOT COMMAND add_link_options)\nmacro(add_link_options)\nendmacro()\nendif()\nadd_link_options(-s)",
  ]);
});

test("accepts the one tool whose absence has its effect", () => {
  expect(newer("add_custom_target(t COMMAND ${CMAKE_COMMAND} -E false)")).toEqual([]);
});

describe("how much a use matters", () => {
  const files = { "main.c": "", "a.in": "" };
  const found = (id, top) => completeFindingsOf({ ...files, "CMakeLists.txt": top }).filter(({ rule }) => rule === id);
  const requiring = (version, code) => `cmake_minimum_required(VERSION ${version})\nproject(p C)\n${code}`;
  const id = "feature-newer-than-minimum";
  const clone = (all) => `add_custom_target(pull ${all} COMMAND \${CMAKE_COMMAND} -E rm -f a)`;
  const check = (condition) =>
    `if(${condition})\nif(CMAKE_VERSION VERSION_LESS 3.19)\nmessage(FATAL_ERROR old)\nendif()\nendif()`;
  testClaims(id, files, {
    finds: {
      "a use after a check that the oldest release skips": requiring("3.10", `${check("POLICY CMP0074")}\n${USE}`),
      "uses that one minimum cures, as one": requiring("3.10", "add_compile_definitions(A)\nadd_link_options(-s)"),
      "a step of the build": requiring("3.10", clone("ALL")),
      "a use beside an optional package": requiring("3.10", "find_package(Qt6)\nadd_link_options(-s)"),
    },
    notes: {
      "a test that an older release takes for false": requiring("3.10", "if(NOT DEFINED CACHE{a})\nendif()"),
      "a use behind an option": requiring("3.10", `option(STRIP "" OFF)\nif(STRIP)\n${USE}\nendif()`),
      "a step that is run by hand": requiring("3.10", clone("")),
      "what a required package needs too": requiring("3.10", "add_link_options(-s)\nfind_package(Qt6 REQUIRED)"),
    },
    accepts: {
      "a use after a check that stops older releases": requiring("3.10", `${check("TRUE")}\n${USE}`),
    },
  });

  test("the highest need is named, with the command and the minimum as they are written", () => {
    const top = requiring(
      "3.5.1",
      "include(FetchContent)\nFetchContent_Declare(a URL u)\nFetchContent_MakeAvailable(a)",
    );
    expect(found(id, top).map(({ message }) => message)).toEqual([
      "CMake 3.5.1, which the project allows, fails here: the command FetchContent_MakeAvailable() needs CMake 3.14.",
    ]);
  });

  test.each([
    ["(a b) AND (c)", true],
    ["(c) AND (a b)", false],
  ])("if(%s) is refused by new releases only: %s", (condition, isNew) => {
    const [finding] = found("invalid-arguments", `if(${condition})\nendif()`);
    expect(finding?.message.includes("Older releases")).toBe(isNew);
  });
});
