import { expect, test } from "vitest";
import { BIN, messagesOf, ruleFor } from "../support/graph.js";
import { linesOf, rulesOf } from "../support/whole.js";

const messages = messagesOf("linked-file-not-ordered");

test("follows the private link of a static library", () => {
  const top = `${ruleFor("b.a")}add_custom_target(made DEPENDS b.a)
    add_library(blob STATIC IMPORTED)
    set_target_properties(blob PROPERTIES IMPORTED_LOCATION ${BIN}/b.a)
    add_library(mid STATIC lib.c)
    target_link_libraries(mid PRIVATE blob)
    add_executable(app main.c)
    target_link_libraries(app mid)`;
  expect(messages(top)).toEqual([expect.stringContaining("'app' links 'b.a'")]);
});

test("accepts a dependency of the imported target", () => {
  const top = `${ruleFor("b.a")}add_custom_target(made DEPENDS b.a)
    add_library(blob STATIC IMPORTED)
    set_target_properties(blob PROPERTIES IMPORTED_LOCATION ${BIN}/b.a)
    add_library(mid STATIC lib.c)
    target_link_libraries(mid PRIVATE blob)
    add_executable(app main.c)
    target_link_libraries(app mid)
    add_dependencies(blob made)`;
  expect(messages(top)).toEqual([]);
});

test("accepts an order after a step of the external project", () => {
  const top = `include(ExternalProject)
    ExternalProject_Add(ext URL ext.tgz BUILD_BYPRODUCTS ${BIN}/e.a STEP_TARGETS build)
    add_executable(app main.c)
    target_link_libraries(app ${BIN}/e.a)
    add_dependencies(app ext-build)`;
  expect(messages(top)).toEqual([]);
});

test("finds a file of LINK_DEPENDS", () => {
  const code = `add_custom_command(OUTPUT @B/t.ld COMMAND @C -E touch @B/t.ld VERBATIM)
    add_custom_target(make DEPENDS @B/t.ld)
    add_executable(app main.c)
    set_target_properties(app PROPERTIES LINK_DEPENDS @B/t.ld)`;
  expect(rulesOf(code)).toEqual(["linked-file-not-ordered"]);
});

test("points at the link of an imported library", () => {
  const code = `add_custom_command(OUTPUT @B/libt.a COMMAND @C -E touch @B/libt.a VERBATIM)
    add_custom_target(make DEPENDS @B/libt.a)
    add_library(t STATIC IMPORTED)
    set_target_properties(t PROPERTIES IMPORTED_LOCATION @B/libt.a)
    add_executable(app main.c)
    target_link_libraries(app t)`;
  expect(linesOf(code)).toEqual([1, 4, 5, 6]);
});

test.each([
  ["add_custom_target(made ALL DEPENDS names.map)", ["works only by luck"]],
  ["", ["fails"]],
  ["add_custom_target(made DEPENDS names.map)\nadd_dependencies(core made)", []],
  ["target_sources(core PRIVATE names.map)", []],
])("judges a generated file in a link option after '%s'", (more, ends) => {
  const top = `${ruleFor("names.map")}add_library(core SHARED lib.c)
    target_link_options(core PRIVATE -Wl,--version-script=${BIN}/names.map)
    ${more}`;
  expect(messages(top)).toEqual(ends.map((end) => expect.stringContaining(end)));
});
