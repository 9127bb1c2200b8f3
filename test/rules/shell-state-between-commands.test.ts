import { describe } from "vitest";
import { snippetsFor } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("shell-state-between-commands");

reports([
  [
    "add_custom_target(t COMMAND cd sub && gen COMMAND cp sub/a.o b.o VERBATIM)",
    "With Ninja, 'cp' runs in the wrong directory",
  ],
  ["add_custom_target(t COMMAND cd sub && gen COMMAND ${CMAKE_COMMAND} -E touch done.txt VERBATIM)", "'cd'"],
  ["add_custom_target(t COMMAND mkdir sub && cd sub COMMAND gen VERBATIM)", "'cd'"],
  ["add_custom_target(t COMMAND source env.sh COMMAND gen VERBATIM)", "'source'"],
  [
    "include(ExternalProject)\nExternalProject_Add(dep URL dep.tar.gz CONFIGURE_COMMAND export CC=cc COMMAND ./configure)",
    "'export'",
  ],
]);

accepts([
  "add_custom_target(t COMMAND cd sub && gen COMMAND rm ${CMAKE_BINARY_DIR}/a 2>/dev/null)",
  "add_custom_target(t COMMAND gen && (cd sub && gen) COMMAND touch done.txt)",
  "add_custom_target(t COMMAND cd sub && gen COMMAND gen VERBATIM)",
  "add_custom_target(t COMMAND cd sub && gen && cd .. COMMAND gen VERBATIM)",
  "add_custom_target(t COMMAND cd ${CMAKE_BINARY_DIR} COMMAND gen VERBATIM)",
  "add_custom_target(t COMMAND gen COMMAND cd sub VERBATIM)",
  "add_custom_target(t COMMAND cd sub COMMAND ${CMAKE_COMMAND} -E touch ${CMAKE_BINARY_DIR}/a VERBATIM)",
  "if(WIN32)\nadd_custom_target(t COMMAND cd sub COMMAND gen VERBATIM)\nendif()",
]);

describe("a use that names no file", () => {
  const cases = snippetsFor("shell-state-between-commands");
  cases.reports([
    ["add_custom_target(t COMMAND cd ${CMAKE_CURRENT_SOURCE_DIR} COMMAND ls)", "'cd'"],
    ["add_custom_target(t COMMAND export MODE=a && echo ready COMMAND gen)", "'export'"],
  ]);
});
