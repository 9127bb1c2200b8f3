import { describe, expect, it } from "vitest";
import { messagesOf, rule } from "../support/commands.js";
import { rulesOf } from "../support/whole.js";

const messages = messagesOf("order-only-dependency", {
  "a.in": "",
  "link.in": '#include "memory.h"\n',
  "memory.h": "#ifndef MEMORY_H\n#define MEMORY_H\n#include <sizes.h>\n#endif\n",
  "plain.in": "#ifdef WITH_SIZES\n#include <sizes.h>\n#endif\n",
});

const preprocessing = (words) =>
  `add_custom_command(OUTPUT @B/sizes.h COMMAND @C -E copy @S/a.in @B/sizes.h DEPENDS a.in VERBATIM)
  add_custom_target(wrap DEPENDS @B/sizes.h)
  ${rule("@B/link.ld", `COMMAND \${CMAKE_C_COMPILER} -E -o @B/link.ld ${words} wrap`)}`;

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
    ["a header that a preprocessed input includes", preprocessing("-I @B @S/link.in DEPENDS link.in"), "sizes.h"],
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
    ["a header that is named too", preprocessing("-I@B @S/link.in DEPENDS link.in @B/sizes.h")],
    ["a header off the include path", preprocessing("@S/link.in DEPENDS link.in")],
    ["a header under a condition", preprocessing("-I@B @S/plain.in DEPENDS plain.in")],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});

it("finds the objects of an object library", () => {
  const code = `add_library(parts OBJECT lib.c)
    add_custom_command(OUTPUT @B/all.a COMMAND ar rc @B/all.a $<TARGET_OBJECTS:parts> DEPENDS parts COMMAND_EXPAND_LISTS VERBATIM)
    add_custom_target(use ALL DEPENDS @B/all.a)`;
  expect(rulesOf(code)).toEqual(["order-only-dependency"]);
});

it("accepts objects that DEPENDS names too", () => {
  const code = `add_library(parts OBJECT lib.c)
    add_custom_command(OUTPUT @B/all.a COMMAND ar rc @B/all.a $<TARGET_OBJECTS:parts> DEPENDS parts $<TARGET_OBJECTS:parts> COMMAND_EXPAND_LISTS VERBATIM)
    add_custom_target(use ALL DEPENDS @B/all.a)`;
  expect(rulesOf(code)).toEqual([]);
});
