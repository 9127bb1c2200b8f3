import { describe, expect, it } from "vitest";
import { messagesOf, rule } from "../support/commands.js";
import { rulesOf } from "../support/whole.js";

const messages = messagesOf("output-directory-missing", { "a.in": "", "app.c": "" });

describe("output-directory-missing", () => {
  it.each([
    ["a redirection", rule("@B/gen/a.c", "COMMAND tool > @B/gen/a.c"), "with Make"],
    [
      "the folder above the build type",
      rule("@B/gen/$<CONFIG>/a.c", "COMMAND tool > @B/gen/$<CONFIG>/a.c"),
      "'<build>/gen'",
    ],
    ["protoc's folder", rule("@B/gen/a.pb.cc", "COMMAND protoc --cpp_out=gen @S/a.in"), "'<build>/gen'"],
    [
      "a copy that is meant to go into a folder",
      rule("@B/out/a.in", "COMMAND @C -E copy @S/a.in @B/out"),
      "'<build>/out'",
    ],
    [
      "a folder that only a later reader names",
      `${rule("@B/gen/a.c", "COMMAND @C -E touch @B/gen/a.c")}
      ${rule("@B/b.c", "COMMAND tool @B/gen/a.c DEPENDS @B/gen/a.c")}`,
      "'<build>/gen'",
    ],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    ["the -o of an unknown tool", rule("@B/gen/a.c", "COMMAND tool -o @B/gen/a.c")],
    ["an earlier mkdir", rule("@B/gen/a.c", "COMMAND mkdir -p @B/gen/deeper COMMAND tool > @B/gen/a.c")],
    ["an earlier unknown program", rule("@B/gen/a.c", "COMMAND prepare COMMAND @C -E touch @B/gen/a.c")],
    [
      "a target's folder",
      `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY @B/bin)
      add_executable(app app.c)
      add_custom_target(run COMMAND app WORKING_DIRECTORY @B/bin VERBATIM)`,
    ],
    [
      "a folder that another target makes",
      `add_custom_target(dirs COMMAND @C -E make_directory @B/gen VERBATIM)
      ${rule("@B/gen/a.c", "COMMAND @C -E touch @B/gen/a.c DEPENDS dirs")}`,
    ],
    [
      "a folder that a process makes",
      `execute_process(COMMAND @C -E make_directory @B/gen)
      ${rule("@B/gen/a.c", "COMMAND @C -E touch @B/gen/a.c")}`,
    ],
    [
      "a folder that is unpacked",
      `add_custom_target(unpack COMMAND @C -E tar xf @S/a.in VERBATIM)
      add_custom_target(t COMMAND tool WORKING_DIRECTORY @B/pack DEPENDS unpack VERBATIM)`,
    ],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});

it("finds the folder of a chdir", () => {
  const code = `add_custom_target(run ALL COMMAND @C -E chdir @B/d @C -E true VERBATIM)`;
  expect(rulesOf(code)).toEqual(["output-directory-missing"]);
});

it("finds a folder whose target is not awaited", () => {
  const code = `add_custom_target(folders ALL COMMAND @C -E make_directory @B/d VERBATIM)
    add_custom_target(run ALL COMMAND @C -E touch @B/d/x VERBATIM)`;
  expect(rulesOf(code)).toEqual(["output-directory-missing"]);
});

it("finds a folder that a later event makes", () => {
  const code = `add_executable(app main.c)
    add_custom_command(TARGET app PRE_LINK COMMAND @C -E touch @B/d/x VERBATIM)
    add_custom_command(TARGET app POST_BUILD COMMAND @C -E make_directory @B/d VERBATIM)`;
  expect(rulesOf(code)).toEqual(["output-directory-missing"]);
});
