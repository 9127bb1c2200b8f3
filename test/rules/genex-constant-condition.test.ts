import { describe } from "vitest";
import { snippetsFor } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("genex-constant-condition");

reports([
  ["add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<BOOL:MSVC>:/W4>)", "'MSVC'"],
  ["add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<COMPILE_LANG_AND_ID:C,GCC,Clang>:-g>)", "'GCC'"],
  ["add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<PLATFORM_ID:WIN32>:-g>)", "'WIN32'"],
  [
    "add_executable(app main.c)\nfunction(add_flag flag)\ntarget_compile_options(app PRIVATE ${flag})\nendfunction()\nadd_flag($<$<C_COMPILER_ID:clang>:-g>)",
    "'clang'",
  ],
  ["add_custom_target(t COMMAND gen $<INSTALL_INTERFACE:include> VERBATIM)", "INSTALL_INTERFACE"],
]);

accepts([
  "set(mode MSVC)\nadd_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<BOOL:${mode}>:-g>)",
  "add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<BOOL:ON>:-g>)",
  "add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<C_COMPILER_ID:GNU,GCC>:-g>)",
  "add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<PLATFORM_ID:MyBoard>:-g>)",
  "set(CMAKE_C_COMPILER_ID Acme)\nadd_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<C_COMPILER_ID:Acme>:-g>)",
  "set(dirs $<INSTALL_INTERFACE:include> src)\nadd_custom_target(t COMMAND gen ${dirs} VERBATIM)",
]);

describe("an id compared as text", () => {
  const cases = snippetsFor("genex-constant-condition");
  cases.reports([["add_compile_options($<$<STREQUAL:$<C_COMPILER_ID>,GCC>:-g>)", "'GCC'"]]);
  cases.accepts(["add_compile_options($<$<STREQUAL:$<C_COMPILER_ID>,GNU>:-g>)"]);
});

describe("names that never match", () => {
  const { reports, accepts } = snippetsFor("genex-constant-condition");
  reports([
    [
      "add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<STREQUAL:CMAKE_BUILD_TYPE,Debug>:-g>)",
      "'CMAKE_BUILD_TYPE'",
    ],
    ["add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<COMPILE_LANGUAGE:C++>:-g>)", "'C++'"],
  ]);
  accepts([
    "add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<STREQUAL:${name},CMAKE_BUILD_TYPE>:-g>)",
    "add_executable(app main.c)\ntarget_compile_options(app PRIVATE $<$<COMPILE_LANGUAGE:CXX,cpp>:-g>)",
  ]);
});

reports([['option(WITH_ZIP "")\nset(name WITH_ZIP)\nadd_compile_options($<$<BOOL:${name}>:-g>)', "'WITH_ZIP'"]]);
accepts([
  'option(WITH_ZIP "")\nset(name WITH_ZIP)\nadd_compile_options($<$<BOOL:${${name}}>:-g>)',
  "set(ZLIB z)\nset(library ZLIB)\nadd_compile_options($<$<BOOL:${library}>:-g>)",
]);
