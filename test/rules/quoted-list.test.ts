import { describe } from "vitest";
import { testClaims } from "../support/claims.js";
import { snippetsFor } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("quoted-list", { "more.c": "" });

reports([
  ['add_custom_target(t COMMAND check "-Ia\\t-Ib" VERBATIM)', "flags"],
  ['add_custom_target(t COMMAND ${CMAKE_COMMAND} -E touch "a.txt b.txt" VERBATIM)', "files"],
  ['add_custom_target(t COMMAND grep "-i -n" x main.c VERBATIM)', "flags"],
  ['add_custom_target(t COMMAND ${CMAKE_C_COMPILER} -c "-std=c11 -Wall" main.c VERBATIM)', "flags"],
  ['add_custom_target(t COMMAND gen "--output a.txt" VERBATIM)', "flags"],
  ['execute_process(COMMAND ls "-l;-a")', "flags"],
  ['add_custom_target(t COMMAND gen "${CMAKE_SOURCE_DIR}/main.c ${CMAKE_SOURCE_DIR}/more.c" VERBATIM)', "files"],
  [
    "add_library(parts OBJECT main.c more.c)\nadd_custom_target(t COMMAND ${CMAKE_AR} rc all.a $<TARGET_OBJECTS:parts> VERBATIM)",
    "files",
  ],
]);

accepts([
  'add_custom_target(t COMMAND check "-Ia\\t-Ib")',
  'execute_process(COMMAND ${CMAKE_COMMAND} -E delete_regv "key;name")',
  'add_custom_target(t COMMAND ${CMAKE_COMMAND} -E touch "release notes.txt" VERBATIM)',
  'add_custom_target(t COMMAND sed "s/a/b/;s/c/d/" main.c VERBATIM)',
  'add_custom_target(t COMMAND gen --cflags "-O2 -g" VERBATIM)',
  'add_custom_target(t COMMAND gen "--cflags=-O2 -g" VERBATIM)',
  'add_custom_target(t COMMAND python3 gen.py "-O2 -g" VERBATIM)',
  'add_custom_target(t COMMAND gen "a.txt;b.txt" VERBATIM)',
  'add_custom_target(t COMMAND sh -c "ls -l -a" VERBATIM)',
  'add_custom_target(t COMMAND gen "two words" VERBATIM)',
  'add_custom_target(t COMMAND ${CMAKE_C_COMPILER} "-DTEXT=two words" main.c VERBATIM)',
  'add_custom_target(t COMMAND ${CMAKE_COMMAND} "-G Unix Makefiles" . VERBATIM)',
]);

describe("flags for tests, CMake and the compiler", () => {
  const cases = snippetsFor("quoted-list");
  cases.reports([
    ['add_executable(app main.c)\nadd_test(NAME t COMMAND app "--fast --quiet")', "flags"],
    ['add_custom_target(t COMMAND ${CMAKE_COMMAND} "-DA=1 -DB=2" -P run.cmake VERBATIM)', "flags"],
    ['add_custom_target(t COMMAND sort "$<$<CONFIG:Debug>:-r;-u>" main.c VERBATIM)', "flags"],
    ['add_compile_options("-Wall -Wextra")', "flags"],
  ]);
  cases.accepts([
    'add_executable(app main.c)\nadd_test(NAME t COMMAND app "-a -b")\nset_tests_properties(t PROPERTIES WILL_FAIL ON)',
    'add_custom_target(t COMMAND ${CMAKE_COMMAND} "-DCFLAGS=-DA=1 -DB=2" -P run.cmake VERBATIM)',
    'add_compile_options("SHELL:-Wall -Wextra")',
  ]);
});

describe("a list in a string of flags", () => {
  const { reports, accepts } = snippetsFor("quoted-list");
  reports([
    ["add_executable(app main.c)\nset(CMAKE_C_FLAGS -Wall -O2)", "before '-O2'"],
    [
      'add_executable(app main.c)\nset(CMAKE_EXE_LINKER_FLAGS "-s")\nlist(APPEND CMAKE_EXE_LINKER_FLAGS -static)',
      "before '-static'",
    ],
    ['add_executable(app main.c)\nset_target_properties(app PROPERTIES COMPILE_FLAGS "-g;-O1")', "COMPILE_FLAGS"],
  ]);
  accepts([
    "add_executable(app main.c)\nset(CMAKE_C_FLAGS ${CMAKE_C_FLAGS} -Wall)",
    'add_executable(app main.c)\nset(CMAKE_C_FLAGS -Wall -O2)\nstring(REPLACE ";" " " CMAKE_C_FLAGS "${CMAKE_C_FLAGS}")',
    "add_executable(app main.c)\nset(CMAKE_SHARED_LINKER_FLAGS -s -static)",
    "add_executable(app main.c)\nset(CMAKE_C_FLAGS \"-DORDER='a;-b'\")",
    "add_executable(app main.c)\nfind_package(Other)\nset(CMAKE_C_FLAGS ${Other_FLAGS} -Wall)",
  ]);
});

testClaims(
  "quoted-list",
  { "main.c": "" },
  {
    finds: {},
    doubts: {
      "a test that is meant to fail":
        'add_executable(app main.c)\nadd_test(NAME t COMMAND app "-a -b")\nset_tests_properties(t PROPERTIES WILL_FAIL ON)',
    },
    accepts: {},
  },
);
