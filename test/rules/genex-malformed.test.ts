import { describe } from "vitest";
import { testClaims } from "../support/claims.js";
import { snippetsFor, withMinimum } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("genex-malformed");

reports([
  ["file(GENERATE OUTPUT a.txt CONTENT a CONDITION ON)", "CONDITION"],
  ["add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<CONFG:Debug>:-g>)", "'CONFG'"],
  ["add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<CONFIG:Debug>>:-g>)", "no ':'"],
  ["add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<CONFIG>:-g>)", "for its condition"],
  ["add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<NOT:ON>:-g>)", "'ON'"],
  ["add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<${NEVER_SET}:-g>)", "nothing"],
  [
    "add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<AND:$<CONFIG:Debug>, $<BOOL:1>>:-g>)",
    "for a condition",
  ],
  ["add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<CONFIG:Debug:-g>)", "name of a configuration"],
  [
    'add_executable(app main.c)\ntarget_compile_options(app PRIVATE "$<$<C_COMPILER_ID:GNU;Clang>:-g>")',
    "id of a compiler",
  ],
  [
    "add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<PLATFORM_ID:Haiku>:$<STREQUAL:a>>)",
    "takes 2 parameters",
  ],
  ["add_custom_target(t COMMAND gen $<TARGET_FILE:${NEVER_SET}> VERBATIM)", "names no target"],
  ["link_libraries($<$<CONFIG:Debug>:m dl>)", "cuts"],
  ["add_test(NAME t COMMAND gen $<1:a b>)", "cuts"],
  ["set(CMAKE_RUNTIME_OUTPUT_DIRECTORY bin/$<CONFIG)", "never closed"],
]);

accepts([
  'file(GENERATE OUTPUT a.txt CONTENT "$<LINK_ONLY:m$<ANGLE-R>")',
  "add_executable(app main.c)\nadd_library(api INTERFACE)\nset_target_properties(api PROPERTIES COMPATIBLE_INTERFACE_NUMBER_MAX LEVEL INTERFACE_LEVEL 2)\ntarget_link_libraries(app api)\ntarget_compile_options(app PRIVATE $<$<EQUAL:$<TARGET_PROPERTY:app,LEVEL>,2>:-g>)",
  "add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<0:$<NONSENSE>>)",
  "add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<BOOL:${NEVER_SET}>:$<TARGET_FILE:${NEVER_SET}>>)",
  "include_directories($<1:/a /b>)",
  "add_executable(app main.c)\ntarget_link_libraries(app PRIVATE $<1:m dl>)",
  withMinimum("3.16", "add_library(i INTERFACE)\ntarget_link_libraries(i INTERFACE $<1:m dl>)"),
  'add_custom_target(t COMMAND grep "a$<" main.c VERBATIM)',
  "set(unused $<NONSENSE)",
  'add_executable(app main.c)\nset_property(TARGET app PROPERTY OUTPUT_NAME "$<1:a")\nset_property(TARGET app APPEND_STRING PROPERTY OUTPUT_NAME ">")',
  "function(never_called name condition)\ntarget_compile_options(${name} PRIVATE $<${condition}:-g>)\nendfunction()",
]);

describe("a condition with its text right after it", () => {
  const cases = snippetsFor("genex-malformed");
  cases.reports([["add_compile_options($<$<CONFIG:Debug>-g>)", "no ':'"]]);
});

describe("expressions that do not fit their place", () => {
  const { reports, accepts } = snippetsFor("genex-malformed");
  reports([
    ["add_executable(app main.c)\ntarget_compile_definitions(app PRIVATE $<$<CONFIG:Debug>:TRACE>>)", "too many"],
    ["add_library(parts OBJECT main.c)\nadd_custom_target(t COMMAND size $<TARGET_FILE:parts>)", "an object library"],
    ["add_custom_target(t COMMAND gen $<$<COMPILE_LANGUAGE:C>:-x>)", "only where a source is compiled"],
    ["add_test(NAME t COMMAND check $<TARGET_PROPERTY:NAME>)", "names no target"],
  ]);
  accepts([
    "add_executable(app main.c)\ntarget_precompile_headers(app PRIVATE <$<CONFIG>.h>)",
    "add_executable(app main.c)\nadd_custom_command(TARGET app POST_BUILD COMMAND sign $<TARGET_PROPERTY:NAME>)",
    "add_library(api INTERFACE)\nadd_custom_target(t COMMAND size $<$<BOOL:OFF>:$<TARGET_FILE:api>>)",
    'option(PARTS "")\nif(PARTS)\nadd_library(core OBJECT main.c)\nelse()\nadd_library(core main.c)\nendif()\nadd_custom_target(t COMMAND size $<TARGET_FILE:core>)',
    "add_custom_target(docs)\nadd_custom_command(OUTPUT idle COMMAND size $<TARGET_FILE:docs>)",
  ]);
});

describe("a target whose kind varies", () => {
  testClaims(
    "genex-malformed",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: {},
      doubts: {
        "a kind of target that an option chose": `option(HEADERS "" OFF)\nif(HEADERS)\nadd_library(a INTERFACE)\nelse()
add_library(a a.c)\nendif()\nadd_custom_target(c ALL COMMAND show $<TARGET_FILE:a> VERBATIM)`,
      },
      accepts: {},
    },
  );
});

testClaims(
  "genex-malformed",
  {},
  {
    finds: {},
    doubts: {
      "text that spells out an expression": 'file(GENERATE OUTPUT a.txt CONTENT "$<LINK_ONLY:m$<ANGLE-R>")',
    },
    accepts: {},
  },
);

describe("a program for iOS", () => {
  const code = (more) => `cmake_minimum_required(VERSION 3.20)\nset(CMAKE_SYSTEM_NAME iOS)\n${more}\nproject(p C)
add_executable(app main.c)\nadd_custom_target(t ALL COMMAND sign $<TARGET_BUNDLE_DIR:app> VERBATIM)`;
  testClaims(
    "genex-malformed",
    { "main.c": "" },
    {
      finds: { "that is no bundle": code("set(CMAKE_MACOSX_BUNDLE OFF)") },
      accepts: { "a bundle by default": code("") },
    },
  );
});
