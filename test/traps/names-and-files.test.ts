import { expect, test } from "vitest";
import { completeFindingsOf, findingsOf } from "../support/project.js";
import { testTraps, trapMessages } from "../support/traps.js";

testTraps([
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
option(WITH_Z "" OFF)
if(WITH_Z)
  add_subdirectory(\${CMAKE_BINARY_DIR}/z-src z)
endif()`,
    ["/z-src z", "/y-src y"],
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
    ["if(MOCK_ZIP)", "if(TRUE)"],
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
    "duplicate-target",
    "an alias of an imported name that only a guess leads to",
    `add_library(Zip::Zip UNKNOWN IMPORTED)
add_library(own main.c)
try_compile(HAS_ZIP probe main.c)
if(NOT HAS_ZIP)
  add_library(Zip::Zip ALIAS own)
endif()`,
    ["NOT HAS_ZIP", "TRUE"],
  ],
  [
    "unknown-target",
    "an expression in a rule that no target holds",
    `add_custom_command(OUTPUT packed.c COMMAND pack $<TARGET_FILE:hook>)
add_executable(app main.c)`,
    ["app main.c", "app packed.c"],
  ],
]);

test("an error names the option that removes what it needs, however many others were flipped with it", () => {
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
  expect(conditions(6)).toEqual(conditions(1));
});

test("one cause is one finding", () => {
  expect(trapMessages("untracked-configure-input", "file(READ main.c text)\nfile(MD5 main.c sum)")).toHaveLength(1);
  expect(trapMessages("unknown-target", "add_custom_target(demos)\nadd_dependencies(demos one two)")).toHaveLength(1);
});

test("a quoted list that is given to a module's command is several files", () => {
  const code = 'find_package(Qt5 REQUIRED Core)\nqt5_wrap_cpp(mocs "a.h;b.h")\nadd_library(l a.cpp ${mocs})';
  expect(findingsOf({ "CMakeLists.txt": code, "a.h": "", "b.h": "", "a.cpp": "" })).toEqual([]);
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

test("a dependency that git ignores is supplied from outside", () => {
  const code = `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/m.c COMMAND \${CMAKE_COMMAND} -E touch m.c DEPENDS \${CMAKE_SOURCE_DIR}/models/m.json)
add_library(model m.c)`;
  const rulesOf = (ignored) => findingsOf({ "CMakeLists.txt": code, ".gitignore": ignored }).map(({ rule }) => rule);
  expect(rulesOf("models\n")).toEqual([]);
  expect(rulesOf("build\n")).toEqual(["missing-dependency-file"]);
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

test("a finding does not name the option behind a value that stays unknown", () => {
  const conditions = (setter) =>
    completeFindingsOf(`option(DOCS "")
option(TOOLS "")
if(TOOLS)
  ${setter}
  add_custom_target(tools)
endif()
if(DOCS)
  add_custom_target(docs COMMAND gen \${converter} > manual.txt)
endif()`).flatMap((finding) => finding.conditions.toSorted());
  expect(conditions("find_program(converter pandoc)")).toEqual(["with -DDOCS=ON"]);
  expect(conditions("set(converter pandoc)")).toEqual(["with -DDOCS=ON", "with -DTOOLS=ON"]);
});

test("a project that links a library of Windows need not have its targets elsewhere", () => {
  const project = (library) => `add_executable(app main.c)
target_link_libraries(app ${library})
if(WIN32)
  add_custom_target(deploy)
endif()
add_dependencies(app deploy)`;
  expect(trapMessages("unknown-target", project("shlwapi"))).toEqual([]);
  expect(trapMessages("unknown-target", project("m"))).toHaveLength(1);
});

test("a package is not found without the search for it", () => {
  const project = (name) => `add_library(core main.c)
if(FALSE)
  find_package(${name})
endif()
if(Core_FOUND)
  get_property(file TARGET core PROPERTY LOCATION)
  add_custom_target(stage COMMAND copy \${file})
endif()`;
  expect(trapMessages("invalid-arguments", project("Core"))).toEqual([]);
  expect(trapMessages("invalid-arguments", project("Other"))).toHaveLength(1);
});
