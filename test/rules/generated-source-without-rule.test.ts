import { expect, test } from "vitest";
import { BIN, messagesOf, SRC } from "../support/graph.js";
import { rulesOf } from "../support/whole.js";

const messages = messagesOf("generated-source-without-rule");

test("knows that marking a relative name moves it to the build tree", () => {
  const top = `set_source_files_properties(lib.c PROPERTIES GENERATED ON)
    add_library(core lib.c)`;
  expect(messages(top)).toEqual([expect.stringContaining("waits for nothing that writes it")]);
});

test("accepts a marked header that nothing reads", () => {
  const top = `set_source_files_properties(${BIN}/v.h PROPERTIES GENERATED ON)
    add_library(core lib.c ${BIN}/v.h)`;
  expect(messages(top)).toEqual([]);
});

test("accepts a mark that is taken back", () => {
  const top = `set_source_files_properties(${SRC}/lib.c PROPERTIES GENERATED OFF)
    add_library(core lib.c)`;
  expect(messages(top)).toEqual([]);
});

test("finds a file that only a rule's script can write", () => {
  const code = `add_custom_command(OUTPUT @B/t.h COMMAND sh @S/gen.sh @B/t.c @B/t.h DEPENDS gen.sh VERBATIM)
    set_source_files_properties(@B/t.c PROPERTIES GENERATED ON)
    add_executable(app @B/t.c @B/t.h)`;
  expect(rulesOf(code)).toEqual(["generated-source-without-rule"]);
});
