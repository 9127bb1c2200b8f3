import { expect, test } from "vitest";
import { messagesOf } from "../support/graph.js";
import { completeFindingsOf } from "../support/project.js";

const messages = messagesOf("static-library-not-pic");
const PAIR = "add_library(core STATIC lib.c)\nadd_library(api SHARED main.c)\n";
const LINKED = `${PAIR}target_link_libraries(api PRIVATE core)\n`;
const PIC = "PROPERTIES POSITION_INDEPENDENT_CODE ON";

test.each([
  LINKED,
  `include(FetchContent)\nFetchContent_Declare(dep URL dep.tgz)\nFetchContent_MakeAvailable(dep)\n${LINKED}`,
  `${LINKED}target_compile_options(core PRIVATE -fPIE)`,
  `${PAIR}add_library(mid STATIC lib.c)\nset_target_properties(mid ${PIC})\ntarget_link_libraries(mid PRIVATE core)\ntarget_link_libraries(api mid)`,
  `add_library(core OBJECT lib.c)\nadd_library(api SHARED main.c)\ntarget_link_libraries(api PRIVATE core)`,
  `add_library(core OBJECT lib.c)\nadd_library(mid STATIC $<TARGET_OBJECTS:core>)\nadd_library(api SHARED main.c)\ntarget_link_libraries(api mid)`,
  `option(BUILD_SHARED_LIBS "" OFF)\nadd_library(core STATIC lib.c)\nadd_library(api main.c)\ntarget_link_libraries(api core)`,
])("finds %j", (top) => {
  expect(messages(top)).toEqual([expect.stringContaining("once 'core' uses")]);
});

test.each([
  `set(CMAKE_POSITION_INDEPENDENT_CODE ON)\n${LINKED}`,
  `${LINKED}set_target_properties(core ${PIC})`,
  `${LINKED}set(CMAKE_C_FLAGS "\${CMAKE_C_FLAGS} -fPIC")`,
  `add_definitions(-fPIC)\n${LINKED}`,
  `add_compile_options(-fpic)\n${LINKED}`,
  `${LINKED}set_source_files_properties(lib.c PROPERTIES COMPILE_FLAGS -fPIC)`,
  `${LINKED}target_compile_options(core PRIVATE \${CMAKE_C_COMPILE_OPTIONS_PIC})`,
  `${LINKED}find_package(Qt5 REQUIRED COMPONENTS Core)\ntarget_link_libraries(core Qt5::Core)`,
  `${PAIR}target_link_libraries(api INTERFACE core)`,
  `if(WIN32 OR APPLE)\n${LINKED}endif()`,
  `include(CheckCCompilerFlag)\ncheck_c_compiler_flag(-fPIC HAS_PIC)\nif(HAS_PIC)\nadd_compile_options(-fPIC)\nendif()\n${LINKED}`,
  `if(CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)\nadd_compile_options(-fPIC)\nendif()\n${LINKED}`,
])("is silent on %j", (top) => {
  expect(messages(top)).toEqual([]);
});

test("gives a note where symbols are hidden", () => {
  const found = completeFindingsOf({
    "CMakeLists.txt": `set(CMAKE_C_VISIBILITY_PRESET hidden)\n${LINKED}`,
    "main.c": "",
    "lib.c": "",
  });
  expect(found.map(({ rule, severity }) => [rule, severity])).toEqual([["static-library-not-pic", "note"]]);
});

test("leaves a variable that is set too late to its own rule", () => {
  const found = completeFindingsOf({
    "CMakeLists.txt": `${LINKED}set(CMAKE_POSITION_INDEPENDENT_CODE ON)`,
    "main.c": "",
    "lib.c": "",
  });
  expect(found.map(({ rule }) => rule)).toEqual(["setting-after-use"]);
});
