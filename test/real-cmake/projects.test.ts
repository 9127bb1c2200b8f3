import { test } from "vitest";
import { expectSameProject } from "./compare.js";

const under = (version: string, code: string) => `cmake_policy(VERSION ${version})\n${code}`;
const eachRelease = (code: string) => ["3.16", "3.21", "4.4"].map((version) => under(version, code));

/** Shows a property, or that it is not set. */
const SHOW = "macro(show)\nget_property(v ${ARGN})\nsay(v)\nendmacro()\n";

test("line ends of configured files", () => {
  const styles = ["", "NEWLINE_STYLE LF", "NEWLINE_STYLE CRLF", "NEWLINE_STYLE DOS"];
  const calls = ["", "a", "a\\n", "a\\r\\nb", "@x@\\nb\\n", "#cmakedefine x\\n#cmakedefine no"].flatMap((text) =>
    styles.flatMap((style) => [
      `file(CONFIGURE OUTPUT out CONTENT "${text}" ${style})`,
      `file(WRITE \${CMAKE_BINARY_DIR}/in "${text}")\nconfigure_file(\${CMAKE_BINARY_DIR}/in out ${style})`,
    ]),
  );
  const read = "\nfile(READ ${CMAKE_BINARY_DIR}/out made HEX)\nsay(made)\n";
  expectSameProject([`set(x "p\\nq")\n${calls.join(read)}${read}`]);
});

test("the cache and normal variables", () => {
  const entry = (name: string) =>
    `say(${name})\n${["TYPE", "VALUE", "HELPSTRING", "ADVANCED", "STRINGS"].map((key) => `show(CACHE ${name} PROPERTY ${key})`).join("\n")}`;
  const steps = [
    'set(@ normal)\nset(@ cached CACHE STRING "help")',
    'set(@ one CACHE PATH "first")\nset(@ normal)\nset(@ two CACHE STRING "second")',
    'set(@ one CACHE BOOL "first")\nset(@ normal)\nset(@ two CACHE STRING "second" FORCE)',
    'set(@ normal)\nset(@ kept CACHE INTERNAL "help")',
    'set(@ x CACHE ODD "")',
    "mark_as_advanced(@)\nif(DEFINED CACHE{@})\necho(entry)\nendif()",
    'set(@ normal)\nmark_as_advanced(@)\nset(@ late CACHE STRING "help")',
    'option(@ "first" ON)\noption(@ "second" OFF)\nmark_as_advanced(@)\nmark_as_advanced(CLEAR @)',
    'set(@ normal)\noption(@ "help" ON)',
    'set(@ cached CACHE STRING "")\nforeach(@ a b)\nendforeach()\nset(@ new CACHE STRING "" FORCE)',
    'set(@ cached CACHE STRING "")\nforeach(@ a b)\nendforeach()\nunset(@ CACHE)',
    'set(@ cached CACHE STRING "")\nforeach(@ RANGE 1)\nendforeach()\nset_property(CACHE @ PROPERTY VALUE new)',
    "foreach(@ IN LISTS none)\nendforeach()",
    "foreach(@ RANGE 1)\nendforeach()",
    "set(CACHE{@} VALUE a b)",
    "set(CACHE{@} TYPE BOOL HELP one two VALUE ON)\nset(CACHE{@} FORCE VALUE OFF)",
    "set(@ normal)\nset(CACHE{@} TYPE INTERNAL VALUE)",
    'set(@ a CACHE STRING "")\nset_property(CACHE @ PROPERTY STRINGS a)\nset_property(CACHE @ APPEND PROPERTY STRINGS b)',
    'set(@ a CACHE STRING "x")\nset_property(CACHE @ APPEND PROPERTY VALUE b)\nset_property(CACHE @ APPEND_STRING PROPERTY HELPSTRING y)',
  ];
  const code = steps.map((step, at) => `echo(${at})\n${step.replaceAll("@", `e${at}`)}\n${entry(`e${at}`)}`);
  expectSameProject(eachRelease(SHOW + code.join("\n")));
});

test("the line of a function, and the rest of its arguments", () => {
  expectSameProject([
    `\n\nfunction(f first)\nsay(CMAKE_CURRENT_FUNCTION_LIST_LINE)
    cmake_parse_arguments(PARSE_ARGN A "" "ONE" "")\nsay(A_ONE A_UNPARSED_ARGUMENTS)\nendfunction()
    f(named ONE 1 more)\nsay(CMAKE_CURRENT_FUNCTION_LIST_LINE)`,
  ]);
});

test("deferred calls", () => {
  expectSameProject([
    `cmake_language(DEFER ID first CALL echo 1)
    cmake_language(DEFER ID_VAR made CALL echo "\${late}" two)
    cmake_language(DEFER CALL cmake_language DEFER CANCEL_CALL last)
    cmake_language(DEFER CALL cmake_language DEFER GET_CALL_IDS left)
    cmake_language(DEFER CALL say left)
    cmake_language(DEFER ID last CALL echo 3)
    cmake_language(DEFER CANCEL_CALL first unknown)
    cmake_language(DEFER GET_CALL_IDS ids)
    cmake_language(DEFER GET_CALL \${made} words)
    set(late value)
    say(made ids words)`,
  ]);
});

test("the variables of project() in subprojects", () => {
  const suffixes = "VERSION VERSION_MINOR VERSION_TWEAK DESCRIPTION HOMEPAGE_URL SOURCE_DIR IS_TOP_LEVEL".split(" ");
  const names = ["PROJECT", "CMAKE_PROJECT", "top", "inner"].flatMap((owner) =>
    suffixes.map((end) => `${owner}_${end}`),
  );
  const show = `say(PROJECT_NAME CMAKE_PROJECT_NAME ${names.join(" ")})`;
  const details = ["", 'VERSION 1.2 DESCRIPTION "text"'];
  for (const inner of details) {
    expectSameProject(
      details.flatMap((top) => eachRelease(`project(top ${top} LANGUAGES NONE)\nadd_subdirectory(sub)\n${show}`)),
      { "sub/CMakeLists.txt": `project(inner ${inner.replace("1.2", "3.4")} LANGUAGES NONE)\n${show}` },
    );
  }
});

test("properties that are read back", () => {
  const lines = (subject: string, names: string) =>
    names
      .split(" ")
      .map((name) => `echo(${name})\nshow(${subject} PROPERTY ${name})`)
      .join("\n");
  const code = `${SHOW}enable_language(C)
    add_library(lib STATIC a.c)
    add_library(dyn SHARED a.c)
    add_library(objects OBJECT a.c)
    foreach(t lib dyn objects)
      target_link_libraries(\${t} PRIVATE m PUBLIC dl PRIVATE rt)
      target_link_libraries(\${t} INTERFACE z)
      ${lines("TARGET ${t}", "LINK_LIBRARIES INTERFACE_LINK_LIBRARIES HEADER_SETS CXX_MODULE_SETS")}
    endforeach()
    set_property(TARGET lib PROPERTY INTERFACE_LINK_LIBRARIES c)
    ${lines("TARGET lib", "INTERFACE_LINK_LIBRARIES")}
    target_sources(lib PUBLIC FILE_SET HEADERS FILES a.h PRIVATE FILE_SET own TYPE HEADERS FILES b.h)
    set_property(FILE_SET own TARGET lib PROPERTY MY_NOTE one)
    ${lines("TARGET lib", "HEADER_SETS INTERFACE_HEADER_SETS HEADER_SET HEADER_DIRS HEADER_SET_own HEADER_DIRS_own")}
    ${lines("FILE_SET own TARGET lib", "TYPE SCOPE BASE_DIRS SOURCES INTERFACE_SOURCES MY_NOTE OTHER")}
    set_source_files_properties(made.c PROPERTIES GENERATED TRUE COMPILE_DEFINITIONS A)
    set_property(SOURCE made.c APPEND PROPERTY COMPILE_DEFINITIONS B)
    ${lines("SOURCE made.c", "GENERATED COMPILE_DEFINITIONS COMPILE_OPTIONS")}
    ${lines("SOURCE a.c", "GENERATED LANGUAGE LOCATION")}
    ${lines("DIRECTORY", "INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS")}
    add_definitions(-DA /DB=2 "-DC -DD" -Wall "-DE=1 -DF" -DG)
    remove_definitions(/DG)
    target_compile_definitions(lib PRIVATE -DH I)
    include_directories(one)
    ${lines("DIRECTORY", "COMPILE_DEFINITIONS INCLUDE_DIRECTORIES")}
    ${lines("TARGET lib", "COMPILE_DEFINITIONS")}
    get_directory_property(flags DEFINITIONS)
    say(flags)
    set_property(DIRECTORY PROPERTY INCLUDE_DIRECTORIES)
    set_property(TARGET dyn PROPERTY INCLUDE_DIRECTORIES)
    set_target_properties(objects PROPERTIES INCLUDE_DIRECTORIES "")
    add_library(late a.c)
    ${["DIRECTORY", "TARGET dyn", "TARGET objects", "TARGET late"].map((subject) => lines(subject, "INCLUDE_DIRECTORIES")).join("\n")}
    target_include_directories(objects PRIVATE two)
    ${lines("TARGET objects", "INCLUDE_DIRECTORIES")}
    define_property(TARGET PROPERTY MY_KEY BRIEF_DOCS "one " two FULL_DOCS all)
    define_property(TARGET PROPERTY MY_KEY BRIEF_DOCS again)
    ${["BRIEF_DOCS", "FULL_DOCS", "DEFINED"].map((question) => `show(TARGET lib PROPERTY MY_KEY ${question})\nshow(TARGET PROPERTY NO_KEY ${question})`).join("\n")}`;
  expectSameProject([code], { "a.c": "", "a.h": "", "b.h": "" });
});

test("GNUInstallDirs", () => {
  // The folder for libraries differs between distributions.
  const names = "BIN SYSCONF LOCALSTATE RUNSTATE DATA DOC".split(" ");
  const show = `say(${names.map((name) => `CMAKE_INSTALL_${name}DIR CMAKE_INSTALL_FULL_${name}DIR`).join(" ")})`;
  expectSameProject(
    ["/usr", "/", "/opt/tool", "/usr/local"].flatMap((prefix) =>
      ["3.16", "4.4"].map((version) =>
        under(version, `set(CMAKE_INSTALL_PREFIX ${prefix})\ninclude(GNUInstallDirs)\n${show}`),
      ),
    ),
  );
});

test("the lists of FeatureSummary", () => {
  expectSameProject([
    `${SHOW}include(FeatureSummary)
    set(yes ON)
    add_feature_info(one yes "the first")
    add_feature_info(two "yes;no" "the second")
    add_feature_info(three "NOT no AND yes" "the third")
    add_feature_info(four OFF "the fourth")
    show(GLOBAL PROPERTY ENABLED_FEATURES)
    show(GLOBAL PROPERTY DISABLED_FEATURES)`,
  ]);
});

test("versions in find_package_handle_standard_args", () => {
  const requests = ["", "1.2", "1.3", "1.2 EXACT", "1.2.0 EXACT", "1...1.2.3", "1...<1.2.3", "2...3"];
  const module = `include(FindPackageHandleStandardArgs)
    set(Widget_DIR_FOUND here)
    find_package_handle_standard_args(Widget REQUIRED_VARS Widget_DIR_FOUND VERSION_VAR found HANDLE_VERSION_RANGE)
    find_package_check_version(1.2.3 fits HANDLE_VERSION_RANGE)`;
  const calls = requests.map((request) => `find_package(Widget ${request} QUIET)\nsay(Widget_FOUND fits)`).join("\n");
  expectSameProject(
    ["set(found 1.2.3)", 'set(found "")', ""].map(
      (found) => `set(CMAKE_MODULE_PATH \${CMAKE_SOURCE_DIR})\n${found}\n${calls}`,
    ),
    { "FindWidget.cmake": module },
  );
});
