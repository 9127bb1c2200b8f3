import { describe, expect, it } from "vitest";
import { messagesOf, rule } from "../support/commands.js";

const messages = messagesOf("tool-not-in-depends", { "gen.c": "" });

describe("tool-not-in-depends", () => {
  it.each([
    [
      "a plugin of another program",
      `add_executable(gen gen.c)
      ${rule("@B/a.c", "COMMAND tool --plugin=x=$<TARGET_FILE:gen>")}`,
      "'gen'",
    ],
    [
      "a tool behind a custom target",
      `add_executable(gen gen.c)
      add_custom_target(tools DEPENDS gen)
      ${rule("@B/a.c", "COMMAND gen DEPENDS tools")}`,
      "'gen'",
    ],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    [
      "a rule with a depfile",
      `add_executable(gen gen.c)
      ${rule("@B/a.c", "COMMAND gen DEPFILE @B/a.d")}`,
    ],
    [
      "the tool's name as a plain word",
      `add_executable(gen gen.c)
      ${rule("@B/a.c", "COMMAND tool gen")}`,
    ],
    [
      "a symbolic output",
      `add_executable(gen gen.c)
      ${rule("@B/run", "COMMAND gen")}
      set_source_files_properties(@B/run PROPERTIES SYMBOLIC ON)`,
    ],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});
