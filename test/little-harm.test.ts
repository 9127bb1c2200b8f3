import { describe, expect, test } from "vitest";
import { testClaims } from "./support/claims.js";
import { completeFindingsOf } from "./support/project.js";

const FILES = { "main.c": "", "a.in": "" };
const APP = "add_executable(app main.c)\n";
const options = (...names) => names.map((name) => `option(${name} "" OFF)\n`).join("");
const found = (id, top) => completeFindingsOf({ ...FILES, "CMakeLists.txt": top }).filter(({ rule }) => rule === id);
const requiring = (version, code) => `cmake_minimum_required(VERSION ${version})\nproject(p C)\n${code}`;

describe("the choices behind a finding", () => {
  const linksProgram = (test) => `${APP}add_library(lib main.c)\nif(${test})\ntarget_link_libraries(lib app)\nendif()`;
  const stop = 'if(A AND B)\nmessage(ERROR "not together")\nendif()\n';
  const late = (test) => `${APP}if(${test})\nset(CMAKE_C_COMPILER clang)\nendif()`;
  testClaims("invalid-arguments", FILES, {
    finds: { "two options": options("A", "B") + linksProgram("A AND B") },
    notes: { "three options": options("A", "B", "C") + linksProgram("A AND B AND C") },
    accepts: {},
  });
  testClaims("setting-after-use", FILES, {
    finds: { "one of two options that are refused together": options("A", "B") + stop + late("A") },
    doubts: { "options that the project means to refuse": options("A", "B") + stop + late("A AND B") },
    accepts: { "a compiler that is switched off": "set(CMAKE_C_COMPILER OFF)" },
  });

  const picky = `${options("COVER")}if(COVER AND NOT CMAKE_BUILD_TYPE STREQUAL Debug)\nmessage(FATAL_ERROR no)\nendif()\nif(COVER)\nadd_compile_options(--coverage)\nendif()\n`;
  test.each(["", picky])("an error names an option that acts from afar, after %j", (start) => {
    const top = `${start}${options("STATIC_KIT", "PACK")}set(kind SHARED)
if(STATIC_KIT)\nset(kind STATIC)\nendif()
add_library(kit \${kind} main.c)
if(PACK)\ninstall(FILES a.in DESTINATION lib RENAME $<TARGET_SONAME_FILE_NAME:kit>)\nendif()`;
    const [finding] = found("genex-malformed", top);
    expect(finding?.conditions.toSorted()).toEqual(["with -DPACK=ON", "with -DSTATIC_KIT=ON"]);
  });
});

describe("versions", () => {
  const id = "feature-newer-than-minimum";
  const clone = (all) => `add_custom_target(pull ${all} COMMAND \${CMAKE_COMMAND} -E rm -f a)`;
  testClaims(id, FILES, {
    finds: {
      "uses that one minimum cures, as one": requiring("3.10", "add_compile_definitions(A)\nadd_link_options(-s)"),
      "a step of the build": requiring("3.10", clone("ALL")),
      "a use beside an optional package": requiring("3.10", "find_package(Qt6)\nadd_link_options(-s)"),
    },
    notes: {
      "a step that is run by hand": requiring("3.10", clone("")),
      "what a required package needs too": requiring("3.10", "add_link_options(-s)\nfind_package(Qt6 REQUIRED)"),
    },
    accepts: {},
  });

  test("the highest need is named, with the command and the minimum as they are written", () => {
    const top = requiring(
      "3.5.1",
      "include(FetchContent)\nFetchContent_Declare(a URL u)\nFetchContent_MakeAvailable(a)",
    );
    expect(found(id, top).map(({ message }) => message)).toEqual([
      "The command FetchContent_MakeAvailable() needs CMake 3.14, but the project requires only 3.5.1.",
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

describe("ignored words", () => {
  const rule = (inputs) =>
    `configure_file(a.in a)\nadd_custom_command(OUTPUT o COMMAND touch o MAIN_DEPENDENCY ${inputs})\nadd_custom_target(t ALL DEPENDS o)`;
  testClaims("ignored-argument", FILES, {
    finds: { "a dropped input": rule("${CMAKE_BINARY_DIR}/a ${CMAKE_SOURCE_DIR}/main.c") },
    notes: {
      "a dropped input that is made from the kept one": rule("${CMAKE_BINARY_DIR}/a ${CMAKE_SOURCE_DIR}/a.in"),
      "an event among byproducts": "add_custom_target(t ALL BYPRODUCTS b POST_BUILD COMMAND touch b)",
      "a target that is run by hand": "add_custom_target(tidy COMMAND tidy WORKING_DIR src)",
      "the mode of a plain message": 'message(STAUTS "hello")',
      "a destination for no kind of file": `${APP}install(TARGETS app INCLUDES DESTINATION include MODULES DESTINATION m)`,
    },
    accepts: {},
  });
});

describe("a second configure", () => {
  const id = "second-configure-differs";
  const asks = `${APP}if(FAST)\ntarget_compile_definitions(app PRIVATE FAST)\nendif()\n`;
  testClaims(id, FILES, {
    finds: {},
    doubts: {
      "a value that is put back": `${asks}set(FAST ON)\nset(old \${FAST})\nset(FAST \${old} CACHE BOOL "" FORCE)`,
    },
    accepts: {
      "a property that is off instead of unset": `${APP}if(DEFINED LTO)\nset_target_properties(app PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)\nendif()\nset(LTO 1 CACHE BOOL "")`,
    },
  });

  test.each([
    [`${asks}option(FAST "" ON)`, "changes COMPILE_DEFINITIONS of the target 'app'"],
    [`if(FAST)\n${APP}endif()\noption(FAST "" ON)`, "adds the target 'app'"],
  ])("says what changes", (top, change) => {
    expect(found(id, top)[0]?.message).toContain(change);
  });
});

describe("tests beside CTest", () => {
  testClaims("tests-not-enabled", FILES, {
    finds: {},
    notes: { "a target that runs them": `${APP}add_test(NAME t COMMAND app)\nadd_custom_target(check COMMAND app)` },
    accepts: {},
  });
});

describe("a package that links a test framework", () => {
  const exporting = (name) =>
    `find_package(GTest REQUIRED)\nadd_library(kit main.c)\ntarget_link_libraries(kit PUBLIC GTest::gtest)\ninstall(TARGETS kit EXPORT e)\ninstall(EXPORT e FILE ${name}Config.cmake DESTINATION lib/cmake/${name})`;
  testClaims("package-config-incomplete", FILES, {
    finds: { "a library": exporting("kit") },
    notes: { "test helpers": exporting("kit_testing") },
    accepts: {},
  });
});

describe("targets that a loop imports", () => {
  const linking = (name) =>
    `foreach(part core uart)\nadd_library(Kit::\${part} INTERFACE IMPORTED)\nendforeach()\n${APP}target_link_libraries(app ${name})`;
  testClaims("unknown-target", FILES, {
    finds: { "a typing error": linking("Kit::urat") },
    doubts: { "another of the family": linking("Kit::clock") },
    accepts: {},
  });
});
