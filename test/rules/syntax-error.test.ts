import { describe, expect, test } from "vitest";
import { findingsOf } from "../support/project.js";

describe("syntax-error", () => {
  test.each(["if(a)\n", 'set(a "b)\n', "set(a b\n", "endforeach()\n", 'set(a "\\d")\n', 'set(a "${b")\n'])(
    "finds %j",
    (code) => {
      expect(findingsOf(code)).toMatchObject([{ rule: "syntax-error" }]);
    },
  );

  test("finds a wrong escape that only another platform reaches", () => {
    expect(findingsOf('if(WIN32)\nset(a "C:\\Windows")\nendif()')).toMatchObject([{ rule: "syntax-error", line: 4 }]);
  });

  test("a broken file causes nothing else", () => {
    const files = { "CMakeLists.txt": "include(tools.cmake)\nadd_tool(a)", "tools.cmake": "function(add_tool name)\n" };
    expect(findingsOf(files)).toMatchObject([{ rule: "syntax-error", file: "tools.cmake" }]);
  });

  test("leaves a template alone", () => {
    const files = {
      "CMakeLists.txt": "set(SIZE 4)\nconfigure_file(config.cmake config.h)",
      "config.cmake": "int size = @SIZE@;\n",
    };
    expect(findingsOf(files)).toEqual([]);
  });
});

describe("around a syntax error", () => {
  const rulesOf = (code) =>
    findingsOf({ "CMakeLists.txt": code, "main.c": "" }).map(({ rule, line }) => `${rule} ${line}`);
  const piping = (name) => `add_custom_target(${name} ALL COMMAND a | b VERBATIM)\n`;

  test.each([
    'set(name "value)\n',
    "set(name value\n",
    "set name\n",
    "set(name value))\n",
    "if(A\n  AND (B)\n  set(x 1)\nendif()\n",
    "if(A)\n  set(x 1)\n",
    "foreach(a b)\n  set(x 1)\nendif()\n",
    "else()\n  set(x 1)\nendif()\n",
    "endforeach()\n",
  ])("the commands before and after %j are analysed", (broken) => {
    const found = rulesOf(piping("one") + broken + piping("two")).map((text) => text.split(" ")[0]);
    expect(found).toEqual(["shell-redirection", "syntax-error", "shell-redirection"]);
  });

  test("a file that is missing elsewhere is still missing", () => {
    expect(rulesOf('message("hello)\nadd_executable(app main.c gone.c)\n')).toEqual([
      "syntax-error 3",
      "missing-source 4",
    ]);
  });

  test.each([
    "add_library(core main.c\ntarget_link_libraries(core PRIVATE m)\n",
    "set(sources main.c\nadd_library(core ${sources})\n",
    "function(make name\n  add_library(${name} main.c)\nendfunction()\nmake(core)\n",
    "if(A\nadd_library(core main.c)\nelse()\nadd_library(core main.c)\nendif()\n",
    "add_library(core)\ntarget_sources(core PRIVATE main.c\n",
    "add_custom_command(OUTPUT ${CMAKE_BINARY_DIR}/a.c COMMAND gen\nadd_library(core a.c)\n",
  ])("nothing follows from %j", (code) => expect(rulesOf(code)).toEqual([expect.stringContaining("syntax-error")]));

  test("a comment that was in use stays so", () => {
    expect(rulesOf(`# cmake-lint-ignore[missing-source]\nadd_library(a gone.c\n`)).toEqual(["syntax-error 4"]);
  });
});
