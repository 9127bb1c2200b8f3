import { expect, test } from "vitest";
import { messagesOf, ruleFor } from "../support/graph.js";
import { linesOf, rulesOf } from "../support/whole.js";

const messages = messagesOf("dependency-cycle");

test("spells out a ring through an interface library", () => {
  const top = `add_library(a SHARED lib.c)
    add_library(b SHARED lib.c)
    add_library(via INTERFACE)
    target_link_libraries(via INTERFACE b)
    target_link_libraries(a PRIVATE via)
    target_link_libraries(b PRIVATE a)`;
  expect(messages(top)).toEqual([expect.stringContaining("'a' -> 'b' -> 'a'")]);
});

test("finds a ring of files", () => {
  const top = `${ruleFor("a", "b")}${ruleFor("b", "a")}add_custom_target(t DEPENDS a)`;
  expect(messages(top)).toEqual([expect.stringContaining("depend on each other")]);
});

test("accepts interface libraries that link each other", () => {
  const top = `add_library(a INTERFACE)
    add_library(b INTERFACE)
    target_link_libraries(a INTERFACE b)
    target_link_libraries(b INTERFACE a)
    add_executable(app main.c)
    target_link_libraries(app a)`;
  expect(messages(top)).toEqual([]);
});

test("accepts static libraries whose ring a link closes", () => {
  const top = `add_library(a STATIC lib.c)
    add_library(b STATIC lib.c)
    add_dependencies(a b)
    target_link_libraries(b a)`;
  expect(messages(top)).toEqual([]);
});

test("takes the name of an executable on a link line for a system library", () => {
  const top = `add_library(a SHARED lib.c)
    add_executable(m main.c)
    target_link_libraries(a m)
    target_link_libraries(m a)`;
  expect(messages(top)).toEqual([]);
});

test("does not take an edited copy of an unknown list for that list", () => {
  const top = `execute_process(COMMAND planner OUTPUT_VARIABLE results)
    list(TRANSFORM results REPLACE made- "" OUTPUT_VARIABLE inputs)
    add_custom_command(OUTPUT \${results} COMMAND maker DEPENDS \${inputs})
    add_custom_target(t DEPENDS \${results})`;
  expect(messages(top)).toEqual([]);
});

test("finds a source that is made from its own target", () => {
  const code = `add_custom_command(OUTPUT @B/t.c COMMAND app @B/t.c DEPENDS app VERBATIM)
    add_executable(app main.c @B/t.c)`;
  expect(rulesOf(code)).toEqual(["dependency-cycle"]);
});

test("points at a link that is handed on", () => {
  const code = `add_library(a SHARED lib.c)
    add_library(b SHARED lib.c)
    add_library(via INTERFACE)
    target_link_libraries(via INTERFACE b)
    target_link_libraries(a PRIVATE via)
    target_link_libraries(b PRIVATE a)`;
  expect(linesOf(code)).toEqual([4, 5, 6]);
});

test("gives one finding for a copy that depends on itself", () => {
  const code = `add_custom_command(OUTPUT @B/x.h COMMAND @C -E copy @S/x.h @B/x.h DEPENDS x.h VERBATIM)
    add_custom_target(use ALL DEPENDS @B/x.h)`;
  expect(rulesOf(code, { "x.h": "" })).toEqual(["in-source-build-overwrites-input", "dependency-cycle"]);
});
