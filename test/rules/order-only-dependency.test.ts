import { describe, expect, it } from "vitest";
import { messagesOf, rule } from "../support/commands.js";

const messages = messagesOf("order-only-dependency", { "a.in": "" });

describe("order-only-dependency", () => {
  it.each([
    [
      "a file given to an unknown tool",
      `add_custom_command(OUTPUT @B/a.o COMMAND @C -E copy @S/a.in @B/a.o DEPENDS a.in VERBATIM)
      add_custom_target(wrap DEPENDS @B/a.o)
      ${rule("@B/b.o", "COMMAND tool @B/a.o DEPENDS wrap")}`,
      "'wrap'",
    ],
    [
      "a wrapper around the wrapper",
      `add_custom_command(OUTPUT @B/a.o COMMAND @C -E copy @S/a.in @B/a.o DEPENDS a.in VERBATIM)
      add_custom_target(wrap DEPENDS @B/a.o)
      add_custom_target(outer)
      add_dependencies(outer wrap)
      ${rule("@B/b.o", "COMMAND tool @B/a.o DEPENDS outer")}`,
      "'outer'",
    ],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    [
      "a reader that shares the producer's inputs",
      `add_custom_command(OUTPUT @B/a.o COMMAND @C -E copy @S/a.in @B/a.o DEPENDS a.in VERBATIM)
      add_custom_target(wrap DEPENDS @B/a.o)
      ${rule("@B/b.o", "COMMAND tool @B/a.o DEPENDS wrap a.in")}`,
    ],
    [
      "a reader with a depfile",
      `add_custom_command(OUTPUT @B/a.o COMMAND @C -E copy @S/a.in @B/a.o DEPENDS a.in VERBATIM)
      add_custom_target(wrap DEPENDS @B/a.o)
      ${rule("@B/b.o", "COMMAND tool @B/a.o DEPENDS wrap DEPFILE @B/b.d")}`,
    ],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});
