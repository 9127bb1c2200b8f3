import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { messagesOf } from "../support/commands.js";

const messages = messagesOf("configure-write-triggers-rebuild", { "main.c": '#include "limit.h"\n' });
const write = 'file(WRITE @B/limit.h "#define LIMIT 8")';
const app = "\nadd_executable(app main.c)\ntarget_include_directories(app PRIVATE @B)";

test("finds a header that a source includes", () => {
  expect(messages(write + app)).toEqual([expect.stringContaining("'app' is rebuilt")]);
});

test("finds a write whose guard tests another file", () => {
  expect(messages(`if(EXISTS @S/main.c)\n${write}\nendif()${app}`)).toHaveLength(1);
});

test.each([
  ["a header is listed and not included", 'file(WRITE @B/other.h "")\nadd_executable(app main.c @B/other.h)'],
  [
    "the old content is compared",
    `if(EXISTS @B/limit.h)\nfile(READ @B/limit.h old)\nendif()\nif(NOT old STREQUAL "x")\n${write}\nendif()${app}`,
  ],
  ["the cache remembers the write", `if(NOT written)\n${write}\nset(written ON CACHE INTERNAL "")\nendif()${app}`],
])("is silent when %s", (_, code) => {
  expect(messages(code)).toEqual([]);
});

describe("a write behind a test", () => {
  const writing = (test) => `if(NOT ${test})\nfile(WRITE @B/t.c "")\nendif()\nadd_library(a @B/t.c)`;
  testClaims(
    "configure-write-triggers-rebuild",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: {},
      doubts: { "a test of another file": writing("EXISTS @B/stamp") },
      accepts: { "a test of the file": writing("EXISTS @B/t.c") },
    },
  );
});
