import { expect, test } from "vitest";
import { BIN, messagesOf, ruleFor } from "../support/graph.js";

const messages = messagesOf("unused-output");

test("reports only the end of a chain", () => {
  const top = `${ruleFor("a")}${ruleFor("b", "a")}`;
  expect(messages(top)).toEqual([expect.stringContaining("'b'")]);
});

test("says nothing where a source is not known", () => {
  const top = `${ruleFor("a.c")}execute_process(COMMAND lister OUTPUT_VARIABLE files)
    add_executable(app main.c \${files})`;
  expect(messages(top)).toEqual([]);
});

test("says nothing where code that never ran names the output", () => {
  const top = `${ruleFor("a.c")}set(made ${BIN}/a.c)
    function(for_users)
    add_library(extra \${made})
    endfunction()`;
  expect(messages(top)).toEqual([]);
});

test("accepts a rule that makes an imported target's file", () => {
  const top = `${ruleFor("b.a")}add_custom_target(made DEPENDS ${BIN}/b.a)
    add_library(b STATIC IMPORTED)
    set_target_properties(b PROPERTIES IMPORTED_LOCATION ${BIN}/b.a)`;
  expect(messages(top)).toEqual([]);
});
