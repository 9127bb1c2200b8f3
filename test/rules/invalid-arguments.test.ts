import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { completeFindingsOf, findingsOf } from "../support/project.js";
import { snippetsFor } from "../support/snippets.js";

const TARGETS = `add_library(face INTERFACE)
add_library(lib STATIC main.c)
add_executable(app main.c)
add_library(objects OBJECT main.c)
add_library(outer SHARED IMPORTED)
add_library(ns::lib ALIAS lib)
add_custom_target(job)
`;

function refusals(code, minimum = "3.20") {
  const top = `cmake_minimum_required(VERSION ${minimum})\nproject(example C)\n${TARGETS}${code}\n`;
  const files = { "CMakeLists.txt": top, "main.c": "", "sub/CMakeLists.txt": "" };
  return findingsOf(files).filter(({ rule }) => rule === "invalid-arguments");
}

// Each row is a call, the text that is underlined, and the minimum version if it matters. CMake 4.4 refuses them all.
const REFUSED = [
  ["string(REGEX FIND a b c)", "FIND"],
  ["install(TARGET app)", "TARGET"],
  ["get_target_property(kind app)", "get_target_property"],
  ["option(FAST fast ON now)", "now"],
  ["get_filename_component(folder a/b DIR)", "DIR"],
  ["include_guard(FILE)", "FILE"],
  ["unset(a b)", "b"],
  ["execute_process(COMMAND true WORKING_DIRECTORY a b)", "b"],
  ["execute_process(COMMAND true OUTPUT_VARIABLE)", "OUTPUT_VARIABLE"],
  ["execute_process(git status)", "git"],
  ["find_package(ZLIB QUIET fast)", "fast"],
  ["install(FILES main.c)", "install"],
  ["install(FILES main.c DESTINATION a b)", "b"],
  ["install(TARGETS job DESTINATION bin)", "job"],
  ["install(TARGETS outer DESTINATION lib)", "outer"],
  ["install(TARGETS app DESTINATION bin lib)", "lib"],
  ["install(FILES main.c TYPE DOCS)", "DOCS"],
  ["file(COPY main.c DESTINATION a FILE_PERMISSIONS OWNER_EXEC)", "OWNER_EXEC"],
  ["export(TARGETS lib FILE a.cmake b.cmake)", "b.cmake"],
  ["file(GENERATE OUTPUT a CONTENT two words)", "words"],
  ["file(COPY main.c)", "file"],
  ["add_test(NAME one COMMAND)", "COMMAND"],
  ["add_test(NAME one two COMMAND app)", "two"],
  ["add_test(NAME one COMMAND app)\nadd_test(NAME one COMMAND app -v)", "add_test"],
  ["add_subdirectory(sub a b)", "b"],
  ["set(a b CACHE STRING)", "CACHE"],
  ["set(a b CACHE STRING FORCE)", "FORCE"],
  ["foreach(a IN b)\nendforeach()", "b"],
  ["foreach(a RANGE count)\nendforeach()", "count"],
  ["project(inner VERSION 1.0 C)", "C"],
  ["project(inner VERSION 1.0-beta)", "1.0-beta"],
  ["project(inner C++)", "C++"],
  ["cmake_policy(SET CMP0077 ON)", "ON"],
  ["cmake_policy(SET CMP077 NEW)", "CMP077"],
  ["cmake_minimum_required(VERSION 3)", "3"],
  ["set_property(TARGETS app PROPERTY FOLDER a)", "TARGETS"],
  ["set_property(TARGET app PROPERTY)", "PROPERTY"],
  ["set_target_properties(app PROPERTY FOLDER a)", "set_target_properties"],
  ["set_source_files_properties(main.c PROPERTIES COMPILE_FLAGS -a -b)", "-b"],
  ["add_library(a::b INTERFACE)", "a::b"],
  ['add_executable("my app" main.c)', '"my app"'],
  ["add_custom_target(out/file)", "out/file"],
  ["enable_testing()\nadd_executable(test main.c)", "test"],
  ["add_library(other IMPORTED)", "add_library"],
  ["add_library(other UNKNOWN main.c)", "UNKNOWN"],
  ["add_library(other ALIAS ns::lib)", "ns::lib"],
  ["add_library(other ALIAS app)", "app"],
  ["add_library(other STATIC INTERFACE)", "STATIC"],
  ["target_include_directories(lib BEFORE SYSTEM PRIVATE a)", "SYSTEM"],
  ["target_compile_options(face PUBLIC -g)", "PUBLIC"],
  ["target_compile_definitions(outer PRIVATE A)", "PRIVATE"],
  ["target_include_directories(job PRIVATE a)", "job"],
  ["target_sources(job PUBLIC main.c)", "PUBLIC"],
  ["target_link_libraries(face lib)", "lib"],
  ["target_link_libraries(app m PRIVATE lib)", "PRIVATE"],
  ["target_link_libraries(app PRIVATE lib debug)", "debug"],
  ["target_link_libraries(lib PRIVATE app)", "app"],
  ["add_custom_target(other COMMAND true VERBATIM now)", "now"],
  ["add_custom_target(other USES_TERMINAL)", "USES_TERMINAL"],
  ["add_custom_command(TARGET app POST_BUILD COMMAND true OUTPUT a)", "OUTPUT"],
  ["add_custom_command(TARGET objects POST_BUILD COMMAND true)", "objects"],
  ["add_custom_command(OUTPUT a COMMAND true USES_TERMINAL JOB_POOL pool)", "JOB_POOL"],
  ["add_custom_command(TARGET app COMMAND true)", "add_custom_command", "3.31"],
  ["add_custom_command(OUTPUT a PRE_BUILD COMMAND true)", "PRE_BUILD", "3.31"],
  ["add_custom_command(OUTPUT a COMMAND true COMMENT two words)", "words", "3.31"],
  ["add_custom_command(OUTPUT a COMMAND true COMMENT VERBATIM)", "COMMENT", "3.31"],
  ["exec_program(true)", "exec_program", "3.28"],
  ["function(f)\nreturn(1)\nendfunction()\nf()", "1", "3.25"],
];

// CMake 4.4 accepts them all.
const ACCEPTED = [
  ["add_definitions()\ninclude_directories()\nlink_directories()\nenable_testing(yes)"],
  ["list(APPEND a b)\nlist(REMOVE_ITEM a)\nfile(DIFFERENT same FILES main.c main.c)"],
  ["find_package(ZLIB 1.2 QUIET COMPONENTS a b NO_MODULE)"],
  ["include(missing OPTIONAL RESULT_VARIABLE found)"],
  ["install(FILES DESTINATION share)\ninstall(FILES)\ninstall(FILES main.c TYPE DOC)"],
  ['install(DIRECTORY sub/ DESTINATION share FILES_MATCHING PATTERN "*.h" PATTERN .git EXCLUDE)'],
  ["include(sub/CMakeLists.txt RESULT_VARIABLE found)\ninclude(sub/CMakeLists.txt ignored)"],
  ["install(TARGETS lib EXPORT all ARCHIVE DESTINATION lib COMPONENT a INCLUDES DESTINATION a b)"],
  ["if(DEFINED ENV{HOME})\nset(folder $ENV{HOME})\nendif()\nget_filename_component(name ${folder} NAME)"],
  ["add_custom_command(OUTPUT $<1:a>.c COMMAND true)\nadd_custom_command(OUTPUT a.c APPEND COMMAND true)"],
  ["add_test(one app)\nadd_test(one app -v)"],
  ["add_executable(test main.c)"],
  ["add_library(other::lib ALIAS lib)\nadd_library(a::b INTERFACE IMPORTED GLOBAL)"],
  ["target_include_directories(lib SYSTEM BEFORE PRIVATE a)\ntarget_compile_options(face PUBLIC INTERFACE -g)"],
  ["target_sources(face PRIVATE main.c)\ntarget_sources(job PRIVATE main.c)"],
  ["target_link_libraries(app)\ntarget_link_libraries(lib INTERFACE job)"],
  ["set_target_properties(app PROPERTIES ENABLE_EXPORTS ON)\ntarget_link_libraries(lib PRIVATE app)"],
  ["target_link_libraries(app PRIVATE later)\nadd_custom_target(later)"],
  ["set_source_files_properties(main.c COMPILE_FLAGS -g)\nset_property(TARGET PROPERTY FOLDER)"],
  ["set(a FORCE)\nset(b CACHE STRING text FORCE)"],
  ["add_custom_command(TARGET app COMMAND true DEPENDS lib)"],
  ["add_custom_command(OUTPUT a COMMAND true DEPENDS VERBATIM WORKING_DIRECTORY)", "3.31"],
  ['execute_process(COMMAND printf "FOLDER;a" OUTPUT_VARIABLE pair)\nset_target_properties(app PROPERTIES ${pair})'],
];

describe("invalid-arguments", () => {
  test.each(REFUSED)("refuses %s", (code, text, minimum) => {
    expect(refusals(code, typeof minimum === "string" ? minimum : undefined)).toMatchObject([{ text }]);
  });

  test.each(ACCEPTED)("accepts %s", (code, minimum) => {
    expect(refusals(code, typeof minimum === "string" ? minimum : undefined)).toEqual([]);
  });

  test("suggests the sub-command that is one typo away", () => {
    expect(refusals("list(APEND a b)")[0].message).toContain("Did you mean 'APPEND'?");
  });

  test("points at the argument that vanished", () => {
    const [{ related, help }] = completeFindingsOf('set(name "")\nget_filename_component(stem ${name} NAME_WE)');
    expect(related[0].label).toContain("empty");
    expect(help).toContain("quotes");
  });

  test("judges a function that nothing calls only by what is written out", () => {
    const code =
      "function(f t)\ntarget_sources(${t} PRIVATE a.c)\nget_target_property(x ${t})\nunset(a b)\nendfunction()";
    expect(refusals(code)).toMatchObject([{ text: "b" }]);
  });

  test.each([
    "if(CMAKE_VERSION VERSION_GREATER_EQUAL 5.1)\nlist(SHUFFLE a)\nendif()",
    "function(f)\nif(CMAKE_VERSION VERSION_GREATER_EQUAL 5.1)\nlist(SHUFFLE a)\nendif()\nendfunction()",
    'function(f type)\nadd_library(a::b "${type}" IMPORTED)\nendfunction()',
    'file(READ /usr/include/a.h text)\nif(text MATCHES "V ([0-9]+)")\nset(v ${CMAKE_MATCH_1})\nendif()\nmath(EXPR a "${v} / 10")',
  ])("cannot judge %s", (code) => {
    expect(refusals(code)).toEqual([]);
  });

  test("does not take a variable that CMake may set for empty", () => {
    expect(refusals("string(TOUPPER ${CMAKE_VS_PLATFORM_TOOLSET_CUDA} toolset)")).toEqual([]);
  });
});

test("takes the wrapping commands as Qt 5 and later define them", () => {
  expect(refusals("find_package(Qt6 COMPONENTS Widgets)\nqt_wrap_ui(headers form.ui)\nqt_wrap_cpp(mocs)")).toEqual([]);
});

test("trusts no empty value after a fatal error that demands it, on any platform", () => {
  const code = `if(NOT RELEASE)
    message(FATAL_ERROR "Set RELEASE")
    endif()
    string(REPLACE "." "_" RELEASE "\${RELEASE}")
    if(\${RELEASE} STREQUAL 1_0)
    endif()
    if(WIN32)
    string(TOUPPER \${RELEASE} upper)
    endif()`;
  expect(refusals(code)).toEqual([]);
});

test("reports one empty variable once for its file", () => {
  expect(refusals('set(mode "")\nif(${mode} STREQUAL a)\nelseif(${mode} STREQUAL b)\nendif()')).toHaveLength(1);
});

describe("refusals that depend on the project", () => {
  const cases = snippetsFor("invalid-arguments", { "data/CMakeLists.txt": "" });
  cases.reports([
    ["add_library(core STATIC)", "has no source"],
    ["file(GLOB all data/*.c)\nadd_library(core ${all})", "has no source"],
    ["add_library(core main.c)\nadd_library(p::core ALIAS core)\ninstall(TARGETS p::core)", "is an alias"],
    ["install(FILES data DESTINATION share)", "is a folder"],
    ["add_executable(app main.c)\ntarget_compile_features(app PRIVATE cxx_17)", "no compile feature"],
    ["add_subdirectory(data)\nadd_subdirectory(data)", "is taken"],
  ]);
  cases.accepts([
    "add_library(core)\ntarget_sources(core PRIVATE main.c)",
    "add_library(parts OBJECT main.c)\nadd_library(core)\ntarget_link_libraries(core parts)",
    "file(GLOB all vendor/*.c)\nadd_library(core ${all})",
    "find_package(Kit)\nadd_library(core)\nkit_add_sources(core)",
    "add_subdirectory(data one)\nadd_subdirectory(data two)",
    "add_executable(app main.c)\ntarget_compile_features(app PRIVATE c_std_11 cxx_std_17)",
  ]);
});

test("does not rely on a check's result for an empty value on another platform", () => {
  const code = `include(CheckFunctionExists)
    check_function_exists(iconv HAS_ICONV)
    if(HAS_ICONV)
    set(ICONV_FILE "")
    else()
    find_library(ICONV_FILE iconv)
    endif()
    if(APPLE)
    string(TOUPPER \${ICONV_FILE} upper)
    endif()`;
  expect(refusals(code)).toEqual([]);
});

test("lets an unseen file supply the version of another project", () => {
  const code =
    'find_path(KIT kit.cmake)\ninclude(${KIT}/kit.cmake)\nset(v "${SDK_VERSION}")\nstring(TOUPPER ${v} upper)';
  expect(refusals(code)).toEqual([]);
});

describe("the commands of cmake -E", () => {
  const { reports, accepts } = snippetsFor("invalid-arguments");
  reports([
    ["add_custom_target(t COMMAND ${CMAKE_COMMAND} -E mkdir out)", "'mkdir'"],
    ["execute_process(COMMAND ${CMAKE_COMMAND} -E copy_if_diferent main.c b.c)", "'copy_if_diferent'"],
  ]);
  accepts([
    "add_custom_target(t COMMAND ${CMAKE_COMMAND} -E cmake_echo_color --red stop)",
    "add_custom_target(t COMMAND gen -E mkdir)",
  ]);
});

describe("a library without sources", () => {
  const FETCH = "include(FetchContent)\nFetchContent_Declare(glm URL x.zip)\nFetchContent_MakeAvailable(glm)\n";
  testClaims(
    "invalid-arguments",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: { "no source, beside a fetched project": `${FETCH}add_library(a)` },
      doubts: {
        "a glob of an absent folder": "file(GLOB S source/*.c)\nadd_library(a ${S})",
      },
      accepts: {},
    },
  );
});
