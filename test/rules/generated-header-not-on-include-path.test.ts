import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";
import { BIN, messagesOf, ruleFor } from "../support/graph.js";
import { rulesOf } from "../support/whole.js";

const messages = messagesOf("generated-header-not-on-include-path");

test("finds a listed header that is not searched for", () => {
  const top = `${ruleFor("g.h")}add_executable(app main.c ${BIN}/g.h)`;
  expect(messages(top, { "main.c": "#include <g.h>" })).toEqual([
    expect.stringContaining("'<build>' is not on its include path"),
  ]);
});

test("reads -I in compile options", () => {
  const top = `${ruleFor("g.h")}add_executable(app main.c ${BIN}/g.h)
    target_compile_options(app PRIVATE -I${BIN})`;
  expect(messages(top, { "main.c": "#include <g.h>" })).toEqual([]);
});

test("reads a source's own include directories", () => {
  const top = `${ruleFor("g.h")}add_executable(app main.c ${BIN}/g.h)
    set_source_files_properties(main.c PROPERTIES INCLUDE_DIRECTORIES ${BIN})`;
  expect(messages(top, { "main.c": "#include <g.h>" })).toEqual([]);
});

test("leaves a system header to a target that has no part in the rule", () => {
  const top = `${ruleFor("g.h")}add_custom_target(made DEPENDS g.h)
    add_executable(app main.c)`;
  expect(messages(top, { "main.c": "#include <g.h>" })).toEqual([]);
});

test.each([
  ["", 1],
  ["find_package(ECM REQUIRED)\ninclude(FrameworkSettings)", 0],
  ["set(CMAKE_AUTOUIC ON)", 0],
])("knows what may put a form's header on the path: %j", (settings, count) => {
  const top = `${settings}
    find_package(Qt6 REQUIRED COMPONENTS Widgets)
    qt6_wrap_ui(forms form.ui)
    add_executable(app main.c \${forms})`;
  expect(messages(top, { "main.c": '#include "ui_form.h"', "form.ui": "" })).toHaveLength(count);
});

test("sees a folder that add_definitions passes on to a subdirectory", () => {
  const code = `add_definitions(-I@B/sub)
    add_subdirectory(sub)`;
  expect(
    rulesOf(code, {
      "sub/CMakeLists.txt": `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/sub/t.h COMMAND tool)
add_executable(app ../main.c t.h)`,
      "main.c": '#include "t.h"',
    }),
  ).toEqual([]);
});

describe("a header of a folder above", () => {
  const configured = (code, include) => [
    "configure_file(a.h config.h)\nadd_subdirectory(src)",
    { "src/CMakeLists.txt": `add_executable(app m.c)\n${code}`, "src/m.c": `#include ${include}\n` },
  ];
  testClaims(
    "generated-header-not-on-include-path",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: { "a header that a folder above configures": configured("", '"config.h"') },
      doubts: { "angle brackets": configured("", "<config.h>") },
      accepts: {
        "a folder with a blank in front": configured('include_directories(" ${PROJECT_BINARY_DIR}")', '"config.h"'),
        "a file named like a header of the C++ library": [
          `${rule("@B/t/map", "COMMAND @C -E touch @B/t/map")}add_executable(app m.cpp)`,
          { "m.cpp": "#include <map>\n" },
        ],
        "the folder on the path": configured("include_directories(${PROJECT_BINARY_DIR})", '"config.h"'),
      },
    },
  );
});
