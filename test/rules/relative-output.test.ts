import { describe, expect, it } from "vitest";
import { messagesOf, rule } from "../support/commands.js";

const messages = messagesOf("relative-output", {});

describe("relative-output", () => {
  it.each([
    [
      "a name that starts with the build type",
      rule("$<CONFIG>/a.txt", "COMMAND @C -E touch $<CONFIG>/a.txt"),
      "is relative",
    ],
    ["two outputs, once", `add_custom_command(OUTPUT a.txt b.txt COMMAND tool VERBATIM)`, "'a.txt'"],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    [
      "an unknown start",
      `function(make out)
      add_custom_command(OUTPUT \${out} COMMAND tool VERBATIM)
      endfunction()`,
    ],
    ["a byproduct", `add_custom_target(t COMMAND tool BYPRODUCTS a.txt VERBATIM)`],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});
