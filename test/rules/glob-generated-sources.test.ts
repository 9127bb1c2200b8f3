import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { messagesOf, rule } from "../support/commands.js";
import { rulesOf } from "../support/whole.js";

const messages = messagesOf("glob-generated-sources", {
  "main.c": "",
  "table.in": "",
  "gen.py": "",
  "src/a.c": "",
  "src/a.h": "",
});
const table = rule("@B/gen/table.c", "COMMAND @C -E copy @S/table.in @B/gen/table.c DEPENDS table.in");
const inSource = rule("@S/src/table.c", "COMMAND @C -E copy @S/table.in @S/src/table.c DEPENDS table.in");
const tool = "add_custom_target(gen ALL COMMAND generator @B/gen)\n";
const useGlob = "file(GLOB found @B/gen/*.c)\nadd_executable(app main.c ${found})";

test("names the file that is written later", () => {
  expect(messages(table + useGlob)).toEqual([expect.stringContaining("'<build>/gen/table.c'")]);
});

test.each([
  ["a rule that is declared after the glob", `${useGlob}\n${table}`],
  ["a recursive glob", `${table}file(GLOB_RECURSE found @B/*.c)\nadd_library(lib main.c \${found})`],
  ["a filled folder in a project with unseen modules", `include(Elsewhere)\n${tool}${useGlob}`],
  [
    "the folder of an awaited stamp",
    `${rule("@B/gen/stamp", "COMMAND generator")}${useGlob}\nadd_dependencies(app make__B_gen_stamp)`,
  ],
  [
    "a folder below where an awaited tool runs",
    `add_custom_target(gen COMMAND generator)\n${useGlob}\nadd_dependencies(app gen)`,
  ],
  ["a glob that names a rule's outputs", `${useGlob}\nadd_custom_command(OUTPUT stamp \${found} COMMAND generator)`],
  [
    "a result in the property SOURCES",
    `${table}file(GLOB found @B/gen/*.c)\nadd_library(a main.c)\nset_property(TARGET a APPEND PROPERTY SOURCES \${found})`,
  ],
  ["a folder that an unknown tool is given", tool + useGlob],
  [
    "a folder below that one",
    `${tool}file(GLOB found @B/gen/include/*.h)\ninstall(FILES \${found} DESTINATION include)`,
  ],
  ["a tool's working directory", `add_custom_target(gen ALL COMMAND generator WORKING_DIRECTORY @B/gen)\n${useGlob}`],
  ["a result of file(GENERATE)", `file(GENERATE OUTPUT gen/a.c CONTENT "")\n${useGlob}`],
  [
    "the file of a target",
    "add_library(lib SHARED main.c)\nfile(GLOB found @B/*.so)\ninstall(FILES ${found} DESTINATION lib)",
  ],
  [
    "what an external project installs",
    "include(ExternalProject)\nExternalProject_Add(dep URL dep.zip INSTALL_DIR @B/dep)\nfile(GLOB found @B/dep/lib/*.a)\nadd_executable(app main.c)\ntarget_link_libraries(app ${found})",
  ],
  [
    "a loop over the empty result",
    `${table}file(GLOB found @B/gen/*.c)\nforeach(f IN LISTS found)\ninstall(FILES \${f} DESTINATION src)\nendforeach()`,
  ],
  [
    "a result that goes through a function",
    `${table}function(make)\nadd_executable(app main.c \${ARGN})\nendfunction()\nfile(GLOB found @B/gen/*.c)\nmake(\${found})`,
  ],
  [
    "a source that is generated among checked-in ones",
    `${inSource}file(GLOB found src/*.c)\nadd_executable(app \${found})`,
  ],
])("finds %s", (_, code) => {
  expect(messages(code)).toHaveLength(1);
});

test.each([
  ["the file is listed too", `${table}${useGlob}\ntarget_sources(app PRIVATE @B/gen/table.c)`],
  ["the result is only printed", `${table}file(GLOB found @B/gen/*.c)\nmessage(STATUS "\${found}")`],
  [
    "the variable gets another value",
    `${table}file(GLOB found @B/gen/*.c)\nset(found main.c)\nadd_executable(app \${found})`,
  ],
  [
    "an awaited tool is given a folder of inputs",
    "add_custom_target(gen COMMAND generator @S/src)\nfile(GLOB found src/*.cc)\nadd_executable(app main.c ${found})\nadd_dependencies(app gen)",
  ],
  ["the pattern is for other files", `${table}file(GLOB found @B/gen/*.h)\nadd_executable(app main.c \${found})`],
  ["a program fills the folder while configuring", `${tool}execute_process(COMMAND generator @B/gen)\n${useGlob}`],
  [
    "the result is only deleted",
    `${table}file(GLOB found @B/gen/*.c)\nadd_custom_target(tidy COMMAND @C -E rm -f x \${found})`,
  ],
  [
    "the result is filtered",
    `${inSource}file(GLOB found src/*.c)\nlist(FILTER found EXCLUDE REGEX table)\nadd_executable(app \${found})`,
  ],
  [
    "a header need not be listed",
    `${rule("@S/src/b.h", "COMMAND @C -E touch @S/src/b.h")}file(GLOB found src/*)\nadd_executable(app \${found})`,
  ],
  [
    "a tool is only given the source folder",
    "add_custom_target(check ALL COMMAND checker @S)\nfile(GLOB found *.cc)\nadd_executable(app main.c ${found})",
  ],
  [
    "a tool merely runs in the build folder",
    "add_custom_target(gen ALL COMMAND generator)\nfile(GLOB found @B/*.dll)\ninstall(FILES ${found} DESTINATION bin)",
  ],
  ["the step is the fallback for an empty result", `${useGlob}\nif(NOT found)\n${tool}endif()`],
])("is silent when %s", (_, code) => {
  expect(messages(code)).toEqual([]);
});

test("follows the result into PUBLIC_HEADER", () => {
  const code = `add_custom_command(OUTPUT @B/t.h COMMAND @C -E touch @B/t.h VERBATIM)
    add_custom_target(make ALL DEPENDS @B/t.h)
    file(GLOB headers @B/*.h)
    add_library(x STATIC lib.c)
    set_target_properties(x PROPERTIES PUBLIC_HEADER "\${headers}")`;
  expect(rulesOf(code)).toEqual(["glob-generated-sources"]);
});

test("stands for the rules that only the glob would ask for", () => {
  const code = `add_custom_command(OUTPUT @B/a.c COMMAND @C -E touch @B/a.c VERBATIM)
    add_custom_command(OUTPUT @B/b.c COMMAND @C -E touch @B/b.c VERBATIM)
    file(GLOB made @B/*.c)
    add_executable(app main.c \${made})`;
  expect(rulesOf(code)).toEqual(["glob-generated-sources"]);
});

test("accepts a PUBLIC_HEADER that is also installed by name", () => {
  const code = `add_custom_command(OUTPUT @B/t.h COMMAND @C -E touch @B/t.h VERBATIM)
    add_custom_target(make ALL DEPENDS @B/t.h)
    file(GLOB headers @B/*.h)
    add_library(x STATIC lib.c)
    set_target_properties(x PROPERTIES PUBLIC_HEADER "\${headers}")
    install(FILES @B/t.h DESTINATION include)`;
  expect(rulesOf(code)).toEqual([]);
});

test("accepts a document that a target lists only for show", () => {
  const top = (name: string): string => `add_custom_target(gen ALL COMMAND @C -E touch @B/${name})
file(GLOB found @B/${name})
add_executable(app main.c \${found})`;
  expect(messages(top("schema.json"))).toEqual([]);
  expect(messages(top("schema.c"))).toHaveLength(1);
});

describe("a source in the source tree", () => {
  testClaims(
    "glob-generated-sources",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: {},
      doubts: {
        "a source that is made on request": `add_custom_target(more COMMAND @C -E touch @S/b.c BYPRODUCTS @S/b.c VERBATIM)
file(GLOB S *.c)\nadd_library(a \${S})`,
      },
      accepts: {},
    },
  );
});
