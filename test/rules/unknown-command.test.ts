import { describe, expect, test } from "vitest";
import { completeFindingsOf, findingsOf } from "../support/project.js";

describe("unknown-command", () => {
  test.each([
    ['mesage("a")', "Write 'message'."],
    ["target_link_library(a b)", "Write 'target_link_libraries'."],
    ["check_include_file(a.h HAVE_A)", "Add include(CheckIncludeFile) before the call."],
    ["pkg_check_modules(A a)", "Add find_package(PkgConfig) before the call."],
    ["greet()\nfunction(greet)\nendfunction()", "Define the command, or include its file, before the call."],
    ["find_package(ZLIB)\ngreet()\ngreet()", "Define the command, or include the file that does, before the call."],
  ])("finds %s", (code, help) => {
    expect(completeFindingsOf(code)).toMatchObject([{ rule: "unknown-command", help }]);
  });

  test("finds a command that only one platform defines", () => {
    expect(findingsOf("if(UNIX)\nmacro(greet)\nendmacro()\nelse()\nset(a b)\nendif()\ngreet()")).toMatchObject([
      { rule: "unknown-command", line: 9 },
    ]);
  });

  test.each([
    "find_package(Elsewhere REQUIRED)\ngreet()",
    "include($ENV{SDK}/tools.cmake)\ngreet()",
    "include(CheckCCompilerFlag)\ncheck_c_source_compiles(a B)",
    "if(SOME_SDK)\nsdk_register_component()\nendif()",
    "if(COMMAND greet)\ngreet()\nendif()",
    "function(never_called)\ngreet()\nendfunction()",
  ])("accepts %s", (code) => {
    expect(findingsOf(code)).toEqual([]);
  });
});

test("trusts a loop of checks to include a module where one of them fails", () => {
  const top = (check: string): string => `include(CheckIncludeFile)
set(HAVE_neon 1)
foreach(kind sse neon)
  ${check}
  if(NOT HAVE_\${kind})
    include(CheckCCompilerFlag)
  endif()
endforeach()
check_c_compiler_flag(-Wall HAS_ALL)`;
  expect(findingsOf(top("check_include_file(${kind}.h HAVE_${kind})"))).toEqual([]);
  expect(findingsOf(top("set(HAVE_sse 1)"))).toMatchObject([{ rule: "unknown-command" }]);
});
