import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { findingsOf } from "../support/project.js";
import { snippetsFor } from "../support/snippets.js";

function dropped(code, script = "message(${WHO})") {
  const files = { "CMakeLists.txt": `add_executable(app main.c)\n${code}\n`, "main.c": "", "run.cmake": script };
  return findingsOf(files).filter(({ rule }) => rule === "ignored-argument");
}

const RULE = "add_custom_command(OUTPUT a COMMAND tool WORKING_DIRECTORY /tmp)\n";
const SCRIPT = "${CMAKE_COMMAND} -P ${CMAKE_SOURCE_DIR}/run.cmake";

describe("ignored-argument", () => {
  test.each([
    ["add_custom_command(TARGET app POST_BUILD COMMAND tool MAIN_DEPENDENCY main.c)", "MAIN_DEPENDENCY"],
    [`${RULE}add_custom_command(OUTPUT a APPEND COMMAND tool BYPRODUCTS b)`, "BYPRODUCTS"],
    ["add_custom_command(OUTPUT a COMMAND tool MAIN_DEPENDENCY main.c run.cmake)", "main.c"],
    ["add_custom_command(OUTPUT a COMMAND tool\n  DEPEND main.c)", "DEPEND"],
    ["add_custom_target(job POST_BUILD COMMAND tool)", "POST_BUILD"],
    ["add_custom_target(job DEPENDS app\n  ALL)", "ALL"],
    ["add_custom_target(job COMMAND tool COMMENT Doing it)", "Doing"],
    ["execute_process(COMMAND tool VERBATIM)", "VERBATIM"],
    ["add_test(one app WORKING_DIRECTORY /tmp)", "WORKING_DIRECTORY"],
    ["add_test(one COMMAND app)", "COMMAND"],
    [`execute_process(COMMAND ${SCRIPT} -DWHO=me)`, "-DWHO=me"],
    [`add_test(NAME one COMMAND ${SCRIPT} -D WHO=me)`, "-D"],
    ["configure_file(main.c copy.c COPY_ONLY)", "COPY_ONLY"],
    ["target_include_directories(app PRIVATE SYSTEM include)", "SYSTEM"],
    ["option(FAST ON)", "ON"],
    ["foreach(a in LISTS b)\nendforeach()", "in"],
    ['message(ERROR "it failed")', "ERROR"],
    ['set(a b CACHE STRING "text" PARENT_SCOPE)', "CACHE"],
    ['set(a ON CACHE BOOLEAN "text")', "BOOLEAN"],
    ["set(ENV{FLAGS} -a -b)", "-b"],
    ["string(TOUPPER a b c)", "c"],
  ])("finds %s", (code, text) => {
    expect(dropped(code)).toMatchObject([{ text }]);
  });

  test.each([
    "add_custom_command(TARGET app POST_BUILD COMMAND tool DEPENDS ${nothing})",
    `${RULE}add_custom_command(OUTPUT a APPEND COMMAND tool WORKING_DIRECTORY /tmp VERBATIM)`,
    "add_custom_target(job COMMAND tool ARGS -v)",
    "add_custom_target(job COMMAND ${CMAKE_COMMAND} -E echo MAIN_DEPENDENCY OUTPUT)",
    'add_custom_target(job COMMAND tool\n  "OUTPUT" a)',
    "add_custom_target(job COMMAND make ALL)",
    `execute_process(COMMAND ${SCRIPT} -- -DWHO=me)`,
    "execute_process(COMMAND ${CMAKE_COMMAND} -P /opt/elsewhere.cmake -DWHO=me)",
    "configure_file(main.c copy.c @ONLY IMMEDIATE NEWLINE_STYLE LF)",
    "option(FAST OFF)",
    'message("ERROR" ": it failed")\nmessage(ERROR)',
    "if(a)\nelse(a)\nendif(a)",
  ])("leaves %s alone", (code) => {
    expect(dropped(code)).toEqual([]);
  });

  test("only a whole project tells that return() drops PROPAGATE", () => {
    const code = "function(f)\nreturn(PROPAGATE a)\nendfunction()\nf()";
    const start = "cmake_minimum_required(VERSION 3.25)\nproject(example C)\ncmake_policy(SET CMP0140 OLD)\n";
    expect(findingsOf(start + code)).toMatchObject([{ rule: "ignored-argument", text: "PROPAGATE" }]);
    expect(findingsOf({ "module.cmake": code })).toEqual([]);
  });

  test("a comment does not count as reading the command line", () => {
    expect(dropped(`execute_process(COMMAND ${SCRIPT} -DWHO=me)`, "# CMAKE_ARGV3\nmessage(${WHO})")).toHaveLength(1);
  });

  test("leaves a -D to a script that reads its command line", () => {
    expect(dropped(`execute_process(COMMAND ${SCRIPT} -DWHO=me)`, "message(${CMAKE_ARGV3})")).toEqual([]);
  });
});

describe("keywords in the middle of a line", () => {
  const cases = snippetsFor("ignored-argument");
  cases.reports([
    ["add_custom_target(t DEPENDS main.c ALL)", "takes 'ALL' for a value of DEPENDS"],
    ["execute_process(COMMAND gen DEPENDS main.c)", "takes 'DEPENDS' for an argument of the program"],
    ["add_executable(app main.c)\nadd_custom_command(TARGET app PRE_BUILD POST_BUILD COMMAND gen)", "drops PRE_BUILD"],
    ["foreach(i range 3)\nendforeach()", "'range'"],
    ["set(CMAKE_BUILD_TYPE Release FORCE)", "has no CACHE"],
  ]);
  cases.accepts([
    "add_custom_target(t COMMAND gen ALL)",
    "foreach(word range domain)\nendforeach()",
    "set(modes GENTLE FORCE)",
  ]);
});

describe("words that end up in the wrong role", () => {
  const { reports, accepts } = snippetsFor("ignored-argument");
  reports([
    [
      "add_executable(app main.c)\nset_target_properties(app PROPERTIES LINK_FLAGS -s -static -pie)",
      "'-static' for the name",
    ],
    ["execute_process(COMMAND git describe OUTPUT_VAR version)", "'OUTPUT_VAR'"],
  ]);
  accepts(["add_executable(app main.c)\nset_target_properties(app PROPERTIES LINK_FLAGS -s COMPILE_FLAGS -g)"]);
});

describe("a typo in the name of a property", () => {
  const { reports, accepts } = snippetsFor("ignored-argument");
  reports([
    [
      "add_executable(app main.c)\nset_target_properties(app PROPERTIES COMPILE_DEFINITION TRACE)\n",
      "'COMPILE_DEFINITIONS'",
    ],
  ]);
  accepts([
    "add_executable(app main.c)\nset_target_properties(app PROPERTIES COMPILE_DEFINITION TRACE)\nget_target_property(own app COMPILE_DEFINITION)",
    "add_executable(app main.c)\nset_target_properties(app PROPERTIES COMPILE_DEFINITION TRACE)\nfile(GENERATE OUTPUT x CONTENT $<TARGET_PROPERTY:app,COMPILE_DEFINITION>)",
    "add_executable(app main.c)\nset_target_properties(app PROPERTIES PLUGIN_FOLDER tools)",
  ]);
});

describe("words that are split, glued or left over", () => {
  const { reports, accepts } = snippetsFor("ignored-argument");
  const own = (body: string, call: string) =>
    `function(add_step name)\ncmake_parse_arguments(S "QUIET" "INPUT" "FLAGS" \${ARGN})\n${body}\nendfunction()\n${call}`;
  reports([
    ["add_custom_target(t COMMAND tool WORKING DIRECTORY /tmp)", "Did you mean 'WORKING_DIRECTORY'?"],
    ["add_custom_target(t EXCLUDE_FROM_ALL COMMAND tool)", "the program to run"],
    ["add_custom_command(OUTPUT a SOURCE main.c COMMAND tool)", "drops SOURCE"],
    ['add_custom_target(t COMMENT "" tool run)', "drops 'tool'"],
    [
      'execute_process(COMMAND tool OUTPUT_VARIABLE v)\nadd_custom_target(t COMMENT "Making" ${v} now)',
      "drops 'Making'",
    ],
    ['option(FAST OFF "Skip the checks")', "for the description"],
    ['set(name"value")', "'name' is not set"],
    [own("", "add_step(one INPUT a b)"), "drops 'b', which follows INPUT, which takes one value"],
    [own("", "add_step(one QUIET OFF)"), "which takes no value"],
    [own("", "add_step(one FLAG -a)"), "Did you mean 'FLAGS'?"],
  ]);
  accepts([
    "add_custom_target(t COMMAND echo WORKING DIRECTORY)",
    "option(FAST OFF OFF)",
    'set(flags -DNAME="value")',
    own("", "add_step(one QUIET ON INPUT a FLAGS b c)"),
    own("message(${S_UNPARSED_ARGUMENTS})", "add_step(one INPUT a b)"),
    own("message(${ARGV1})", "add_step(one two INPUT a)"),
  ]);
});

describe("how much a word matters", () => {
  const files = { "main.c": "", "a.in": "" };
  const app = "add_executable(app main.c)\n";
  const rule = (inputs) =>
    `configure_file(a.in a)\nadd_custom_command(OUTPUT o COMMAND touch o MAIN_DEPENDENCY ${inputs})\nadd_custom_target(t ALL DEPENDS o)`;
  const loop = (body) => `foreach(way in ITEMS \${ways} a)\n${body}\nendforeach()`;
  const includes = `${app}install(TARGETS app EXPORT set RUNTIME DESTINATION bin INCLUDES DESTINATION include COMPONENT dev)`;
  testClaims("ignored-argument", files, {
    finds: {
      "a dropped input": rule("${CMAKE_BINARY_DIR}/a ${CMAKE_SOURCE_DIR}/main.c"),
      "stray items that are used": loop("message(${way})"),
      "stray items that reach an else": loop('if(way STREQUAL "a")\nelse()\nmessage(other)\nendif()'),
      "folders that reach an export": `${includes}\ninstall(EXPORT set DESTINATION lib)`,
      "an option that is meant for all files": `${app}install(TARGETS app INCLUDES DESTINATION include COMPONENT dev)`,
      "a typo in code that nothing calls": "function(unused)\nconfigure_file(a.in b COPY_ONLY)\nendfunction()",
    },
    doubts: {
      "a last value that is not known":
        "execute_process(COMMAND tool OUTPUT_VARIABLE v)\nadd_custom_target(t ALL COMMENT one ${v})",
    },
    notes: {
      "stray items that no test matches": loop('if(way STREQUAL "a")\nmessage(a)\nendif()'),
      "a typo for the type that CMake falls back to": 'set(a b CACHE STIRNG "text")',
      "an option for no files, with no export written": includes,
      "an event among byproducts": "add_custom_target(t ALL BYPRODUCTS b POST_BUILD COMMAND touch b)",
      "a target that is run by hand": "add_custom_target(tidy COMMAND tidy WORKING_DIR src)",
      "the mode of a plain message": 'message(STAUTS "hello")',
      "a destination for no kind of file": `${app}install(TARGETS app INCLUDES DESTINATION include MODULES DESTINATION m)`,
    },
    accepts: {},
  });
});
