import { expect, test } from "vitest";
import { isTypingError } from "../../src/core/typing-errors.js";
import { analysisOf } from "../support/project.js";

/** The rule of each error and warning, and for a doubtful finding the code of its first doubt too. */
function outcomesOf(code, files = {}, options = {}) {
  const { findings, doubtful, failures } = analysisOf({ "CMakeLists.txt": code, "main.c": "", ...files }, options);
  expect(failures).toEqual([]);
  return [
    ...findings.filter(({ severity }) => severity !== "note").map(({ rule }) => rule),
    ...doubtful.map(({ rule, doubts }) => `${rule}? ${doubts[0].code}`),
  ];
}

const PACKAGE = "find_package(Gadget CONFIG REQUIRED)\nadd_executable(viewer main.c)\n";

test.each([
  ["mian.c", "main.c"],
  ["genrate", "generate"],
  ["geometery", "geometry"],
  ["port_oi", "port_io"],
])("%s is a typing error for %s", (name, meant) => expect(isTypingError(name, meant)).toBe(true));

test.each([
  ["tests", "test"],
  ["sgemm", "dgemm"],
  ["codec2", "codec3"],
  ["parser.c", "parser.y"],
  ["my-lib", "my_lib"],
  ["Core", "core"],
  ["arm_files", "asm_files"],
])("%s may well stand beside %s", (name, meant) => expect(isTypingError(name, meant)).toBe(false));

test("a package supplies its own names, could supply others, and makes no typos", () => {
  expect(outcomesOf(`${PACKAGE}gadget_bundle()\ntarget_link_libraries(viewer Gadget::core)`)).toEqual([]);
  expect(outcomesOf(`${PACKAGE}bundle_icons()`)).toEqual(["unknown-command? unseen-package"]);
  expect(outcomesOf(`${PACKAGE}target_link_librarise(viewer m)`)).toEqual(["unknown-command"]);
  expect(outcomesOf(`${PACKAGE}set_target_properties(veiwer PROPERTIES A b)`)).toEqual(["unknown-target"]);
});

test("a package makes no plain target for the project to compile", () => {
  expect(outcomesOf(`${PACKAGE}target_compile_options(editor PRIVATE -g)`)).toEqual(["unknown-target"]);
  expect(outcomesOf(`${PACKAGE}target_compile_options(editor INTERFACE -g)`)).toEqual([
    "unknown-target? unseen-package",
  ]);
});

test("all that one unseen file could supply is one doubt", () => {
  expect(outcomesOf("include(/opt/sdk/kit.cmake)\nsign_image()\npack_image()\nkit_init()")).toEqual([
    "unknown-command? unseen-code",
  ]);
});

test("an unknown command could generate a source, but not a misspelled one", () => {
  const top = (source) => `${PACKAGE}gadget_generate()\nadd_library(parts ${source})`;
  expect(outcomesOf(top("tables.c"))).toEqual(["missing-source? unseen-code"]);
  expect(outcomesOf(top("mian.c"))).toEqual(["missing-source"]);
  expect(outcomesOf(top("Main.c"))).toEqual(["missing-source"]);
  expect(outcomesOf(top("soruce/part.c"), { "source/part.c": "" })).toEqual(["missing-source"]);
});

test("a program touches only what its words lead to", () => {
  const top = (words) => `execute_process(COMMAND ${words})\nadd_library(parts tables.c)`;
  expect(outcomesOf(top('perl -MConfig -e "print 1"'))).toEqual(["missing-source"]);
  expect(outcomesOf(top("cc -Wl,--version"))).toEqual(["missing-source"]);
  expect(outcomesOf(top("tablegen -o ."))).toEqual(["missing-source? unseen-program"]);
});

test("a download could prevent what would stop the default build", () => {
  const download = "file(DOWNLOAD https://example.org/a.zip ${CMAKE_BINARY_DIR}/a.zip)\n";
  const source = "add_library(parts tables.c)\n";
  expect(outcomesOf(download + source)).toEqual(["missing-source? default-build"]);
  expect(outcomesOf(`${download}option(PARTS "" OFF)\nif(PARTS)\n${source}endif()`)).toEqual(["missing-source"]);
});

test("a fetched project could fill in a cache entry that the default build lacks", () => {
  const split =
    'string(REPLACE "=" ";" pair "type=${CMAKE_BUILD_TYPE}")\nlist(REMOVE_ITEM pair "")\nlist(GET pair 1 type)';
  const fetch =
    "include(FetchContent)\nFetchContent_Declare(z URL https://example.org/z.zip)\nFetchContent_MakeAvailable(z)\n";
  expect(outcomesOf(split)).toEqual(["invalid-arguments"]);
  expect(outcomesOf(fetch + split)).toEqual(["invalid-arguments? default-build"]);
});

const TYPOS = [
  ["unknown-command", "add_dependencise(viewer other)"],
  ["unknown-target", "target_compile_options(veiwer PRIVATE -g)"],
  ["misspelled-target", "target_link_libraries(other veiwer)"],
  ["missing-source", "add_library(parts mian.c)"],
  ["misspelled-variable", "set(PART_FILES main.c)\nadd_library(parts main.c ${PART_FILSE})\nmessage(${PART_FILES})"],
];
const OWN_TARGETS = "add_library(viewer main.c)\nadd_library(other main.c)\n";
const outcomesOfUnreached = (code) =>
  outcomesOf(`${OWN_TARGETS}set(SIZE 3)\nadd_subdirectory(more)`, {
    "more/CMakeLists.txt": `if(SIZE EQUAL 4)\n${code}\nendif()`,
    "more/main.c": "",
  });

test.each(TYPOS)("%s sees a typo in a fragment", (rule, code) => {
  expect(outcomesOf(OWN_TARGETS + code, {}, { bare: true })).toEqual([rule]);
});

test.each(TYPOS)("%s sees a typo in code that no configuration reaches", (rule, code) => {
  expect(outcomesOfUnreached(code)).toEqual([rule]);
});

test("there, any other name may come from elsewhere", () => {
  const code = "pack_image()\ntarget_compile_options(editor PRIVATE -g)\nadd_library(parts tables.c ${EXTRA})";
  expect(outcomesOfUnreached(code)).toEqual([]);
  expect(outcomesOf(code, {}, { bare: true })).toEqual(["missing-source? outside-setup"]);
});

test("a name that is never read may be a typo of one that is never set", () => {
  const code = "function(wrap)\nmessage(x ${WRAP_TARGET_DEPS})\nendfunction()\nset(WRAP_TAREGT_DEPS a)\nwrap()";
  expect(outcomesOf(code)).toEqual(["misspelled-variable"]);
});

test("a bare name in a condition", () => {
  const top = (name) => `option(WITH_PARSER "" ON)\nif(${name})\nadd_library(parts main.c)\nendif()`;
  expect(outcomesOf(top("WITH_PRASER"))).toEqual(["misspelled-variable"]);
  expect(outcomesOf(top("WITH_PARSERS"))).toEqual(["misspelled-variable"]);
});

test("before CMP0046 a misspelled dependency is dropped", () => {
  const top = (version) =>
    `cmake_minimum_required(VERSION ${version})\nproject(p C)\n${OWN_TARGETS}add_dependencies(other veiwer)`;
  expect(outcomesOf(top("2.8"))).toContain("misspelled-target");
  expect(outcomesOf(top("3.20"))).toEqual(["unknown-target"]);
});

test("with Ninja a target can wait for the installation", () => {
  const wait = "add_custom_target(check)\nadd_dependencies(check install)";
  expect(outcomesOf(`if(CMAKE_GENERATOR STREQUAL "Ninja")\n${wait}\nendif()`)).toEqual([]);
  expect(outcomesOf(wait)).toEqual(["unknown-target"]);
});

test("a package could bring a module, but not a misspelled one", () => {
  expect(outcomesOf(`${PACKAGE}include(GadgetHelpers)`)).toEqual([]);
  expect(outcomesOf(`${PACKAGE}include(GNUInstalDirs)`)).toEqual(["missing-source"]);
});

test("a source is meant to be generated if an awaited program is given its folder", () => {
  const code = `add_custom_command(OUTPUT bindings.stamp COMMAND bind \${CMAKE_SOURCE_DIR}/lua/made VERBATIM)
add_custom_target(bindings DEPENDS bindings.stamp)
add_subdirectory(lua)`;
  const files = { "lua/CMakeLists.txt": "add_library(glue made/glue.c)\nadd_dependencies(glue bindings)" };
  expect(outcomesOf(code, files)).toContain("missing-generated");
});

test("a program that prints into a sibling of the output does not write the output", () => {
  const top = (extension) => `add_custom_command(OUTPUT names.${extension}
  COMMAND enumerate > \${CMAKE_BINARY_DIR}/all_names.${extension} VERBATIM)
add_custom_target(names ALL DEPENDS names.${extension})`;
  expect(outcomesOf(top("h"))).toContain("output-path-mismatch");
  expect(outcomesOf(top("txt"))).not.toContain("output-path-mismatch");
});

test("a doubt about the default build stays when another configuration shows the same", () => {
  const code = `file(DOWNLOAD https://example.org/a.zip \${CMAKE_BINARY_DIR}/a.zip)
option(FAST "" OFF)
if(FAST)
  add_custom_target(fast)
endif()
if(FAST OR NOT FAST)
  add_library(parts tables.c)
endif()`;
  expect(outcomesOf(code)).toEqual(["missing-source? default-build"]);
});

test("a value that was made up to pass a condition names no file", () => {
  const code = `if(KEY_FILE EQUAL 0)
  add_custom_command(OUTPUT key.c COMMAND embed \${KEY_FILE} DEPENDS \${KEY_FILE} VERBATIM)
  add_library(parts key.c)
endif()`;
  const { findings, doubtful } = analysisOf(code);
  expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
  expect(doubtful.flatMap(({ doubts }) => doubts.map((doubt) => doubt.code))).toContain("assumed-value");
});
