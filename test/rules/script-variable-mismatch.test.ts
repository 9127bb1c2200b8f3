import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";
import { snippetsFor } from "../support/snippets.js";

const messages = messagesOf("script-variable-mismatch", {
  "default.cmake": `macro(default name)
endmacro()
default(LABEL \${RELEASE})`,
  "v.h.in": "@RELEASE@",
  "configure.cmake": `configure_file(\${CMAKE_CURRENT_LIST_DIR}/v.h.in v.h)`,
  "git.cmake": `execute_process(COMMAND git describe WORKING_DIRECTORY \${CMAKE_SOURCE_DIR})`,
  "show.cmake": `message(\${RELEASE})`,
  "ask.cmake": `if(NOT "\${RELEASE}" STREQUAL "")
endif()`,
  "here.cmake": `file(WRITE \${CMAKE_CURRENT_SOURCE_DIR}/new.txt "")`,
});

describe("script-variable-mismatch", () => {
  it.each([
    [
      "a variable of a template",
      `set(RELEASE 1)
      add_custom_target(t ALL COMMAND @C -P @S/configure.cmake VERBATIM)`,
      "'RELEASE'",
    ],
    [
      "the top folder as a working directory",
      `add_custom_target(t ALL COMMAND @C -P @S/git.cmake VERBATIM)`,
      "CMAKE_SOURCE_DIR",
    ],
    [
      "a variable of the calling function",
      `function(show RELEASE)
      add_custom_target(t ALL COMMAND @C -P @S/show.cmake VERBATIM)
      endfunction()
      show(1)`,
      "'RELEASE'",
    ],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    ["a variable that the project does not have", `add_custom_target(t ALL COMMAND @C -P @S/show.cmake VERBATIM)`],
    [
      "a variable that the script tests",
      `set(RELEASE 1)
      add_custom_target(t ALL COMMAND @C -P @S/ask.cmake VERBATIM)`,
    ],
    [
      "a default that is handed to a helper",
      `set(RELEASE 1)
      add_custom_target(t ALL COMMAND @C -DLABEL=x -P @S/default.cmake VERBATIM)`,
    ],
    [
      "unknown flags",
      `set(RELEASE 1)
      execute_process(COMMAND tool OUTPUT_VARIABLE flags)
      add_custom_target(t ALL COMMAND @C \${flags} -P @S/show.cmake VERBATIM)`,
    ],
    ["the working directory taken for what it is", `add_custom_target(t ALL COMMAND @C -P @S/here.cmake VERBATIM)`],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});

describe("other ways to run a script and to read in it", () => {
  const cases = snippetsFor("script-variable-mismatch", {
    "name.cmake": 'file(WRITE out "${NAME}")',
    "type.cmake": 'file(WRITE out "${CMAKE_BUILD_TYPE}")',
    "loop.cmake": "foreach(each IN LISTS NAME)\nendforeach()",
    "fill.cmake": "configure_file(${CMAKE_CURRENT_LIST_DIR}/name.in out)",
    "name.in": "${NAME}",
    "glob.cmake": "file(GLOB all ${CMAKE_SOURCE_DIR}/*.c)",
    "alias.cmake": "set(root ${CMAKE_CURRENT_SOURCE_DIR})\nfile(READ ${root}/main.c text)",
    "write.cmake": "file(WRITE ${CMAKE_BINARY_DIR}/out a)",
  });
  cases.reports([
    ["set(NAME a)\nexecute_process(COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/name.cmake)", "'NAME'"],
    ["set(NAME a)\nadd_test(NAME t COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/name.cmake)", "'NAME'"],
    ["add_custom_target(t COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/type.cmake)", "'CMAKE_BUILD_TYPE'"],
    ["set(NAME a)\nadd_custom_target(t COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/loop.cmake)", "'NAME'"],
    ["set(NAME a)\nadd_custom_target(t COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/fill.cmake)", "'NAME'"],
    [
      "add_custom_target(t COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/glob.cmake)",
      "takes CMAKE_SOURCE_DIR",
    ],
    [
      "add_custom_target(t COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/alias.cmake)",
      "takes CMAKE_CURRENT_SOURCE_DIR",
    ],
    [
      "add_custom_target(t COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/write.cmake WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})",
      "takes CMAKE_BINARY_DIR",
    ],
  ]);
  cases.accepts([
    "execute_process(COMMAND ${CMAKE_COMMAND} -DNAME=a -P ${CMAKE_CURRENT_SOURCE_DIR}/name.cmake)",
    "add_custom_target(t COMMAND ${CMAKE_COMMAND} -DCMAKE_BUILD_TYPE=$<CONFIG> -P ${CMAKE_CURRENT_SOURCE_DIR}/type.cmake)",
    "add_custom_target(t COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/write.cmake)",
  ]);
});

it("does not take a group that matched nothing for a variable of the project", () => {
  const script = 'string(REGEX MATCH "(a)(b)?" all a)\nmessage("${CMAKE_MATCH_2}")';
  const top = 'string(REGEX MATCH "(a)(b)" all ab)\nadd_custom_target(t COMMAND @C -P @S/parts.cmake)';
  expect(messages(top, { "parts.cmake": script })).toEqual([]);
});
