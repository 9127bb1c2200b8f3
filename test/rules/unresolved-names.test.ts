import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";
import type { Files } from "../support/project.js";

describe("names that lead to no target", () => {
  const found = messagesOf("misspelled-target", { "main.c": "", "gen.py": "" });

  it.each<[string, string, Files]>([
    [
      "an output name",
      `add_library(core STATIC main.c)
set_target_properties(core PROPERTIES OUTPUT_NAME terrain)
add_executable(app main.c)
target_link_libraries(app terrain)`,
      {},
    ],
    [
      "an old test of a program elsewhere",
      `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY @B/bin)
add_executable(app main.c)
add_test(runs app)`,
      {},
    ],
  ])("finds %s", (_, code, files) => {
    expect(found(code, files)).toHaveLength(1);
  });

  it.each<[string, string, Files]>([
    [
      "an output name with a link directory",
      `link_directories(@B)
add_library(core STATIC main.c)
set_target_properties(core PROPERTIES OUTPUT_NAME terrain)
add_executable(app main.c)
target_link_libraries(app terrain)`,
      {},
    ],
    [
      "an old test beside its program",
      `add_executable(app main.c)
add_test(runs app)`,
      {},
    ],
    [
      "a test with NAME",
      `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY @B/bin)
add_executable(app main.c)
add_test(NAME runs COMMAND app)`,
      {},
    ],
  ])("is silent on %s", (_, code, files) => {
    expect(found(code, files)).toEqual([]);
  });
});

describe("scripts and resources that are missing", () => {
  const found = messagesOf("missing-source", { "main.c": "", "open.png": "" });

  it.each<[string, string, Files]>([
    ["a script that is run while configuring", `execute_process(COMMAND @C -P @S/gone.cmake)`, {}],
    [
      "a resource",
      `find_package(Qt6 REQUIRED COMPONENTS Core)
add_executable(app main.c)
qt_add_resources(app icons PREFIX / FILES close.png)`,
      {},
    ],
  ])("finds %s", (_, code, files) => {
    expect(found(code, files)).toHaveLength(1);
  });

  it.each<[string, string, Files]>([
    [
      "a script that is written first",
      `file(WRITE @B/s.cmake "")
execute_process(COMMAND @C -P @B/s.cmake)`,
      {},
    ],
    ["a script in the folder where CMake was started", `execute_process(COMMAND @C -P gone.cmake)`, {}],
    [
      "a resource that exists",
      `find_package(Qt6 REQUIRED COMPONENTS Core)
add_executable(app main.c)
qt_add_resources(app icons PREFIX / FILES open.png)`,
      {},
    ],
  ])("is silent on %s", (_, code, files) => {
    expect(found(code, files)).toEqual([]);
  });
});
