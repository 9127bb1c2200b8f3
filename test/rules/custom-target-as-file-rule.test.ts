import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";

const messages = messagesOf("custom-target-as-file-rule", { "a.in": "" });

describe("custom-target-as-file-rule", () => {
  it.each([["a redirection", `add_custom_target(t ALL COMMAND xxd -i @S/a.in > @B/a.c VERBATIM)`, "'<build>/a.c'"]])(
    "finds %s",
    (_, code, text) => {
      expect(messages(code)).toEqual([expect.stringContaining(text)]);
    },
  );

  it.each([
    [
      "a draft that is compared",
      `add_custom_target(t ALL COMMAND xxd -i @S/a.in > @B/a.tmp COMMAND @C -E copy_if_different @B/a.tmp @B/a.c VERBATIM)`,
    ],
    ["a revision", `add_custom_target(t ALL COMMAND git log @S/a.in > @B/a.txt VERBATIM)`],
    ["unknown inputs", `add_custom_target(t ALL COMMAND tool > @B/a.txt VERBATIM)`],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});
