import { describe, expect, it } from "vitest";
import { testClaims } from "../support/claims.js";
import { messagesOf, rule } from "../support/commands.js";
import { snippetsFor } from "../support/snippets.js";
import { rulesOf } from "../support/whole.js";

const messages = messagesOf("relative-input-path", {
  "home.py": "os.path.dirname(__file__)",
  "part.c": "",
  "tools/gen.py": "",
  "a.proto": "",
  "data/a.txt": "",
  "read.cmake": "file(READ data/a.txt text)",
});

describe("relative-input-path", () => {
  it.each([
    ["a program", rule("@B/a.c", "COMMAND tools/gen.py DEPENDS tools/gen.py"), "'tools/gen.py'"],
    ["a folder to copy", `add_custom_target(t COMMAND @C -E copy_directory data @B/out VERBATIM)`, "'data'"],
    ["an unknown tool's input that DEPENDS names", rule("@B/a.c", "COMMAND tool a.proto DEPENDS a.proto"), "'a.proto'"],
    ["a read inside a script", `add_custom_target(t COMMAND @C -P @S/read.cmake VERBATIM)`, "'data/a.txt'"],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    ["a search folder", rule("@B/a.pb.cc", "COMMAND protoc -I@S --cpp_out=@B a.proto DEPENDS a.proto")],
    [
      "a folder that another target copies",
      `add_custom_target(stage COMMAND @C -E copy_directory @S/data @B/data VERBATIM)
      add_custom_target(t COMMAND @C -E cat data/a.txt VERBATIM)`,
    ],
    [
      "a folder linked while configuring",
      `file(CREATE_LINK @S/data @B/data SYMBOLIC)
      add_custom_target(t COMMAND @C -E cat data/a.txt VERBATIM)`,
    ],
    ["a plain word of an unknown tool", `add_custom_target(t COMMAND tool data a.proto VERBATIM)`],
    ["a script that knows its own place", rule("@B/a.c", "COMMAND python3 @S/home.py a.proto DEPENDS a.proto")],
    ["sources that a generator may only name", rule("@B/all.c", "COMMAND tool part.c DEPENDS part.c")],
    ["a cd", `add_custom_target(t COMMAND sh -c "cd @S && cat data/a.txt" VERBATIM)`],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});

it("finds the data of a program that an event runs", () => {
  const code = `add_executable(app main.c)
    add_custom_command(TARGET app POST_BUILD COMMAND app data/x.txt VERBATIM)`;
  expect(rulesOf(code, { "data/x.txt": "" })).toEqual(["relative-input-path"]);
});

describe("the script of a test", () => {
  const { reports, accepts } = snippetsFor("relative-input-path", { "check.py": "" });
  reports([["add_test(NAME t COMMAND python3 check.py)\n", "'check.py'"]]);
  accepts([
    "add_test(NAME t COMMAND python3 check.py)\nset_tests_properties(t PROPERTIES WORKING_DIRECTORY ${CMAKE_SOURCE_DIR})",
    "add_test(NAME t COMMAND python3 check.py)\nconfigure_file(check.py check.py COPYONLY)",
    "add_test(NAME t COMMAND python3 check.py)\nadd_custom_target(stage ALL COMMAND ${CMAKE_COMMAND} -E copy_directory ${CMAKE_SOURCE_DIR} ${CMAKE_CURRENT_BINARY_DIR})",
    "add_test(NAME t COMMAND python3 check.py)\nadd_custom_target(stage ALL COMMAND stage_tests)",
  ]);
});

it("accepts a folder that another step makes, though the source tree has one too", () => {
  const top = `add_custom_target(stage COMMAND \${CMAKE_COMMAND} -E make_directory bin)
add_custom_target(pack COMMAND \${CMAKE_COMMAND} -E tar cf all.tar bin)
add_dependencies(pack stage)`;
  expect(messages(top, { "bin/run.sh": "" })).toEqual([]);
});

describe("a test's data", () => {
  const testing = (folder) => [
    "enable_testing()\nadd_subdirectory(art)\nadd_subdirectory(t)",
    {
      "art/CMakeLists.txt": rule("@B/pak", `COMMAND packer @B/pak ${folder}`),
      "t/CMakeLists.txt": "add_executable(t ../a.c)\nadd_test(NAME t COMMAND t old.sav)",
      "t/old.sav": "",
    },
  ];
  testClaims(
    "relative-input-path",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: { "a test's data, beside an unknown program of another folder": testing("") },
      accepts: { "a program that is pointed there": testing("${CMAKE_BINARY_DIR}/t") },
    },
  );
});
