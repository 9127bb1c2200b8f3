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

describe("the pitfalls", () => {
  const APP = "add_executable(app main.c)\n";
  const misplaced = (name: string, output = name, written = name) =>
    `add_custom_command(OUTPUT ${output} COMMAND %C -E copy a.in ${written} WORKING_DIRECTORY %S DEPENDS a.in)\nadd_library(lib main.c %B/${name})\n`;
  const globbed = (use: string) => `${rule("t.c")}file(GLOB made %B/*.c)\n${use}`;

  test.each([
    ["a command that writes beside the sources", misplaced("t.c", "«%B/»t.c", "«%B/»t.c")],
    ["the same with an absolute OUTPUT", misplaced("t.c", "%B/t.c", "«%S|%B»/t.c")],
    ["a glob for a generated source", globbed("add_library(lib main.c ${made}« %B/t.c»)")],
    [
      "LINK_FLAGS alone",
      `${APP}«set_target_properties(app PROPERTIES LINK_FLAGS|target_link_options(app PRIVATE» "$<$<CONFIG:Release>:-s« |;»-O2>")`,
    ],
    [
      "LINK_FLAGS among other properties",
      `${APP}set_target_properties(app PROPERTIES« LINK_FLAGS $<$<CONFIG:Release>:-s>|» OUTPUT_NAME x)«\ntarget_link_options(app PRIVATE $<$<CONFIG:Release>:-s>)»`,
    ],
    [
      "appended COMPILE_FLAGS",
      `${APP}«set_property(TARGET app APPEND_STRING PROPERTY COMPILE_FLAGS " |target_compile_options(app PRIVATE "»$<$<CONFIG:Debug>:-g3>")`,
    ],
  ])("%s", (_, code) => expectFix(code));

  const flags = (value: string) => `set_target_properties(app PROPERTIES LINK_FLAGS "${value}")\n`;
  test.each([
    ["the written file is used too", "output-path-mismatch", `${misplaced("t.c")}install(FILES t.c DESTINATION src)`],
    ["the written file is checked in", "output-path-mismatch", misplaced("gen.c")],
    ["the header would not be found", "output-path-mismatch", misplaced("t.h")],
    [
      "a command would get the file twice",
      "glob-generated-sources",
      globbed("add_custom_target(pack ALL COMMAND tool ${made})"),
    ],
    ["a flag has a value", "genex-unsupported-property", APP + flags("$<$<CONFIG:Debug>:-u a -u b>")],
    ["other flags are replaced", "genex-unsupported-property", APP + flags("-g") + flags("$<$<CONFIG:Debug>:-s>")],
    ["link options are too new", "genex-unsupported-property", minimum("3.12") + APP + flags("$<$<CONFIG:Debug>:-s>")],
  ])("no edit where %s", (_, id, code) => expectNoEdit(id, code));
});

describe("an edit that would be wrong", () => {
  const run = (command: string) => `add_custom_target(t COMMAND ${command} VERBATIM)\n`;
  const tested = (code: string) => `${code}\nadd_test(NAME t COMMAND tool)`;
  const header = (name: string) =>
    `${rule("a.h")}${rule(name)}add_custom_target(headers DEPENDS %B/a.h %B/${name})\nadd_executable(app user.c)\nadd_dependencies(app headers)`;
  const version = (use: string) =>
    `execute_process(COMMAND git describe OUTPUT_VARIABLE V«»)\nadd_compile_definitions(V=\${V})\n${use}`;

  test.each([
    ["mv into a folder with a dot", "nonportable-command", `file(MAKE_DIRECTORY %B/x.app)\n${run("mv a.txt x.app")}`],
    ["mv into a step's folder", "nonportable-command", run("%C -E make_directory x.app COMMAND mv a.txt x.app")],
    ["mv to another file system", "nonportable-command", run("mv /tmp/a.txt a.txt")],
    ["cat of a file without a size", "nonportable-command", run("cat /proc/version")],
    ["cp to a device", "nonportable-command", run("cp %S/a.in /dev/stdout")],
    ["cp through a link", "nonportable-command", `file(CREATE_LINK a %B/b SYMBOLIC)\n${run("cp %S/a.in b")}`],
    ["cp through a step's link", "nonportable-command", run("%C -E create_symlink a b COMMAND cp %S/a.in b")],
    [
      "a program named test",
      "tests-not-enabled",
      tested("add_executable(unit main.c)\nset_target_properties(unit PROPERTIES OUTPUT_NAME test)"),
    ],
    ["an output named test", "tests-not-enabled", tested(rule("test"))],
    ["a folder with a time.h", "generated-header-not-on-include-path", header("time.h")],
    [
      "a destination that may become absolute",
      "install-outside-prefix",
      'set(SUB app CACHE STRING "")\ninstall(FILES a.in DESTINATION ${CMAKE_INSTALL_PREFIX}/${SUB}/share)',
    ],
    [
      "watching a file that the build writes",
      "untracked-configure-input",
      `file(READ a.in text)\nfile(WRITE %B/v.h "\${text}")\n${run("tool BYPRODUCTS %S/a.in")}`,
    ],
    ...['file(WRITE %B/v "${V}name\\n")', 'file(APPEND %B/v "${V}")', 'string(REGEX MATCH "(.*)\\n" x "${V}")'].map(
      (use) => [`a newline for ${use}`, "unstripped-process-output", version(use).replace("«»", "")],
    ),
  ])("is not offered: %s", (_, id = "", code = "") => expectNoEdit(id, code));

  test.each([
    ["mv of one file to another", run("«mv|%C -E rename» a.tmp a.txt")],
    [
      "a newline that nothing needs",
      version('file(WRITE %B/v "${V}\\n")').replace("«»", "« OUTPUT_STRIP_TRAILING_WHITESPACE»"),
    ],
    [
      "a versioned library keeps its name",
      "add_library(foo SHARED gen.c)\nset_target_properties(foo PROPERTIES SOVERSION 1)\nadd_custom_command(TARGET foo POST_BUILD COMMAND %C -E copy «%B|$<TARGET_FILE_DIR:foo>»/libfoo.so %S VERBATIM)",
    ],
  ])("is told from a right one: %s", (_, code) => expectFix(code));

  test.each([
    ["INSTALL_COMMAND ln -s tool %B/link", false],
    ["INSTALL_COMMAND mkdir %B/bin", false],
    ['INSTALL_COMMAND sh -c "tool >> log"', false],
    ["INSTALL_COMMAND ln -sf tool %B/link", true],
    ["INSTALL_COMMAND rm -f %B/link COMMAND ln -s tool %B/link", true],
    ["PATCH_COMMAND mkdir %B/bin", true],
  ])("BUILD_ALWAYS with %s: %s", (step, isOffered) => {
    const files = projectOf({
      "CMakeLists.txt": headed(`include(ExternalProject)\nExternalProject_Add(tool SOURCE_DIR %S/tool ${step})`),
      "tool/CMakeLists.txt": `${HEADER}add_executable(tool main.c)`,
      "tool/main.c": "",
    });
    expect(offers(files, "nested-build-never-reruns")).toEqual([isOffered]);
  });
});
