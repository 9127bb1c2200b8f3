import { expect, test } from "vitest";
import { BIN, messagesOf, writerOf } from "../support/graph.js";
import { rulesOf } from "../support/whole.js";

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

const linking = (maker, library) => `include(ExternalProject)
  ${maker}
  add_executable(app main.c)
  add_dependencies(app ext)
  target_link_libraries(app ${library})`;

test.each([
  [`ExternalProject_Add(ext URL e.tgz CMAKE_ARGS -DCMAKE_INSTALL_PREFIX:PATH=${BIN}/deps)`, `${BIN}/deps/lib/e.a`],
  [`ExternalProject_Add(ext URL e.tgz CONFIGURE_COMMAND <SOURCE_DIR>/configure --prefix=${BIN})`, `${BIN}/lib/e.a`],
  [`add_custom_target(ext COMMAND cargo build --target-dir ${BIN}/rust)`, `${BIN}/rust/debug/e.a`],
  ["add_custom_target(ext COMMAND make -C ${CMAKE_SOURCE_DIR}/vendor)", "${CMAKE_SOURCE_DIR}/vendor/e.a"],
])("finds a library below the folder of %s", (maker, library) => {
  expect(messages(linking(maker, library))).toEqual([expect.stringContaining("'ext'")]);
});

test.each([
  ["add_custom_target(ext COMMAND stamp ${CMAKE_SOURCE_DIR})", "${CMAKE_SOURCE_DIR}/prebuilt/e.a"],
  [`add_custom_target(ext COMMAND make -C ${BIN}/e BYPRODUCTS ${BIN}/e/e.a)`, `${BIN}/e/e.a`],
  ["ExternalProject_Add(ext URL e.tgz CMAKE_ARGS -DCMAKE_INSTALL_PREFIX=/opt/e)", "/opt/e/lib/e.a"],
])("does not blame %s", (maker, library) => {
  expect(messages(linking(maker, library))).toEqual([]);
});

test("leaves a git-ignored library to the script that runs while configuring", () => {
  const top = `add_custom_target(deploy COMMAND deployer \${CMAKE_SOURCE_DIR}/sdk/kit)
    add_executable(app main.c)
    target_link_libraries(app PRIVATE \${CMAKE_SOURCE_DIR}/sdk/kit/libkit.so)
    add_dependencies(app deploy)`;
  const files = { ".gitignore": "/sdk/\n", "tools/fetch": "" };
  expect(messages(top, files)).toHaveLength(1);
  expect(messages(`execute_process(COMMAND \${CMAKE_SOURCE_DIR}/tools/fetch)\n${top}`, files)).toEqual([]);
});

test("takes an external project's install prefix from its arguments", () => {
  const code = `include(ExternalProject)
    ExternalProject_Add(other URL other.tgz CMAKE_ARGS -DCMAKE_INSTALL_PREFIX=@B/stage)
    add_executable(app main.c)
    target_link_libraries(app @B/stage/lib/libother.a)
    add_dependencies(app other)`;
  expect(rulesOf(code)).toEqual(["missing-byproducts"]);
});

test("finds a file of LINK_DEPENDS", () => {
  const code = `add_custom_target(make COMMAND @C -E touch @B/t.ld VERBATIM)
    add_executable(app main.c)
    set_target_properties(app PROPERTIES LINK_DEPENDS @B/t.ld)
    add_dependencies(app make)`;
  expect(rulesOf(code)).toEqual(["missing-byproducts", "rebuilds-every-time"]);
});
