import { describe, expect, it } from "vitest";
import { messagesOf } from "../support/commands.js";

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
      "a prebuilt library",
      `add_executable(app app.c)
      add_custom_command(TARGET app POST_BUILD COMMAND @C -E copy @S/lib/zip.dll $<TARGET_FILE_DIR:app> VERBATIM)`,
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
