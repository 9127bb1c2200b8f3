import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";

const messages = messagesOf("output-in-source-tree", { "a.in": "" });

describe("output-in-source-tree", () => {
  it.each([
    ["an undeclared write", `add_custom_target(t ALL COMMAND @C -E copy @S/a.in @S/a.txt VERBATIM)`, "'a.txt'"],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    [
      "a rule that is only run by hand",
      `add_custom_command(OUTPUT @S/a.txt COMMAND @C -E touch @S/a.txt VERBATIM)
      add_custom_target(refresh DEPENDS @S/a.txt)`,
    ],
    ["a scratch file", `add_custom_target(t ALL COMMAND @C -E touch @S/a.tmp COMMAND @C -E rm @S/a.tmp VERBATIM)`],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});
