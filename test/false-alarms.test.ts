import { expect, test } from "vitest";
import { completeFindingsOf, configurationOf, findingsOf } from "./support/project.js";

const FILES = { "main.c": "", "kernel.cu": "", "tool.sh": "", "cmake/SetUp.cmake": "" };

// Each row is a rule, what is shown, code that the rule must accept, and a change after which it must object.
const TRAPS = [
  [
    "invalid-arguments",
    "a version that a framework reads from the manifest",
    `find_package(catkin REQUIRED)
catkin_package_xml()
string(TOUPPER \${\${PROJECT_NAME}_VERSION} version)`,
    [/^.*\n.*\n/, ""],
  ],
  [
    "invalid-arguments",
    "a build type that is given a default before project()",
    `cmake_minimum_required(VERSION 3.20)
if(NOT DEFINED CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
project(example C)
string(TOUPPER \${CMAKE_BUILD_TYPE} type)`,
    ["set(CMAKE_BUILD_TYPE", "set(OTHER"],
  ],
  [
    "invalid-arguments",
    "the drive of the source folder",
    `if(WIN32)
  string(REGEX MATCH "^[A-Z]" drive \${PROJECT_SOURCE_DIR})
  string(TOLOWER \${drive} drive)
  add_executable(app main.c)
endif()`,
    ["^[A-Z]", "^[0-9]"],
  ],
  [
    "invalid-arguments",
    "a cache string that goes with an option",
    `option(OWN_TAGS "" OFF)
set(TAGS_FILE "" CACHE FILEPATH "")
if(OWN_TAGS)
  include(\${TAGS_FILE})
  add_executable(app main.c)
endif()`,
    ["if(OWN_TAGS)", "if(TRUE)"],
  ],
  [
    "missing-source",
    "a module in another letter case on Windows",
    `list(APPEND CMAKE_MODULE_PATH \${PROJECT_SOURCE_DIR}/cmake)
if(WIN32)
  include(setup)
  add_executable(app main.c)
endif()`,
    ["WIN32", "UNIX"],
  ],
  [
    "missing-source",
    "a folder that a sub-build downloads",
    `file(WRITE \${CMAKE_BINARY_DIR}/get/CMakeLists.txt "ExternalProject_Add(z URL z.tgz SOURCE_DIR \${CMAKE_BINARY_DIR}/z-src)")
execute_process(COMMAND \${CMAKE_COMMAND} --build . WORKING_DIRECTORY \${CMAKE_BINARY_DIR}/get)
add_subdirectory(\${CMAKE_BINARY_DIR}/z-src z)`,
    ["/z-src z", "/y-src y"],
  ],
  [
    "syntax-error",
    "unknown text in a file that the project writes and includes",
    `execute_process(COMMAND probe OUTPUT_VARIABLE code)
file(WRITE \${CMAKE_BINARY_DIR}/found.cmake "\${code}")
include(\${CMAKE_BINARY_DIR}/found.cmake)`,
    ["${code}", "set("],
  ],
  [
    "output-path-mismatch",
    "a program whose name is not known",
    `execute_process(COMMAND probe OUTPUT_VARIABLE tool)
add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/a.c COMMAND "$<$<BOOL:\${tool}>:\${tool}>" \${CMAKE_SOURCE_DIR}/tool.sh > log.txt)
add_library(a \${CMAKE_BINARY_DIR}/a.c)`,
    [/"\$<.*>"/, "sort"],
  ],
  [
    "feature-newer-than-minimum",
    "OPTIONAL in a search",
    "find_program(XSLT xsltproc OPTIONAL)",
    ["OPTIONAL", "NO_CACHE"],
  ],
  [
    "feature-newer-than-minimum",
    "a version that is compared as a number",
    `if(\${CMAKE_VERSION} GREATER_EQUAL 3.31)
  cmake_policy(SET CMP0177 NEW)
endif()`,
    ["3.31", "3.21"],
  ],
  [
    "misspelled-variable",
    "a word that several names share",
    `set(solver_LEVEL 1)
message(STATUS \${solver_LEVEL})
set(solder_NAME b)
set(solder_LEVEL 2)`,
    ["set(solder_NAME b)", ""],
  ],
  [
    "hardcoded-target-path",
    "a firmware image",
    `add_executable(blink.elf main.c)
add_custom_command(TARGET blink.elf POST_BUILD COMMAND objcopy -O ihex \${CMAKE_BINARY_DIR}/blink.elf blink.hex)`,
    [/blink\.elf/g, "blink"],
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
    "invalid-arguments",
    "a line of a header that a standard module writes",
    `include(FortranCInterface)
FortranCInterface_HEADER(mangle.h)
file(STRINGS \${CMAKE_BINARY_DIR}/mangle.h line REGEX GLOBAL)
string(REGEX MATCH "GLOBAL (.*)" found \${line})`,
    ["${CMAKE_BINARY_DIR}/mangle.h", "main.c"],
  ],
  [
    "source-language-not-enabled",
    "a kernel that FindCUDA compiles",
    `find_package(CUDA REQUIRED)
cuda_compile(objects kernel.cu)
add_library(solver main.c kernel.cu)`,
    ["objects kernel.cu", "objects"],
  ],
  [
    "duplicate-target",
    "two options that are alternatives",
    `option(MOCK_ZIP "" OFF)
option(BUILD_ZIP "" OFF)
if(MOCK_ZIP)
  add_library(zip main.c)
endif()
if(BUILD_ZIP)
  add_library(zip main.c)
endif()`,
    ['MOCK_ZIP "" OFF', 'MOCK_ZIP "" ON'],
  ],
  [
    "misspelled-variable",
    "a name beside its like",
    `set(ASM_OPTIONS -a)
set(ASM_OPTIONSX -b)
message(STATUS \${ASM_OPTIONS})`,
    ["-b", "${ASM_OPTIONS} -b"],
  ],
  [
    "misspelled-variable",
    "a singular that is copied to the plural",
    `set(WINDOW_DIRS include)
set(WINDOW_DIRS \${WINDOW_DIR})
include_directories(\${WINDOW_DIRS})`,
    ["_DIR})", "_DIR} extra)"],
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
    "invalid-arguments",
    "flags that an unseen file may have set",
    `include($ENV{KIT}/base.cmake)
string(REPLACE -pedantic "" CMAKE_CXX_FLAGS \${CMAKE_CXX_FLAGS})`,
    [/^.*/, ""],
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
    "invalid-arguments",
    "a variable that a loop may take from a program's output",
    `execute_process(COMMAND probe OUTPUT_VARIABLE lines)
foreach(line \${lines})
  string(REGEX MATCH "^[A-Z]+" name "\${line}")
  set(\${name} ON)
endforeach()
if(FALSE)
  set(CORE generic)
endif()
string(TOLOWER \${CORE} core)`,
    ["set(${name}", "set(last"],
  ],
  [
    "invalid-arguments",
    "the linker flags of Visual Studio",
    `if(MSVC)
  string(REPLACE INCREMENTAL INCREMENTAL:NO flags \${CMAKE_EXE_LINKER_FLAGS_DEBUG})
  add_executable(app main.c)
endif()`,
    ["MSVC", "UNIX"],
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
    "missing-source",
    "an included file that a program wrote",
    `execute_process(COMMAND git show v1:a.cmake OUTPUT_FILE \${CMAKE_BINARY_DIR}/old.cmake)
include(\${CMAKE_BINARY_DIR}/old.cmake)`,
    ["old.cmake", "other.cmake"],
  ],
  [
    "duplicate-target",
    "an alias with a target's name under the old policy",
    `cmake_minimum_required(VERSION 3.14)
project(example C)
add_library(core main.c)
add_library(core ALIAS core)`,
    ["3.14", "3.18"],
  ],
  [
    "unknown-target",
    "a target that is absent only on platforms that the project never names",
    `if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  add_library(hook main.c)
else()
  add_library(stub main.c)
endif()
add_custom_target(pack COMMAND pack $<TARGET_FILE:hook>)`,
    ["else()", "elseif(WIN32)"],
  ],
  [
    "dependency-not-a-target",
    "a file that an interface library depends on",
    `add_library(settings INTERFACE)
add_dependencies(settings \${CMAKE_BINARY_DIR}/settings.h)`,
    ["INTERFACE", "main.c"],
  ],
  [
    "unknown-command",
    "a command that project() defines",
    "GetDefaultWindowsPrefixBase(folder)",
    ["PrefixBase", "Folder"],
  ],
  [
    "invalid-arguments",
    "a list that is filled under a computed name",
    `execute_process(COMMAND git describe OUTPUT_VARIABLE kind)
set(FILES_A "")
set(FILES_\${kind} a.c)
add_custom_command(OUTPUT \${FILES_A} COMMAND generate)`,
    ["set(FILES_${kind}", "set(OTHER_${kind}"],
  ],
  [
    "invalid-arguments",
    "a list that a loop of unknown length fills",
    `execute_process(COMMAND git describe OUTPUT_VARIABLE count)
set(i 0)
set(items "")
while(i LESS 9)
  if(i EQUAL 7)
    list(APPEND items a)
  endif()
  math(EXPR i "\${i} + \${count}")
endwhile()
list(GET items 0 first)`,
    ["APPEND items", "APPEND others"],
  ],
  [
    "output-path-mismatch",
    "a checked-in file after -o",
    `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/report.sh COMMAND checker -o \${CMAKE_SOURCE_DIR}/tool.sh)
add_custom_target(check DEPENDS \${CMAKE_BINARY_DIR}/report.sh)`,
    ["tool.sh", "other.sh"],
  ],
  [
    "duplicate-target",
    "an alias of an imported name that only a guess leads to",
    `add_library(Zip::Zip UNKNOWN IMPORTED)
add_library(own main.c)
find_package(Other)
if(NOT Other_FOUND)
  add_library(Zip::Zip ALIAS own)
endif()`,
    ["NOT Other_FOUND", "TRUE"],
  ],
  [
    "unknown-target",
    "an expression in a rule that no target holds",
    `add_custom_command(OUTPUT packed.c COMMAND pack $<TARGET_FILE:hook>)
add_executable(app main.c)`,
    ["app main.c", "app packed.c"],
  ],
];

function messages(rule, code) {
  const findings = findingsOf({ ...FILES, "CMakeLists.txt": `${code}\n` });
  return findings.filter((finding) => finding.rule === rule).map(({ message }) => message);
}

test.each(TRAPS)("%s accepts %s", (rule, _, code, [from, to]) => {
  expect(messages(rule, code)).toEqual([]);
  expect(
    messages(
      rule,
      code.replace(from, () => to),
    ),
  ).toHaveLength(1);
});

test("a file that a later command overwrites is not said to grow", () => {
  const code = 'add_custom_target(t COMMAND echo a >>"out.h" COMMAND embed --output out.h)';
  expect(messages("shell-redirection", code)).toEqual([expect.stringContaining("works only because")]);
});

test.each(["main.c", "${saved}"])("the checksum of %s is taken to match the one that a program reports", (file) => {
  const code = `execute_process(COMMAND probe OUTPUT_VARIABLE saved)
file(MD5 \${CMAKE_SOURCE_DIR}/${file} checksum)
if(NOT checksum STREQUAL "\${saved}")
  set(state stale)
endif()
add_custom_target(sums\${state})`;
  expect(configurationOf({ ...FILES, "CMakeLists.txt": code }).targets.map(({ name }) => name)).toEqual(["sums"]);
});

test("an error names the option that removes what it needs, and is dropped among too many options", () => {
  const conditions = (count) => {
    const options = Array.from(
      { length: count },
      (_, at) => `option(PART${at} "" OFF)\nif(PART${at})\nadd_custom_target(part${at})\nendif()\n`,
    );
    const code = `${options.join("")}option(LEAN "" OFF)
if(LEAN)
  add_custom_target(lean)
else()
  add_custom_target(demo)
endif()
if(PART0)
  add_dependencies(part0 demo)
endif()`;
    return completeFindingsOf(code).map((finding) => finding.conditions.toSorted());
  };
  expect(conditions(1)).toEqual([["with -DLEAN=ON", "with -DPART0=ON"]]);
  expect(conditions(6)).toEqual([]);
});

test("one cause is one finding", () => {
  expect(messages("untracked-configure-input", "file(READ main.c text)\nfile(MD5 main.c sum)")).toHaveLength(1);
  expect(messages("unknown-target", "add_custom_target(demos)\nadd_dependencies(demos one two)")).toHaveLength(1);
});

test("code that no run reaches keeps the colon of an expression in a native path", () => {
  const code = `function(for_windows)
  file(TO_NATIVE_PATH "$<TARGET_FILE_DIR:core>" folder)
  add_custom_target(show COMMAND echo "\${folder}" VERBATIM)
endfunction()`;
  expect(messages("genex-malformed", code)).toEqual([]);
});

test("a quoted list that is given to a module's command is several files", () => {
  const code = 'find_package(Qt5 REQUIRED Core)\nqt5_wrap_cpp(mocs "a.h;b.h")\nadd_library(l a.cpp ${mocs})';
  expect(findingsOf({ "CMakeLists.txt": code, "a.h": "", "b.h": "", "a.cpp": "" })).toEqual([]);
});

test("a wrapper of a standard module may be included in several directories", () => {
  const wrapper =
    "include(${CMAKE_ROOT}/Modules/GenerateExportHeader.cmake)\nmacro(generate_export_header t)\n_generate_export_header(${t})\nendmacro()";
  const code = "include(wrapper.cmake)\ninclude(wrapper.cmake)\nadd_library(l a.c)\ngenerate_export_header(l)";
  expect(findingsOf({ "CMakeLists.txt": code, "wrapper.cmake": wrapper, "a.c": "" })).toEqual([]);
});

test("a value that is empty only because another choice did not set it stops nothing", () => {
  const project = (name) =>
    `if(UNIX AND APPLE AND WIN32)\nset(libraries a)\nendif()\noption(PACK "")\nif(PACK)\nstring(REGEX REPLACE a b out \${${name}})\nadd_custom_target(pack)\nendif()`;
  expect(findingsOf(project("libraries"))).toEqual([]);
  expect(findingsOf(project("nothing")).map(({ rule }) => rule)).toEqual(["invalid-arguments"]);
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

test("a nested project may lack a folder that only its own option needs", () => {
  const rulesOf = (initial) =>
    findingsOf({
      "CMakeLists.txt": "add_subdirectory(zip)",
      "zip/CMakeLists.txt": `project(zip C)\noption(DEMOS "" ${initial})\nif(DEMOS)\nadd_executable(demo demos/a.c)\nendif()`,
    }).map(({ rule }) => rule);
  expect(rulesOf("OFF")).toEqual([]);
  expect(rulesOf("ON")).toEqual(["missing-source"]);
});

test("an unused file with the directives of a template engine is no code", () => {
  const rulesOf = (line) =>
    findingsOf({
      "CMakeLists.txt": "include(lists.cmake.out OPTIONAL) # lists.cmake",
      "lists.cmake": `set(a b)\n${line}\n`,
    }).map(({ rule }) => rule);
  expect(rulesOf("{% for file in files %}")).toEqual([]);
  expect(rulesOf("for file in files")).toEqual(["syntax-error"]);
});

test("a dependency that git ignores is supplied from outside", () => {
  const code = `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/m.c COMMAND \${CMAKE_COMMAND} -E touch m.c DEPENDS \${CMAKE_SOURCE_DIR}/models/m.json)
add_library(model m.c)`;
  const rulesOf = (ignored) => findingsOf({ "CMakeLists.txt": code, ".gitignore": ignored }).map(({ rule }) => rule);
  expect(rulesOf("models\n")).toEqual([]);
  expect(rulesOf("build\n")).toEqual(["missing-dependency-file"]);
});

test("a relative DEPENDS on a checked-in file also runs the rule of its namesake", () => {
  const top = (entry) => `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/menu.xml
  COMMAND convert \${CMAKE_SOURCE_DIR}/menu.xml DEPENDS \${CMAKE_SOURCE_DIR}/menu.xml VERBATIM)
add_custom_target(menus ALL DEPENDS ${entry})`;
  const rulesOf = (entry) => findingsOf({ "CMakeLists.txt": top(entry), "menu.xml": "" }).map(({ rule }) => rule);
  expect(rulesOf("menu.xml")).toEqual([]);
  expect(rulesOf(`\${CMAKE_SOURCE_DIR}/menu.xml`)).toEqual(["unused-output"]);
});

test("an option that adds a folder once more is another way to get it", () => {
  const project = (initial) => ({
    "CMakeLists.txt": `add_subdirectory(plugin)\noption(BUNDLED "" ${initial})\nif(BUNDLED)\nadd_subdirectory(plugin again)\nendif()`,
    "plugin/CMakeLists.txt": "add_custom_target(plugin)",
  });
  expect(findingsOf(project("OFF"))).toEqual([]);
  expect(findingsOf(project("ON")).map(({ rule }) => rule)).toEqual(["duplicate-target"]);
});

test("a standard module that loads a framework may bring any command", () => {
  const project = (name) => `find_package(${name} REQUIRED)\nqt4_generate_moc(a.h a.moc)`;
  expect(findingsOf(project("KDE4"))).toEqual([]);
  expect(findingsOf(project("ZLIB")).map(({ rule }) => rule)).toEqual(["unknown-command"]);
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
