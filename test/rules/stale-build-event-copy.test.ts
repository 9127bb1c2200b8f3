import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";
import { rulesOf } from "../support/whole.js";

const messages = messagesOf("stale-build-event-copy", {
  "app.c": '#include "api.h"\n',
  "api.h": "",
  "other.h": "",
  "sign.py": "",
  "lib/zip.dll": "",
});

describe("stale-build-event-copy", () => {
  it.each([
    [
      "an unknown tool's input",
      `add_executable(app app.c)
      add_custom_command(TARGET app POST_BUILD COMMAND pack @S/other.h -o @B/a.pak VERBATIM)`,
      "'other.h'",
    ],
    [
      "a header that the target does not include",
      `add_executable(app app.c)
      add_custom_command(TARGET app POST_BUILD COMMAND @C -E copy @S/other.h @B/sdk/other.h VERBATIM)`,
      "'other.h'",
    ],
  ])("finds %s", (_, code, text) => {
    expect(messages(code)).toEqual([expect.stringContaining(text)]);
  });

  it.each([
    [
      "an included header",
      `add_executable(app app.c)
      add_custom_command(TARGET app POST_BUILD COMMAND @C -E copy @S/api.h @B/sdk/api.h VERBATIM)`,
    ],
    [
      "the event's script",
      `add_executable(app app.c)
      add_custom_command(TARGET app POST_BUILD COMMAND python3 @S/sign.py $<TARGET_FILE:app> VERBATIM)`,
    ],
    [
      "a check",
      `add_executable(app app.c)
      add_custom_command(TARGET app POST_BUILD COMMAND check @S/other.h VERBATIM)`,
    ],
    [
      "the result of an earlier event",
      `add_executable(app app.c)
      add_custom_command(TARGET app POST_BUILD COMMAND objcopy $<TARGET_FILE:app> @B/app.bin VERBATIM)
      add_custom_command(TARGET app POST_BUILD COMMAND @C -E copy @B/app.bin @B/x/app.bin VERBATIM)`,
    ],
  ])("is silent on %s", (_, code) => {
    expect(messages(code)).toEqual([]);
  });
});

it("does not trust LINK_DEPENDS on a static library", () => {
  const code = `add_library(x STATIC lib.c)
    set_target_properties(x PROPERTIES LINK_DEPENDS @S/a.in)
    add_custom_command(TARGET x POST_BUILD COMMAND @C -E copy @S/a.in @B/a.txt VERBATIM)`;
  expect(rulesOf(code)).toEqual(["stale-build-event-copy"]);
});

it("finds a header that is listed and never included", () => {
  const code = `add_library(x STATIC lib.c x.h)
    add_custom_command(TARGET x POST_BUILD COMMAND @C -E copy @S/x.h @B/x.h VERBATIM)`;
  expect(rulesOf(code, { "x.h": "" })).toEqual(["stale-build-event-copy"]);
});

it("takes a new file that a script is given for its result", () => {
  const code = `add_executable(app main.c)
    add_custom_command(TARGET app POST_BUILD COMMAND sh @S/gen.sh @S/a.in @B/a.txt VERBATIM)`;
  expect(rulesOf(code)).toEqual(["stale-build-event-copy"]);
});

it("accepts the input of a generated source", () => {
  const code = `add_custom_command(OUTPUT @B/t.c COMMAND @C -E copy @S/a.in @B/t.c DEPENDS a.in VERBATIM)
    add_executable(app @B/t.c)
    add_custom_command(TARGET app POST_BUILD COMMAND @C -E copy @S/a.in @B/a.txt VERBATIM)`;
  expect(rulesOf(code)).toEqual([]);
});
