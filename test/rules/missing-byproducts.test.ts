import { expect, test } from "vitest";
import { BIN, messagesOf, writerOf } from "../support/graph.js";

const messages = messagesOf("missing-byproducts");

test("gives one finding for the libraries of an external project", () => {
  const top = `include(ExternalProject)
    ExternalProject_Add(ext URL ext.tgz INSTALL_DIR ${BIN}/ext)
    add_executable(app main.c)
    add_dependencies(app ext)
    target_link_libraries(app ${BIN}/ext/a.a ${BIN}/ext/b.a)`;
  expect(messages(top)).toEqual([expect.stringContaining("the external project 'ext'")]);
});

test("needs only one location of an imported library declared", () => {
  const top = `include(ExternalProject)
    ExternalProject_Add(ext URL ext.tgz INSTALL_DIR ${BIN}/ext BUILD_BYPRODUCTS ${BIN}/ext/a.a)
    add_executable(app main.c)
    add_dependencies(app ext)
    add_library(a STATIC IMPORTED)
    set_target_properties(a PROPERTIES IMPORTED_LOCATION ${BIN}/ext/a.a IMPORTED_LOCATION_DEBUG ${BIN}/ext/ad.a)
    target_link_libraries(app a)`;
  expect(messages(top)).toEqual([]);
});

test("accepts a file that the user picks by running one of several targets", () => {
  const top = `${writerOf("small", "choice")}${writerOf("large", "choice")}add_custom_target(t ALL DEPENDS ${BIN}/choice)`;
  expect(messages(top)).toEqual([]);
});
