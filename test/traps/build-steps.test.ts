import { expect, test } from "vitest";
import { findingsOf } from "../support/project.js";
import { testTraps, trapMessages } from "../support/traps.js";

testTraps([
  [
    "output-path-mismatch",
    "a program whose name is not known",
    `execute_process(COMMAND probe OUTPUT_VARIABLE tool)
add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/a.c COMMAND "$<$<BOOL:\${tool}>:\${tool}>" \${CMAKE_SOURCE_DIR}/tool.sh > log.txt)
add_library(a \${CMAKE_BINARY_DIR}/a.c)`,
    [/"\$<.*>"/, "sort"],
  ],
  [
    "hardcoded-target-path",
    "a test's program behind a launcher",
    `set(CMAKE_RUNTIME_OUTPUT_DIRECTORY \${CMAKE_BINARY_DIR})
add_executable(ring main.c)
add_test(NAME ring COMMAND mpiexec -n 2 \${CMAKE_BINARY_DIR}/ring)`,
    [/^.*/, ""],
  ],
  [
    "shell-state-between-commands",
    "the mode of chmod",
    `add_custom_target(unpack COMMAND cd /opt/kit && tar xf kit.tar COMMAND chmod -R a-w /opt/kit/src)`,
    ["/opt/kit/src", "src"],
  ],
  [
    "wrong-output-directory",
    "a property of the wrong kind that changes nothing",
    `add_library(util STATIC main.c)
set_target_properties(util PROPERTIES RUNTIME_OUTPUT_DIRECTORY \${CMAKE_BINARY_DIR})`,
    ["_DIR})", "_DIR}/bin)"],
  ],
  [
    "stale-build-event-copy",
    "a file that is made along with a source",
    `add_custom_command(OUTPUT wrap.c wrap.py COMMAND wrapper)
add_library(wrap MODULE wrap.c)
add_custom_command(TARGET wrap POST_BUILD COMMAND \${CMAKE_COMMAND} -E copy \${CMAKE_BINARY_DIR}/wrap.py out.py)`,
    ["MODULE wrap.c", "MODULE main.c"],
  ],
  [
    "output-directory-missing",
    "a folder that a target which the rule's holder awaits may make",
    `add_custom_target(doc COMMAND doxygen)
add_custom_command(OUTPUT latex/book.pdf COMMAND pdflatex book.tex WORKING_DIRECTORY \${CMAKE_BINARY_DIR}/latex)
add_custom_target(book DEPENDS latex/book.pdf)
add_dependencies(book doc)`,
    ["add_dependencies(book doc)", ""],
  ],
  [
    "missing-verbatim",
    "a list that starts with an unknown value",
    `function(add_uninstall)
  set(folders \${folders} cmake)
  add_custom_target(uninstall COMMAND remove "\${folders}/list.txt")
endfunction()`,
    [" cmake)", " cmake more)"],
  ],
  [
    "output-directory-missing",
    "the folder of a trial build",
    `try_compile(works \${CMAKE_BINARY_DIR}/probe \${CMAKE_SOURCE_DIR}/main.c)
add_custom_target(check COMMAND checker WORKING_DIRECTORY \${CMAKE_BINARY_DIR}/probe)`,
    ["/probe ", "/other "],
  ],
  [
    "output-path-mismatch",
    "a checked-in file after -o",
    `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/report.sh COMMAND checker -o \${CMAKE_SOURCE_DIR}/tool.sh)
add_custom_target(check DEPENDS \${CMAKE_BINARY_DIR}/report.sh)`,
    ["tool.sh", "other.sh"],
  ],
]);

test("a file that a later command overwrites is not said to grow", () => {
  const code = 'add_custom_target(t COMMAND echo a >>"out.h" COMMAND embed --output out.h)';
  expect(trapMessages("shell-redirection", code)).toEqual([expect.stringContaining("works only because")]);
});

test("a glob that only says what to leave out need not find generated files", () => {
  const project = (
    operation,
  ) => `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/g.c COMMAND \${CMAKE_COMMAND} -E touch g.c)
add_custom_target(generate ALL DEPENDS \${CMAKE_BINARY_DIR}/g.c)
set(sources main.c)
file(GLOB generated \${CMAKE_BINARY_DIR}/*.c)
list(${operation} sources \${generated})
add_executable(app \${sources})`;
  const rulesOf = (operation) =>
    findingsOf({ "CMakeLists.txt": project(operation), "main.c": "" }).map(({ rule }) => rule);
  expect(rulesOf("REMOVE_ITEM")).toEqual([]);
  expect(rulesOf("APPEND")).toEqual(["glob-generated-sources"]);
});

test("a relative DEPENDS on a checked-in file also runs the rule of its namesake", () => {
  const top = (entry) => `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/menu.xml
  COMMAND convert \${CMAKE_SOURCE_DIR}/menu.xml DEPENDS \${CMAKE_SOURCE_DIR}/menu.xml VERBATIM)
add_custom_target(menus ALL DEPENDS ${entry})`;
  const rulesOf = (entry) =>
    findingsOf({ "CMakeLists.txt": top(entry), "menu.xml": "" })
      .map(({ rule }) => rule)
      .filter((rule) => rule !== "in-source-build-overwrites-input");
  expect(rulesOf("menu.xml")).toEqual([]);
  expect(rulesOf(`\${CMAKE_SOURCE_DIR}/menu.xml`)).toEqual(["unused-output"]);
});

test("a checked-in stand-in on the include path serves until the header is generated", () => {
  const rulesOf = (files) =>
    findingsOf({
      "CMakeLists.txt": `add_custom_command(OUTPUT \${CMAKE_SOURCE_DIR}/src/glue.h COMMAND generate VERBATIM)
add_custom_target(glue ALL DEPENDS \${CMAKE_SOURCE_DIR}/src/glue.h)
add_executable(check src/main.c)
target_include_directories(check PRIVATE stubs)`,
      "src/main.c": '#include "glue.h"\n',
      ...files,
    }).map(({ rule }) => rule);
  expect(rulesOf({ "stubs/glue.h": "" })).not.toContain("generated-header-not-ordered");
  expect(rulesOf({})).toContain("generated-header-not-ordered");
});

test("of the external projects that share a folder, the one named like the library is blamed", () => {
  const [finding] = findingsOf({
    "CMakeLists.txt": `include(ExternalProject)
foreach(name radio sound)
ExternalProject_Add(build_\${name} URL \${name}.zip INSTALL_DIR \${CMAKE_BINARY_DIR}/dist)
endforeach()
add_executable(app main.c)
add_dependencies(app build_radio build_sound)
target_link_libraries(app \${CMAKE_BINARY_DIR}/dist/lib/libsound.a)`,
    "main.c": "",
  });
  expect(finding.message).toContain("'build_sound'");
});

test("a file whose rule waits for this step's target is not this step's input", () => {
  const top = (wait) => `set(page \${CMAKE_BINARY_DIR}/page.xml)
add_custom_command(OUTPUT cache.db COMMAND merge --cache cache.db \${page} VERBATIM)
add_custom_target(warm ALL DEPENDS cache.db)
add_custom_command(OUTPUT \${page} COMMAND merge \${page} DEPENDS ${wait} VERBATIM)
add_custom_target(pages ALL DEPENDS \${page})`;
  expect(findingsOf(top("warm")).map(({ rule }) => rule)).not.toContain("missing-input-dependency");
  expect(findingsOf(top("")).map(({ rule }) => rule)).toContain("missing-input-dependency");
});

test("a file that the step itself copies in is not its input", () => {
  const top = `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/pack.zip
  COMMAND \${CMAKE_COMMAND} -E copy_directory \${CMAKE_SOURCE_DIR}/data \${CMAKE_BINARY_DIR}/stage
  COMMAND \${CMAKE_COMMAND} -E tar c pack.zip stage/a.cfg
  DEPENDS data/a.cfg VERBATIM)
add_custom_target(pack ALL DEPENDS pack.zip)`;
  expect(findingsOf({ "CMakeLists.txt": top, "data/a.cfg": "" })).toEqual([]);
});

test("a list that is emptied for Ninja does not stop Ninja", () => {
  const project = (generator) => `set(schemas \${CMAKE_BINARY_DIR}/api.bin)
if(CMAKE_GENERATOR STREQUAL "${generator}")
  set(schemas)
endif()
if(WIN32)
  add_custom_target(windows_only)
endif()
add_custom_target(compile_schemas COMMAND \${CMAKE_COMMAND} -E touch \${CMAKE_BINARY_DIR}/api.bin)
add_custom_target(bindings ALL COMMAND gen DEPENDS compile_schemas \${schemas})`;
  expect(trapMessages("missing-byproducts", project("Ninja"))).toEqual([]);
  expect(trapMessages("missing-byproducts", project("Xcode"))).toHaveLength(1);
});

test("an installed program may find a name beside the document that it is given", () => {
  const rulesOf = (document) =>
    findingsOf({
      "CMakeLists.txt": `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/guide.html
  COMMAND render --style=site.css ${document} DEPENDS site.css ${document} VERBATIM)
add_custom_target(guide DEPENDS \${CMAKE_BINARY_DIR}/guide.html)`,
      "site.css": "",
      "guide.txt": "",
      "text/guide.txt": "",
    }).map(({ rule }) => rule);
  expect(rulesOf("${CMAKE_SOURCE_DIR}/guide.txt")).toEqual([]);
  expect(rulesOf("${CMAKE_SOURCE_DIR}/text/guide.txt")).toEqual(["relative-input-path"]);
});

test("the arguments of a function are no variable of the project for a script", () => {
  const rulesOf = (name) =>
    findingsOf({
      "CMakeLists.txt": `function(add_check MODE)
  add_test(NAME check COMMAND \${CMAKE_COMMAND} -P \${CMAKE_SOURCE_DIR}/run.cmake)
endfunction()
enable_testing()
add_check(fast)`,
      "run.cmake": `execute_process(COMMAND check \${${name}})`,
    }).map(({ rule }) => rule);
  expect(rulesOf("ARGN")).toEqual([]);
  expect(rulesOf("MODE")).toEqual(["script-variable-mismatch"]);
});
