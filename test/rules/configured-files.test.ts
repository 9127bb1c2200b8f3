import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";
import type { Files } from "../support/project.js";

describe("a configured file as an input", () => {
  const found = messagesOf("missing-input-dependency", { "t.in": "x", "b.txt": "" });

  it.each<[string, string, Files]>([
    [
      "a configured input",
      `configure_file(t.in t.txt)
add_custom_command(OUTPUT @B/a.c COMMAND @C -E copy @B/t.txt @B/a.c DEPENDS b.txt VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      {},
    ],
  ])("finds %s", (_, code, files) => {
    expect(found(code, files)).toHaveLength(1);
  });

  it.each<[string, string, Files]>([
    [
      "the result in DEPENDS",
      `configure_file(t.in t.txt)
add_custom_command(OUTPUT @B/a.c COMMAND @C -E copy @B/t.txt @B/a.c DEPENDS @B/t.txt VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      {},
    ],
    [
      "the template in DEPENDS",
      `configure_file(t.in t.txt)
add_custom_command(OUTPUT @B/a.c COMMAND @C -E copy @B/t.txt @B/a.c DEPENDS t.in VERBATIM)
add_custom_target(t ALL DEPENDS @B/a.c)`,
      {},
    ],
  ])("is silent on %s", (_, code, files) => {
    expect(found(code, files)).toEqual([]);
  });
});

describe("results of configuring in the source tree", () => {
  const found = messagesOf("output-in-source-tree", { "t.in": "x", "main.c": "" });

  it.each<[string, string, Files]>([
    ["file(WRITE) with a relative name", `file(WRITE v.h "1")`, {}],
    [
      "an output directory",
      `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY @S/bin)
add_executable(app main.c)
`,
      {},
    ],
  ])("finds %s", (_, code, files) => {
    expect(found(code, files)).toHaveLength(1);
  });

  it.each<[string, string, Files]>([
    [
      "a relative result of configure_file",
      `configure_file(t.in t.txt)
`,
      {},
    ],
    [
      "a file that is removed again",
      `file(WRITE v.h "1")
file(REMOVE v.h)`,
      {},
    ],
    [
      "an output directory that no target uses",
      `set(CMAKE_LIBRARY_OUTPUT_DIRECTORY @S/lib)
add_executable(app main.c)
`,
      {},
    ],
  ])("is silent on %s", (_, code, files) => {
    expect(found(code, files)).toEqual([]);
  });
});
