import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { findingsOf } from "../support/project.js";
import { snippetsFor } from "../support/snippets.js";

describe("unknown-target", () => {
  const lint = (code, more = {}) =>
    findingsOf({ "CMakeLists.txt": `add_executable(app main.c)\n${code}`, "main.c": "", ...more });

  test.each([
    ["target_sources(apps PRIVATE main.c)\ntarget_link_libraries(apps m)", "Did you mean 'app'?"],
    ["install(TARGETS app tool RUNTIME DESTINATION bin)", "nothing creates"],
    ["target_link_libraries(app PRIVATE ZLIB::ZLIB)", "nothing creates"],
    ["find_package(ZLIB REQUIRED)\nadd_dependencies(app docs)", "nothing creates"],
    ["add_custom_target(job COMMAND $<TARGET_FILE:tool> VERBATIM)", "nothing creates"],
    ["find_package(Elsewhere)\nset_target_properties(job PROPERTIES FOLDER a)\nadd_custom_target(job)", "only later"],
    [
      'option(DOCS "" ON)\nif(DOCS)\nadd_custom_target(docs)\nelse()\nset(a b)\nendif()\nadd_dependencies(app docs)',
      "nothing creates",
    ],
  ])("finds %s", (code, text) => {
    expect(lint(code)).toMatchObject([{ rule: "unknown-target", message: expect.stringContaining(text) }]);
  });

  test("finds an imported target that this directory cannot see", () => {
    const more = { "sub/CMakeLists.txt": "add_library(outer INTERFACE IMPORTED)" };
    const findings = lint("add_subdirectory(sub)\nset_target_properties(outer PROPERTIES FOLDER a)", more);
    expect(findings).toMatchObject([{ rule: "unknown-target", message: expect.stringContaining("another directory") }]);
  });

  test.each([
    "find_package(Elsewhere REQUIRED)\ntarget_link_libraries(app PRIVATE Elsewhere::core)",
    "target_link_libraries(app PRIVATE m $<$<TARGET_EXISTS:a::b>:a::b>)",
    "add_custom_target(job COMMAND tool $<$<TARGET_EXISTS:other>:$<TARGET_FILE:other>> VERBATIM)",
    "add_dependencies(app app_autogen)",
    "find_package(PNG REQUIRED)\ntarget_link_libraries(app PRIVATE ZLIB::ZLIB)",
    "find_package(SQLite3 REQUIRED)\ntarget_link_libraries(app PRIVATE SQLite::SQLite3)",
    "find_package(Qt6 REQUIRED COMPONENTS Core)\ntarget_link_libraries(app PRIVATE Threads::Threads)",
    "include(CheckIncludeFile)\ncheck_include_file(proxy.h HAS_PROXY)\nif(HAS_PROXY)\nadd_dependencies(app proxy)\nendif()",
    "include_external_msproject(other other.vcxproj)\nadd_dependencies(app other)",
    "if(SOME_SDK)\ntarget_link_libraries(app PRIVATE sdk::kernel)\nendif()",
    "execute_process(COMMAND tool OUTPUT_VARIABLE kind)\nadd_custom_target(job_${kind})\nadd_dependencies(app job_fast)",
  ])("accepts %s", (code) => {
    expect(lint(code)).toEqual([]);
  });
});

describe("uses that are checked after configuring", () => {
  const cases = snippetsFor("unknown-target", {
    "sub/CMakeLists.txt":
      "add_library(kit::local INTERFACE IMPORTED)\nadd_library(kit::global INTERFACE IMPORTED GLOBAL)",
  });
  cases.reports([
    ["add_executable(app main.c $<TARGET_OBJECTS:parts>)", "'parts'"],
    ["file(GENERATE OUTPUT x CONTENT $<TARGET_PROPERTY:core,NAME>)", "'core'"],
    ["add_custom_target(t)\nadd_dependencies(t install)", "'install'"],
    ["add_subdirectory(sub)\nadd_executable(app main.c)\ntarget_link_libraries(app kit::local)", "another directory"],
  ]);
  cases.accepts([
    "add_subdirectory(sub)\nadd_executable(app main.c)\ntarget_link_libraries(app kit::global)",
    "add_executable(app main.c)\ntarget_compile_definitions(app PRIVATE $<$<TARGET_EXISTS:core>:A B=$<TARGET_PROPERTY:core,NAME> C>)",
  ]);
});

describe("targets that a loop imports", () => {
  const files = { "main.c": "", "a.in": "" };
  const app = "add_executable(app main.c)\n";
  const linking = (name) =>
    `foreach(part core uart)\nadd_library(Kit::\${part} INTERFACE IMPORTED)\nendforeach()\n${app}target_link_libraries(app ${name})`;
  testClaims("unknown-target", files, {
    finds: { "a typing error": linking("Kit::urat") },
    doubts: { "another of the family": linking("Kit::clock") },
    accepts: {},
  });
});
