import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";
import { rulesOf } from "../support/whole.js";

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

it("takes a byproduct that a script is given for its result", () => {
  const code = `add_custom_target(make ALL COMMAND sh @S/gen.sh @S/a.in @B/t.txt BYPRODUCTS @B/t.txt VERBATIM)`;
  expect(rulesOf(code)).toEqual(["custom-target-as-file-rule"]);
});

it("accepts a script that compares first", () => {
  const code = `add_custom_target(make ALL COMMAND sh @S/gen.sh @S/a.in @B/t.txt BYPRODUCTS @B/t.txt VERBATIM)`;
  expect(rulesOf(code, { "gen.sh": "cmp -s $1 $2 || cp $1 $2" })).toEqual([]);
});
