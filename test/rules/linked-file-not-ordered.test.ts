import { expect, test } from "vitest";
import { BIN, messagesOf, ruleFor } from "../support/graph.js";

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
