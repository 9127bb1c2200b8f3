import { describe, expect, test } from "vitest";
import { offers, repaired, withChanges } from "../support/fixes.js";
import { type Files, HEADER } from "../support/project.js";

const FILES = {
  "a.in": "",
  "b.in": "",
  "main.c": "",
  "gen.c": "",
  "user.c": '#include "a.h"\n#include "b.h"\n',
  "say.cmake": 'message("${WHO}")',
};
const CHANGE = /«([^»|]*)(?:\|([^»]*))?»/g;

/** `%S` and `%B` are the current folders, `%C` is CMake. */
function spelled(text: string) {
  return text
    .replaceAll("%S", () => "${CMAKE_CURRENT_SOURCE_DIR}")
    .replaceAll("%B", () => "${CMAKE_CURRENT_BINARY_DIR}")
    .replaceAll("%C", () => "${CMAKE_COMMAND}");
}

function projectOf(texts: Record<string, string>): Files {
  return withChanges(FILES, texts);
}

function headed(text: string) {
  return /cmake_minimum_required/i.test(text) ? spelled(text) : HEADER + spelled(text);
}

/** In the texts, «new» is added and «old|new» replaced. A second run must change nothing. */
function expectFix(top: string, others: Record<string, string> = {}) {
  const marked = [
    ["CMakeLists.txt", headed(top)],
    ...Object.entries(others).map(([name, text]) => [name, spelled(text)]),
  ];
  const side = (pick: (first: string, second?: string) => string, texts = marked) =>
    Object.fromEntries(
      texts.map(([name, text = ""]) => [name, text.replace(CHANGE, (_, first, second) => pick(first, second))]),
    );
  const before = projectOf(side((first, second) => (second === undefined ? "" : first)));
  const changes = repaired(before);
  expect(changes).toEqual(
    side(
      (first, second) => second ?? first,
      marked.filter(([, text]) => text?.includes("«")),
    ),
  );
  expect(repaired(withChanges(before, changes))).toEqual({});
}

function expectNoEdit(rule: string, top: string) {
  expect(new Set(offers(projectOf({ "CMakeLists.txt": headed(top) }), rule))).toEqual(new Set([false]));
}

const USE = "add_custom_target(use ALL DEPENDS %B/out)\n";
const COPY = "COMMAND %C -E copy %S/a.in %B/out";
const minimum = (version: string) => `cmake_minimum_required(VERSION ${version})\nproject(example C)\n`;
const rule = (name: string) => `add_custom_command(OUTPUT %B/${name} COMMAND %C -E touch %B/${name})\n`;

describe("layout", () => {
  test.each([
    ["one line", `add_custom_command(OUTPUT %B/out ${COPY}« DEPENDS %S/a.in» VERBATIM)\n`],
    ["a keyword per line", `add_custom_command(\n  OUTPUT %B/out\n  ${COPY}\n«  DEPENDS %S/a.in\n»  VERBATIM)\n`],
    ["tabs", `add_custom_command(\n\tOUTPUT %B/out\n\t${COPY}\n«\tDEPENDS %S/a.in\n»)\n`],
    ["CRLF", `add_custom_command(\r\n  OUTPUT %B/out\r\n  ${COPY}«\r\n  DEPENDS %S/a.in»)\r\n`],
    [
      "a comment in Latin-1",
      `add_custom_command(OUTPUT %B/out\n  ${COPY} # caf\xe9 )\n«  DEPENDS %S/a.in\n»  VERBATIM)\n`,
    ],
    ["a bracket comment", `add_custom_command(OUTPUT %B/out\n  ${COPY}«\n  DEPENDS %S/a.in» #[[ why\n not ]])\n`],
    ["an item per line", `add_custom_command(OUTPUT %B/out ${COPY}\n  DEPENDS\n    b.in # first\n«    %S/a.in\n»)\n`],
    ["items on a line", `add_custom_command(OUTPUT %B/out ${COPY}\n  DEPENDS b.in« %S/a.in» # both\n  VERBATIM)\n`],
    ["a full line", `add_custom_command(OUTPUT %B/out ${COPY}\n  DEPENDS %S/b.in %S/gen.c«\n          %S/a.in»)\n`],
    ["quotes", 'add_custom_command(OUTPUT %B/out COMMAND tool -o out "--from=%S/a.in"« DEPENDS "%S/a.in"»)\n'],
    [
      "keywords in a variable",
      `set(more VERBATIM)\nadd_custom_command(OUTPUT %B/out ${COPY} DEPENDS b.in« %S/a.in» \${more})\n`,
    ],
  ])("%s", (_, code) => expectFix(code + USE));

  test("a new command takes the letter case, gaps and indentation of its neighbour", () =>
    expectFix(
      "IF (TRUE)\r\n\tFILE ( READ a.in text ) # why\r\n«\tSET_PROPERTY ( DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS a.in )\r\n»ENDIF ()",
    ));

  test("a last line without a line break", () =>
    expectFix("file(READ a.in text)«\nset_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS a.in)»"));

  test("a byte order mark stays first", () =>
    expectFix(
      "\xef\xbb\xbf«cmake_minimum_required(VERSION 3.20) # new\r\n»project(example C)\r\n«cmake_minimum_required(VERSION 3.20) # new\r\n|»",
    ));

  test("comments stay with their command", () =>
    expectFix("«file(MAKE_DIRECTORY %B/dist)\n»# Packs.\nadd_custom_target(pack ALL COMMAND %C -E touch %B/dist/x)\n"));
});

describe("repairs", () => {
  const maker = "add_custom_target(maker COMMAND %C -E copy %S/a.in %B/made.c";
  test.each([
    [
      "a tool",
      `add_executable(gen gen.c)\nadd_custom_command(OUTPUT %B/out COMMAND gen -o %B/out« DEPENDS gen»)\n${USE}`,
    ],
    [
      "a parameter of a function",
      `function(f in out)\n  add_custom_command(OUTPUT \${out} COMMAND %C -E copy \${in} \${out}« DEPENDS \${in}»)\nendfunction()\nf(%S/a.in %B/out)\nf(%S/b.in %B/two)\nadd_custom_target(use DEPENDS %B/out %B/two)`,
    ],
    [
      "another target's file",
      `${rule("x")}add_custom_target(make_x DEPENDS %B/x)\nadd_custom_command(OUTPUT %B/out COMMAND %C -E copy %B/x %B/out« DEPENDS make_x %B/x»)\n${USE}`,
    ],
    [
      "two relative inputs, which then need DEPENDS",
      `add_custom_command(OUTPUT %B/out COMMAND %C -E copy «%S/»a.in %B/out COMMAND %C -E copy «%S/»b.in %B/out« DEPENDS %S/a.in %S/b.in»)\n${USE}`,
    ],
    [
      "a byproduct and its order",
      `${maker}« BYPRODUCTS %B/made.c»)\nadd_executable(app %B/made.c)\n«add_dependencies(app maker)\n»`,
    ],
    [
      "two headers",
      `${rule("a.h")}${rule("b.h")}include_directories(%B)\nadd_executable(app user.c)\n«target_sources(app PRIVATE %B/a.h)\ntarget_sources(app PRIVATE %B/b.h)\n»`,
    ],
    [
      "a target that a function creates",
      `${rule("a.h")}add_custom_target(headers DEPENDS %B/a.h)\ninclude_directories(%B)\nfunction(program name)\n  add_executable(\${name} user.c)\nendfunction()\nprogram(app)\n«add_dependencies(app headers)\n»`,
    ],
    ["VERBATIM", 'add_custom_target(t COMMAND tool "f(x)" COMMENT "Runs"« VERBATIM»)'],
    ["each bare cmake", 'add_custom_target(t COMMAND «cmake|%C» -E echo COMMAND "«ctest|${CMAKE_CTEST_COMMAND}»")'],
    ["rm", "add_custom_target(t COMMAND «rm -fr|%C -E rm -rf» %B/x)"],
    ["rm for an old CMake", `${minimum("3.10")}add_custom_target(t COMMAND «rm -f|%C -E remove -f» %B/x)`],
    ["-D on lines of its own", "add_custom_target(t COMMAND %C\n  «-D WHO=me\n  »-P %S/say.cmake«\n  -D WHO=me|»)"],
    [
      "a script's variable",
      'set(WHO "you all")\nadd_custom_target(t COMMAND %C «"-DWHO=${WHO}" »-P %S/say.cmake VERBATIM)',
    ],
    ["redirections", "execute_process(COMMAND tool «>|OUTPUT_FILE» %B/log «2> /dev/null|ERROR_QUIET»)"],
    [
      "a split expression in a command",
      'add_custom_target(t COMMAND tool «$<$<CONFIG:Debug>:-a -b>|"$<$<CONFIG:Debug>:-a;-b>" COMMAND_EXPAND_LISTS»)',
    ],
    ["several ids", "add_compile_options($<$<C_COMPILER_ID:«gcc|GNU»,«clang|Clang»>:-Wall>)"],
    ["quoted flags", 'add_custom_target(t COMMAND sort «"-r -u"|-r -u» x VERBATIM)'],
  ])("%s", (_, code) => expectFix(code));

  test("a rule in another directory gets a target, and its file a mark", () =>
    expectFix(
      `${minimum("3.16")}add_subdirectory(sub)\n«set_source_files_properties(%B/sub/t.c PROPERTIES GENERATED TRUE)\n»add_executable(app %B/sub/t.c)\n«add_dependencies(app generate_t_c)\n»`,
      { "sub/CMakeLists.txt": `${rule("t.c")}«add_custom_target(generate_t_c DEPENDS %B/t.c)\n»` },
    ));
});

describe("no edit", () => {
  const copier =
    "function(f in out)\n  add_custom_command(OUTPUT ${out} COMMAND tool ${in} -o ${out})\nendfunction()\nf(%S/a.in %B/out)\n";
  test.each([
    ["another caller passes a flag", "missing-input-dependency", `${copier}f(--none %B/two)\n${USE}`],
    ["a caller is never reached", "missing-input-dependency", `${copier}if(0)\n  f(--none %B/two)\nendif()\n${USE}`],
    [
      "a list holds flags too",
      "missing-input-dependency",
      `set(args -v %S/a.in)\nadd_custom_command(OUTPUT %B/out COMMAND tool -o out \${args})\n${USE}`,
    ],
    [
      "the tool is a target only sometimes",
      "tool-not-in-depends",
      `option(OWN "" ON)\nif(OWN)\n  add_executable(gen gen.c)\nendif()\nadd_custom_command(OUTPUT %B/out COMMAND gen -o %B/out)\n${USE}`,
    ],
    [
      "the maker exists only sometimes",
      "generated-header-not-ordered",
      `option(GEN "" ON)\nif(GEN)\n${rule("a.h")}add_custom_target(headers DEPENDS %B/a.h)\nendif()\ninclude_directories(%B)\nadd_executable(app user.c)`,
    ],
    [
      "the user may choose the folder",
      "relative-output",
      'set(DIR . CACHE STRING "")\nadd_custom_command(OUTPUT ${DIR}/out COMMAND tool)',
    ],
    ["a list of outputs", "relative-output", "set(both a b)\nadd_custom_command(OUTPUT ${both} COMMAND tool)"],
    ["a wildcard needs the shell", "missing-verbatim", 'add_custom_target(t COMMAND tool "f(x)" *.txt)'],
    ["hand-made quotes need the shell", "missing-verbatim", `add_custom_target(t COMMAND tool "f(x)" 'a')`],
    ["an archive keeps the name", "relative-input-path", "add_custom_target(t COMMAND %C -E tar cf x.tar a.in)"],
    [
      "an unknown program may keep the name",
      "relative-input-path",
      `add_custom_command(OUTPUT %B/out COMMAND python3 %S/b.in a.in %B/out DEPENDS a.in b.in)\n${USE}`,
    ],
    ["cp -r differs", "nonportable-command", "add_custom_target(t COMMAND cp -r %S/x %B)"],
    ["mv into a folder", "nonportable-command", "add_custom_target(t COMMAND mv x.txt %B)"],
    ["both streams", "shell-syntax-without-shell", "execute_process(COMMAND tool > %B/log 2>&1)"],
    ["output is taken", "shell-syntax-without-shell", "execute_process(COMMAND tool > %B/log OUTPUT_VARIABLE out)"],
    ["a nickname of several ids", "genex-constant-condition", "add_compile_options($<$<PLATFORM_ID:UNIX>:-x>)"],
    [
      "BYPRODUCTS is too new",
      "missing-generated",
      `${minimum("3.1")}add_custom_target(maker COMMAND %C -E touch %B/made.c)\nadd_executable(app %B/made.c)\nadd_dependencies(app maker)`,
    ],
    [
      "COMMAND_EXPAND_LISTS is too new",
      "genex-malformed",
      `${minimum("3.5")}add_custom_target(t COMMAND tool $<$<CONFIG:Debug>:-a -b>)`,
    ],
    ["the call is computed", "missing-verbatim", 'cmake_language(CALL add_custom_target t COMMAND tool "f(x)")'],
  ])("%s", (_, id, code) => expectNoEdit(id, code));
});

describe("a variable that another file sets", () => {
  const offered = (other: string, name = "site.cmake") => {
    const load = name === "site.cmake" ? "include(site.cmake)" : "add_subdirectory(sub)";
    const top = `set(in %S/a.in)\n${load}\nadd_custom_command(OUTPUT %B/out COMMAND %C -E copy \${in} %B/out)\n${USE}`;
    return offers(projectOf({ "CMakeLists.txt": headed(top), [name]: other }), "missing-input-dependency");
  };

  test("forbids an edit if the setter could reach the command", () => {
    expect(offered("if(0)\nset(in builtin)\nendif()")).toEqual([false]);
    expect(offered("if(DEFINED ENV{IN})\nset(in $ENV{IN})\nendif()")).toEqual([false]);
    expect(offered("if(0)\nset(in builtin PARENT_SCOPE)\nendif()", "sub/CMakeLists.txt")).toEqual([false]);
  });

  test("does not if it stays in a scope of its own", () => {
    expect(offered("function(unused)\nset(in builtin)\nendfunction()")).toEqual([true]);
    expect(offered("if(0)\nset(in builtin)\nendif()", "sub/CMakeLists.txt")).toEqual([true]);
  });
});

test.each([
  ["120 files", 120, (at: number) => `t${at}.c`],
  ["files of one name", 20, () => "t.c"],
])("one run orders a target after %s", (_, count, nameAt) => {
  const parts = Array.from({ length: count }, (_, at) => [`part${at}`, nameAt(at)]);
  const sources = parts.map((part) => `%B/${part.join("/")}`).join(" ");
  const top = `${parts.map(([folder]) => `add_subdirectory(${folder})\n`).join("")}add_executable(app main.c ${sources})\n`;
  const rules = parts.map(([folder, name]) => [`${folder}/CMakeLists.txt`, spelled(rule(name))]);
  const files = projectOf({ "CMakeLists.txt": headed(top), ...Object.fromEntries(rules) });
  expect(offers(files, "output-in-other-directory")).toHaveLength(count);
  expect(offers(withChanges(files, repaired(files)), "output-in-other-directory")).toEqual([]);
});
