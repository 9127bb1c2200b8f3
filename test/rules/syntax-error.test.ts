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
    const files = { "CMakeLists.txt": "configure_file(config.cmake config.h)", "config.cmake": "int size = @SIZE@;\n" };
    expect(findingsOf(files)).toEqual([]);
  });
});
