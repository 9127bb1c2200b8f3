import { describe, expect, it } from "vitest";
import { testClaims } from "../support/claims.js";
import { placesFoundBy } from "../support/rule.js";

const check = placesFoundBy("source-property-in-other-directory", ["a.c", "b.c"]);
const found = (code, below = "") =>
  check(`project(p C)\nadd_subdirectory(sub)\n${code}`, { "sub/CMakeLists.txt": `add_library(x ../a.c)\n${below}` });
const FLAG = "PROPERTY COMPILE_OPTIONS -O0)";

describe("source-property-in-other-directory", () => {
  it("finds a property of an INTERFACE source, which other directories compile", () => {
    const top = `add_library(base INTERFACE)
      target_sources(base INTERFACE b.c)
      set_property(SOURCE b.c ${FLAG}`;
    expect(found(top, "target_link_libraries(x base)")).toEqual(["b.c"]);
  });

  it("finds a DIRECTORY that is not the target's", () => {
    expect(found(`set_property(SOURCE a.c DIRECTORY . ${FLAG}`)).toEqual(["a.c"]);
  });

  it("accepts a property of another directory's file, for a test that is not built", () => {
    const tests = `set_property(SOURCE ../a.c ${FLAG}\nif(TARGET framework)\nadd_library(check ../a.c)\nendif()`;
    expect(
      check("project(p C)\nadd_library(x a.c)\nadd_subdirectory(tests)", { "tests/CMakeLists.txt": tests }),
    ).toEqual([]);
  });

  it.each([
    ["several directories, one of them right", `set_property(SOURCE a.c DIRECTORY . sub ${FLAG}`, ""],
    [
      "the same property in the target's directory",
      `set_property(SOURCE a.c ${FLAG}`,
      `set_property(SOURCE ../a.c ${FLAG}`,
    ],
    ["the project's own property", "set_property(SOURCE a.c PROPERTY OWNER me)", ""],
    ["a file that no target uses", `set_property(SOURCE b.c ${FLAG}`, ""],
    [
      "a target that an option adds",
      `set_property(SOURCE a.c ${FLAG}\noption(SLOW "")\nif(SLOW)\nadd_library(slow a.c)\nendif()`,
      "",
    ],
  ])("accepts %s", (_name, top, below) => {
    expect(found(top, below)).toEqual([]);
  });
});

testClaims(
  "source-property-in-other-directory",
  { "a.c": "" },
  {
    finds: {},
    doubts: {
      "another directory's file": [
        "add_library(x a.c)\nadd_subdirectory(tests)",
        { "tests/CMakeLists.txt": `set_property(SOURCE ../a.c ${FLAG}` },
      ],
    },
    accepts: {},
  },
);
