import { expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { findingsOf } from "../support/project.js";
import { snippetsFor } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("make-syntax", { "scan.l": "" });

reports([
  ["add_custom_target(a COMMAND $(MAKE) one)\nadd_custom_target(b COMMAND $(MAKE) two)", "$(MAKE)"],
  ['string(APPEND CMAKE_C_FLAGS " -DUNIT=$(notdir $@)")', "$(notdir"],
  ["add_custom_target(t COMMAND gen $^)", "'$^'"],
  ["add_custom_target(t COMMAND gen $(FLAGS2))", "FLAGS2"],
  ['add_custom_target(t COMMAND sh -c "echo $$(pwd)" VERBATIM)', "$(pwd)"],
  ["include(ExternalProject)\nExternalProject_Add(dep URL dep.tar.gz BUILD_COMMAND $(MAKE) all)", "$(MAKE)"],
  ['find_package(FLEX)\nflex_target(scan scan.l ${CMAKE_BINARY_DIR}/scan.c COMPILE_FLAGS "$(LEX_FLAGS)")', "LEX_FLAGS"],
]);

accepts([
  "add_custom_target(t COMMAND msbuild lib.vcxproj /p:Platform=$(Platform))",
  'if(CMAKE_GENERATOR MATCHES "Makefiles")\nstring(APPEND CMAKE_C_FLAGS " -DUNIT=$(notdir $@)")\nendif()',
  'string(APPEND CMAKE_C_FLAGS " -DUNIT=$$(basename a.c)")',
  'if(NOT CMAKE_GENERATOR MATCHES "Makefiles")\nmessage(FATAL_ERROR "Make only")\nendif()\nadd_custom_target(t COMMAND $(MAKE) all VERBATIM)',
  'add_custom_target(t COMMAND echo "$$(pwd)")',
  "add_custom_target(t COMMAND gen $(FLAGS2) $@ VERBATIM)",
  "add_custom_target(t COMMAND gen ${CMAKE_CFG_INTDIR} VERBATIM)\nif(WIN32)\nendif()",
  'set(tool make)\nif(CMAKE_GENERATOR MATCHES "Makefiles")\nset(tool $(MAKE))\nendif()\nadd_custom_target(t COMMAND ${tool} VERBATIM)',
  "if(XCODE)\nadd_custom_target(t COMMAND gen $(CONFIGURATION) VERBATIM)\nendif()",
  "execute_process(COMMAND gen $(FLAGS))",
]);

test("leaves an IDE's macro to the project around a fragment", () => {
  const rulesFor = (word: string): string[] =>
    findingsOf({ "part/CMakeLists.txt": `add_custom_target(t COMMAND gen ${word})` }).map(({ rule }) => rule);
  expect(rulesFor("$(OutDir)")).not.toContain("make-syntax");
  expect(rulesFor("$(FLAGS)")).toContain("make-syntax");
});

testClaims(
  "make-syntax",
  {},
  {
    finds: {},
    doubts: {
      "a command for an IDE's build tool": "add_custom_target(t COMMAND msbuild lib.vcxproj /p:Platform=$(Platform))",
    },
    accepts: {},
  },
);
