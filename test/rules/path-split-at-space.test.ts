import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";
import type { Files } from "../support/project.js";

describe("path-split-at-space", () => {
  const found = messagesOf("path-split-at-space", { "main.c": "", "gen.py": "" });

  it.each<[string, string, Files]>([
    ["install code", `install(CODE "include(@S/a.cmake)")`, {}],
    ["the text of a shell", `add_custom_target(t ALL COMMAND sh -c "cd @B && ls" VERBATIM)`, {}],
    ["a configured script", `configure_file(a.in a.cmake)`, { "a.in": "file(REMOVE @PROJECT_BINARY_DIR@/x)\n" }],
    ["a generated shell script", `file(GENERATE OUTPUT run.sh CONTENT "cd @S\\n")`, {}],
    [
      "a command that is split",
      `set(line "@C -E true")
separate_arguments(line)`,
      {},
    ],
    ["flags that are split", `separate_arguments(flags UNIX_COMMAND "-I@S -O2")`, {}],
  ])("finds %s", (_, code, files) => {
    expect(found(code, files)).toHaveLength(1);
  });

  it.each<[string, string, Files]>([
    ["quoted code", `install(CODE "include(\\"@S/a.cmake\\")")`, {}],
    ["a late reference", `install(CODE [[include(\${CMAKE_BINARY_DIR}/a.cmake)]])`, {}],
    ["a message", `install(CODE "message(STATUS @S)")`, {}],
    ["quotes for the shell", `add_custom_target(t ALL COMMAND sh -c "cd '@B' && ls" VERBATIM)`, {}],
    ["an argument of the shell text", `add_custom_target(t ALL COMMAND sh -c "ls" @B VERBATIM)`, {}],
    ["a printed path", `add_custom_target(t ALL COMMAND sh -c "echo @B" VERBATIM)`, {}],
    [
      "a script that quotes nothing",
      `configure_file(a.in a.sh @ONLY)`,
      { "a.in": "top=@PROJECT_SOURCE_DIR@\nls $top\n" },
    ],
    [
      "a project that refuses spaces",
      `if(CMAKE_SOURCE_DIR MATCHES " ")
message(FATAL_ERROR "no")
endif()
install(CODE "include(@S/a.cmake)")`,
      {},
    ],
  ])("is silent on %s", (_, code, files) => {
    expect(found(code, files)).toEqual([]);
  });
});
