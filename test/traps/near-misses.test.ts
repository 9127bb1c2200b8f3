import { describe } from "vitest";
import { testClaims } from "../support/claims.js";
import { rule } from "../support/commands.js";

const FILES = { "a.c": "int a;\n", "a.h": "" };
const claims = (id, groups, files = {}) => describe(id, () => testClaims(id, { ...FILES, ...files }, groups));
const FETCH = "include(FetchContent)\nFetchContent_Declare(glm URL x.zip)\nFetchContent_MakeAvailable(glm)\n";

const cross = (words) =>
  `cmake_minimum_required(VERSION 3.20)\nset(CMAKE_SYSTEM_NAME Windows)\nset(CMAKE_CROSSCOMPILING_EMULATOR wine)
project(p C)\nadd_executable(gen a.c)\n${rule("@B/t", `COMMAND ${words} @B/t DEPENDS gen`)}`;
claims("cross-build-runs-target", {
  finds: { "a program by its file": cross("$<TARGET_FILE:gen>") },
  accepts: { "an emulator that is written out": cross("${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:gen>") },
});

claims(
  "version-rule-runs-once",
  {
    finds: { "HEAD alone": [rule("@B/v", "COMMAND sh @S/v.sh @B/v DEPENDS v.sh @S/.git/HEAD"), {}] },
    doubts: {
      "a second output that is no file": rule("@B/v @B/always", "COMMAND sh @S/v.sh @B/v DEPENDS v.sh"),
    },
    accepts: {},
  },
  { "v.sh": 'git describe > "$1"\n' },
);

const imports = (text) => [
  rule("@B/t", "COMMAND python3 @S/g.py @B/t DEPENDS g.py"),
  { "g.py": text, "h.py": "x = 1\n" },
];
claims("included-file-not-in-depends", {
  finds: { "an import after a block for type checkers": imports("if TYPE_CHECKING:\n    import os\nimport h\n") },
  accepts: { "an import for type checkers": imports("if TYPE_CHECKING:\n    import os\n\n    import h\n") },
});

const script = (flag) => [
  "add_custom_target(v ALL COMMAND @C -DOUT=@B/v.h -DIN=@S/v.in -P @S/v.cmake VERBATIM)",
  {
    "v.cmake": `execute_process(COMMAND git describe OUTPUT_VARIABLE V ${flag})\nconfigure_file(\${IN} \${OUT})\n`,
    "v.in": '#define V "@V@"\n',
  },
];
claims("unstripped-process-output", {
  finds: {
    "a script of the build": script(""),
    "a program with a version":
      "execute_process(COMMAND llvm-config-15 --libdir OUTPUT_VARIABLE D)\nlink_directories(${D})",
  },
  accepts: { "a script that strips": script("OUTPUT_STRIP_TRAILING_WHITESPACE") },
});

const npm = (depends) => [
  `find_program(NPM NAMES npm.cmd npm)\n${rule("@B/w", `COMMAND \${NPM} run build @B/w WORKING_DIRECTORY @S/web ${depends}`)}`,
  { "web/package.json": "{}", "web/a.ts": "" },
];
claims("nested-build-never-reruns", { finds: { "npm.cmd": npm("") }, accepts: { sources: npm("DEPENDS web/a.ts") } });

const CATCH = "find_package(Catch2)\nadd_executable(t a.c)\ncatch_discover_tests(t)";
claims("tests-not-enabled", { finds: { Catch2: CATCH }, accepts: { Catch2: `enable_testing()\n${CATCH}` } });

const header = (name) =>
  `add_library(a a.c)\nset_target_properties(a PROPERTIES PUBLIC_HEADER ${name})\ninstall(TARGETS a)`;
claims("install-missing-file", {
  finds: { "an absent public header": header("include/a.h") },
  accepts: { "a public header": header("a.h") },
});

const exporting = (text) => [
  `option(WITH_SSL "" ON)\nadd_library(a a.c)\nif(WITH_SSL)\nfind_package(OpenSSL REQUIRED)
target_link_libraries(a PUBLIC OpenSSL::SSL)\nendif()\ninstall(TARGETS a EXPORT T)\ninstall(EXPORT T DESTINATION share)
configure_file(c.in pConfig.cmake @ONLY)\ninstall(FILES @B/pConfig.cmake DESTINATION share)`,
  { "c.in": `${text}\ninclude(\${CMAKE_CURRENT_LIST_DIR}/T.cmake)\n` },
];
const FIND_SSL = "if(WITH_SSL)\nfind_package(OpenSSL)\nendif()";
claims("package-config-incomplete", {
  finds: {
    "a search behind an option that users do not have": exporting(FIND_SSL),
    "find_dependency without its module": exporting("find_dependency(OpenSSL)"),
  },
  accepts: {
    "find_dependency with its module": exporting("include(CMakeFindDependencyMacro)\nfind_dependency(OpenSSL)"),
    "an option that is handed on": exporting(`set(WITH_SSL @WITH_SSL@)\n${FIND_SSL}`),
  },
});

const linking = (name) =>
  `${FETCH}add_library(map_tile a.c)\nadd_executable(app a.c)\ntarget_link_libraries(app ${name})`;
claims("misspelled-target", {
  finds: { "another separator": linking("map-tile"), "the plural of two words": linking("map_tiles") },
  doubts: { "another last letter": linking("map_tiler") },
  accepts: {},
});

claims("misspelled-variable", {
  finds: { "a property in place of its variable": "set(CXX_STANDARD 17)" },
  doubts: { "a switch near an option": 'option(WITH_PARSE "" ON)\nif(WITH_PARSER)\nendif()' },
  accepts: { "a variable that is read": "set(CXX_STANDARD 17)\nmessage(${CXX_STANDARD})" },
});

claims("missing-source", {
  finds: { "a licence beside a fetched project": `${FETCH}set(CPACK_RESOURCE_FILE_LICENSE @S/TERMS)\ninclude(CPack)` },
  accepts: {},
});

const shader = (flags) => [
  rule("@B/a.spv", `COMMAND glslc ${flags} @S/a.frag -o @B/a.spv DEPENDS a.frag DEPFILE @B/a.d`),
  { "a.frag": '#include "b.glsl"\n', "b.glsl": "int b;\n" },
];
claims("depfile-mismatch", { finds: { "no option for it": shader("") }, accepts: { "-MF": shader("-MD -MF @B/a.d") } });

const testing = (folder) => [
  "enable_testing()\nadd_subdirectory(art)\nadd_subdirectory(t)",
  {
    "art/CMakeLists.txt": rule("@B/pak", `COMMAND packer @B/pak ${folder}`),
    "t/CMakeLists.txt": "add_executable(t ../a.c)\nadd_test(NAME t COMMAND t old.sav)",
    "t/old.sav": "",
  },
];
claims("relative-input-path", {
  finds: { "a test's data, beside an unknown program of another folder": testing("") },
  accepts: { "a program that is pointed there": testing("${CMAKE_BINARY_DIR}/t") },
});

const configured = (code, include) => [
  "configure_file(a.h config.h)\nadd_subdirectory(src)",
  { "src/CMakeLists.txt": `add_executable(app m.c)\n${code}`, "src/m.c": `#include ${include}\n` },
];
claims("generated-header-not-on-include-path", {
  finds: { "a header that a folder above configures": configured("", '"config.h"') },
  doubts: { "angle brackets": configured("", "<config.h>") },
  accepts: {
    "a folder with a blank in front": configured('include_directories(" ${PROJECT_BINARY_DIR}")', '"config.h"'),
    "a file named like a header of the C++ library": [
      `${rule("@B/t/map", "COMMAND @C -E touch @B/t/map")}add_executable(app m.cpp)`,
      { "m.cpp": "#include <map>\n" },
    ],
    "the folder on the path": configured("include_directories(${PROJECT_BINARY_DIR})", '"config.h"'),
  },
});

claims("invalid-arguments", {
  finds: { "no source, beside a fetched project": `${FETCH}add_library(a)` },
  doubts: {
    "a glob of an absent folder": "file(GLOB S source/*.c)\nadd_library(a ${S})",
  },
  accepts: {},
});

claims("genex-malformed", {
  finds: {},
  doubts: {
    "a kind of target that an option chose": `option(HEADERS "" OFF)\nif(HEADERS)\nadd_library(a INTERFACE)\nelse()
add_library(a a.c)\nendif()\nadd_custom_target(c ALL COMMAND show $<TARGET_FILE:a> VERBATIM)`,
  },
  accepts: {},
});

const writing = (test) => `if(NOT ${test})\nfile(WRITE @B/t.c "")\nendif()\nadd_library(a @B/t.c)`;
claims("configure-write-triggers-rebuild", {
  finds: {},
  doubts: { "a test of another file": writing("EXISTS @B/stamp") },
  accepts: { "a test of the file": writing("EXISTS @B/t.c") },
});

claims("glob-generated-sources", {
  finds: {},
  doubts: {
    "a source that is made on request": `add_custom_target(more COMMAND @C -E touch @S/b.c BYPRODUCTS @S/b.c VERBATIM)
file(GLOB S *.c)\nadd_library(a \${S})`,
  },
  accepts: {},
});

const uncalled = (depends) =>
  `function(stage input more)\nadd_custom_command(OUTPUT @B/t COMMAND @C -E copy \${input} @B/t ${depends} VERBATIM)\nendfunction()`;
const plainWord = (depends) => [rule("@B/t", `COMMAND gen table @B/t WORKING_DIRECTORY @S ${depends}`), { table: "" }];
claims("missing-input-dependency", {
  finds: {},
  doubts: {
    "a plain word that is a file too": plainWord(""),
    "an unknown entry of DEPENDS": uncalled("DEPENDS ${more}"),
  },
  accepts: { "a listed word": plainWord("DEPENDS table"), "a listed parameter": uncalled("DEPENDS ${input}") },
});

claims("shell-syntax-without-shell", {
  finds: {},
  doubts: { "a quoted operator for an unknown program": 'execute_process(COMMAND report "|" names)' },
  accepts: { "a character for tr": 'execute_process(COMMAND tr "|" x)' },
});
