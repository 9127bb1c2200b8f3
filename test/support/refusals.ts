import type { Files } from "./memory.js";

const START = `project(example C)
add_library(face INTERFACE)
add_library(lib STATIC main.c)
add_library(dyn SHARED main.c)
add_executable(app main.c)
add_library(objects OBJECT main.c)
add_library(outer SHARED IMPORTED)
add_library(ns::lib ALIAS lib)
add_custom_target(job)
set(items b a c)
`;

/** A project with one target of each kind, that goes on with `code`. */
export function projectAround(code: string): Files {
  const top = `cmake_minimum_required(VERSION 4.4)\n${START}${code}\n`;
  return { "CMakeLists.txt": top, "main.c": "", "in.txt": "", "push.cmake": "cmake_policy(PUSH)" };
}

const echo = (expression: string) => `add_custom_target(t COMMAND echo "${expression}" VERBATIM)`;
const unused = (expression: string) => `"$<$<BOOL:${expression}>:>"`;
const download = (options: string) =>
  `file(DOWNLOAD file://\${CMAKE_SOURCE_DIR}/in.txt \${CMAKE_BINARY_DIR}/got ${options})`;
const loop = (head: string) => `foreach(${head})\nendforeach()`;
const fetching = (code: string) =>
  `include(FetchContent)\nFetchContent_Declare(dep SOURCE_DIR \${CMAKE_BINARY_DIR}/dep DOWNLOAD_COMMAND "")\n${code}`;
const parsing = (kind: string, head: string) => `${kind}(f)\ncmake_parse_arguments(${head})\nend${kind}()\nf(a)`;
const answering = (kind: string, body: string) => `${kind}(f)\n${body}\nend${kind}()\n`;

/** Each row is code that CMake refuses, and the nearest that it accepts. `npm run test:cmake` proves both. */
export const ARGUMENT_ROWS: readonly (readonly [refused: string, accepted: string])[] = [
  ["configure_file(in.txt out COPYONLY NEWLINE_STYLE LF)", "configure_file(in.txt out NEWLINE_STYLE LF)"],
  ["configure_file(in.txt out NEWLINE_STYLE MAC)", "configure_file(in.txt out LF)"],
  ["configure_file(in.txt out FILE_PERMISSIONS 644)", "configure_file(in.txt out FILE_PERMISSIONS OWNER_READ @ONLY)"],
  ["file(CONFIGURE OUTPUT out NEWLINE_STYLE LF)", 'file(CONFIGURE OUTPUT out CONTENT "" NEWLINE_STYLE LF)'],
  ["file(CONFIGURE OUTPUT $<CONFIG> CONTENT x)", "file(CONFIGURE CONTENT $<CONFIG> OUTPUT out)"],
  ["file(GENERATE CONTENT x OUTPUT out)", "file(GENERATE OUTPUT out CONTENT x CONDITION 1)"],
  ['file(GENERATE OUTPUT out CONTENT x TARGET "")', 'file(GENERATE OUTPUT out CONTENT "" TARGET app)'],
  [
    "file(GENERATE OUTPUT out CONTENT x USE_SOURCE_PERMISSIONS)",
    "file(GENERATE OUTPUT out INPUT in.txt USE_SOURCE_PERMISSIONS)",
  ],
  ["file(GLOB found *.c CONFIGURE_DEPENDS)", "file(GLOB found LIST_DIRECTORIES false)"],
  ["file(GLOB found LIST_DIRECTORIES *.c *.h)", "file(GLOB found FOLLOW_SYMLINKS)"],
  ["file(GLOB_RECURSE found RELATIVE *.c)", "file(GLOB_RECURSE found RELATIVE ${CMAKE_SOURCE_DIR} *.x)"],
  ["file(LOCK ${CMAKE_BINARY_DIR}/lock GUARD SCOPE)", "file(LOCK ${CMAKE_BINARY_DIR}/lock GUARD FILE TIMEOUT 1)"],
  ["file(REAL_PATH main.c out BASE_DIR /)", "file(REAL_PATH main.c out BASE_DIRECTORY /)"],
  [
    "file(COPY_FILE main.c ${CMAKE_BINARY_DIR}/a FORCE)",
    "file(COPY_FILE ${CMAKE_SOURCE_DIR}/main.c ${CMAKE_BINARY_DIR}/a ONLY_IF_DIFFERENT)",
  ],
  [
    "file(CHMOD ${CMAKE_SOURCE_DIR}/in.txt PERMISSIONS 755)",
    "file(CHMOD ${CMAKE_SOURCE_DIR}/in.txt PERMISSIONS OWNER_READ OWNER_WRITE)",
  ],
  ["file(TIMESTAMP main.c out %Y GMT)", "file(TIMESTAMP main.c out UTC)"],
  ["string(TIMESTAMP out %Y GMT)", "string(TIMESTAMP out %Y UTC)"],
  [
    "string(UUID out NAMESPACE 00000000-0000-0000-0000-000000000000 TYPE MD5 NAME)",
    "string(UUID out NAMESPACE 00000000-0000-0000-0000-000000000000 NAME TYPE TYPE MD5)",
  ],
  ["list(SORT items CASE SENSITIVE CASE SENSITIVE)", "list(SORT items CASE SENSITIVE ORDER DESCENDING)"],
  ["list(TRANSFORM items STRIP AT first)", "list(TRANSFORM items STRIP AT 0 -1 OUTPUT_VARIABLE out)"],
  ["list(TRANSFORM items STRIP FOR 0)", "list(TRANSFORM items STRIP OUTPUT_VARIABLE out FOR 0 1)"],
  ["list(TRANSFORM items STRIP OUTPUT_VARIABLE)", "list(TRANSFORM items APPEND OUTPUT_VARIABLE)"],
  ["list(SUBLIST items one 1 out)", "cmake_policy(SET CMP0121 OLD)\nlist(SUBLIST items one 1 out)"],
  [
    `${answering("function", "")}list(FILTER items INCLUDE PREDICATE f)`,
    `${answering("function", "set(${ARGV1} 1 PARENT_SCOPE)")}list(FILTER items INCLUDE PREDICATE f)`,
  ],
  [
    `${answering("function", "set(${ARGV2} 1 PARENT_SCOPE)")}list(SORT items COMPARATOR f)`,
    `${answering("function", "set(${ARGV2} 0 PARENT_SCOPE)")}list(SORT items COMPARATOR f)`,
  ],
  ['math(EXPR out "(-9223372036854775807 - 1) / -1")', 'math(EXPR out "-9223372036854775807 / -1")'],
  [
    "separate_arguments(out UNIX_COMMAND SEPARATE_ARGS cc)",
    "separate_arguments(out UNIX_COMMAND PROGRAM SEPARATE_ARGS cc)",
  ],
  ["set(CACHE{level} TYPE NUMBER VALUE 1)", "set(CACHE{level} HELP a b FORCE VALUE TYPE)"],
  ["set(CACHE{level} 1)", "set(CACHE{level} VALUE)"],
  [loop("i RANGE 1 0 1"), loop("i RANGE 1 0")],
  [loop("key value IN LISTS items"), loop("key value IN ZIP_LISTS items items")],
  [loop("key value IN ZIP_LISTS items"), loop("pair IN ZIP_LISTS items items")],
  ["block(SCOPE_FOR POLICIES PROPAGATE x)\nendblock()", "block(PROPAGATE x)\nendblock()"],
  ["while()\nendwhile()", "while(${none})\nendwhile()"],
  ["while(a b)\nendwhile()", "cmake_policy(SET CMP0130 OLD)\nwhile(a b)\nendwhile()"],
  ["cmake_policy(VERSION 3.20)\nif(a PATH_EQUAL b)\nendif()", "if(a PATH_EQUAL b)\nendif()"],
  ["cmake_policy(VERSION 3.20...3.12)", "cmake_policy(VERSION 3.12...3.20)"],
  ["cmake_policy(PUSH)", "cmake_policy(PUSH)\ncmake_policy(POP)"],
  ["include(push.cmake NO_POLICY_SCOPE)", "include(FindCUDA OPTIONAL)"],
  [
    "macro(m)\ncmake_policy(POP)\nendmacro()\ncmake_policy(PUSH)\nm()\ncmake_policy(POP)",
    "macro(m)\nreturn()\nendmacro()\ncmake_policy(PUSH)\ncmake_policy(POP)\nm()",
  ],
  ["cmake_language(DEFER set x)", "cmake_language(DEFER DIRECTORY . ID_VAR id CALL set x)"],
  ["cmake_language(DEFER GET_CALL late)", "cmake_language(DEFER CANCEL_CALL)"],
  ["cmake_language(DEFER CALL return)", "cmake_language(DEFER CALL set ID)"],
  ["cmake_language(EXIT 0)", "cmake_language(DEFER GET_CALL_IDS ids)"],
  ['cmake_language(EVAL CODE "set(x")', 'cmake_language(EVAL CODE "set(x" ")")'],
  ["cmake_path(APPEND items a OUTPUT_VARIABLE)", "cmake_path(REPLACE_EXTENSION items LAST_ONLY c OUTPUT_VARIABLE out)"],
  ["cmake_path(ABSOLUTE_PATH items BASE_DIR /)", "cmake_path(ABSOLUTE_PATH items BASE_DIRECTORY / NORMALIZE)"],
  [download("EXPECTED_HASH d41d8cd9"), download("EXPECTED_HASH MD5=d41d8cd98f00b204e9800998ecf8427e")],
  [download("TIMEOUT"), download("STATUS STATUS NETRC IGNORED")],
  ["get_directory_property(out DIRECTORY sub DEFINITION x)", "get_directory_property(out DIRECTORY . DEFINITION x)"],
  ["set_property(DIRECTORY sub PROPERTY MINE 1)", "set_property(DIRECTORY APPEND PROPERTY MINE 1)"],
  ["get_directory_property(out DEFINITION)", "get_property(out DIRECTORY PROPERTY MINE)"],
  ["option(A a)\nset_property(CACHE A PROPERTY STRING a)", "option(A a)\nset_property(CACHE A PROPERTY STRINGS a)"],
  ["cmake_language(CALL endif)", "cmake_language(CALL set x)"],
  ["cmake_language(DEFER ID Late CALL set x)", "cmake_language(DEFER ID late CALL set x)"],
  [parsing("function", 'PARSE_ARGV 0 A "" "" "" ${ARGN}'), parsing("function", 'PARSE_ARGV 0 A "" "" ""')],
  [parsing("macro", 'PARSE_ARGV 0 A "" "" ""'), parsing("macro", 'A "" "" "" ${ARGN}')],
  ["project(p VERSION 1 VERSION 2 LANGUAGES C)", "project(VERSION VERSION 2 LANGUAGES C)"],
  ["project(p VERSION 1 COMPAT_VERSION 2 LANGUAGES C)", "project(p VERSION 2 COMPAT_VERSION 1 LANGUAGES C)"],
  ["execute_process(COMMAND true TIMEOUT long)", "execute_process(COMMAND true TIMEOUT 1.5)"],
  [
    "execute_process(COMMAND true ENVIRONMENT_MODIFICATION A=1)",
    "execute_process(COMMAND true ENVIRONMENT_MODIFICATION A=set:1)",
  ],
  ["get_property(out TARGET PROPERTY TYPE)", "get_property(out TARGET PROPERTY TYPE DEFINED)"],
  ["get_property(out GLOBAL PROPERTY MINE other)", "get_property(out GLOBAL PROPERTY MINE SET)"],
  ["set_property(GLOBAL app PROPERTY MINE 1)", "set_property(GLOBAL APPEND PROPERTY MINE 1)"],
  ["set_property(DIRECTORY . .. PROPERTY MINE 1)", "set_property(DIRECTORY . . PROPERTY MINE 1)"],
  [
    "set_source_files_properties(main.c DIRECTORY PROPERTIES MINE 1)",
    "set_source_files_properties(main.c DIRECTORY . PROPERTIES MINE 1)",
  ],
  [
    "define_property(TARGET PROPERTY MY_KEY INITIALIZE_FROM_VARIABLE OTHER)",
    "define_property(TARGET PROPERTY MY_KEY INITIALIZE_FROM_VARIABLE USUAL_MY_KEY)",
  ],
  ["set_target_properties(app PROPERTIES NAME tool)", "set_target_properties(app PROPERTIES OUTPUT_NAME tool)"],
  [
    "set_property(TARGET outer PROPERTY LOCATION /lib/a.so)",
    "cmake_policy(VERSION 3.20)\nadd_library(old SHARED IMPORTED)\nset_property(TARGET old PROPERTY LOCATION /lib/a.so)",
  ],
  ["set_property(TARGET outer PROPERTY EXPORT_NAME x)", "set_property(TARGET outer PROPERTY IMPORTED_GLOBAL ON)"],
  [
    "set_property(TARGET face PROPERTY IMPORTED_LIBNAME m)",
    "add_library(m INTERFACE IMPORTED)\nset_property(TARGET m PROPERTY IMPORTED_LIBNAME m)",
  ],
  ["set_property(TARGET app PROPERTY INCLUDE_DIRECTORIES include)", "target_include_directories(app PRIVATE include)"],
  [
    "target_include_directories(lib PUBLIC $<BUILD_INTERFACE:include>)",
    "target_include_directories(lib PUBLIC $<INSTALL_INTERFACE:include>)",
  ],
  [
    "set_property(TARGET face PROPERTY INTERFACE_INCLUDE_DIRECTORIES .)\ntarget_link_libraries(app face)",
    "set_property(TARGET face PROPERTY INTERFACE_INCLUDE_DIRECTORIES .)",
  ],
  [
    "set_property(SOURCE main.c PROPERTY INCLUDE_DIRECTORIES include)",
    "set_property(SOURCE other.c PROPERTY INCLUDE_DIRECTORIES include)",
  ],
  ["set_property(TARGET app PROPERTY LINK_DIRECTORIES lib)", "target_link_directories(app PRIVATE lib)"],
  [
    "target_link_libraries(app outer)",
    "set_property(TARGET outer PROPERTY IMPORTED_LOCATION /lib/a.so)\ntarget_link_libraries(app outer)",
  ],
  ["target_link_libraries(lib PRIVATE lib)", "target_link_libraries(lib INTERFACE lib)"],
  ["target_link_libraries(lib PRIVATE ns::lib)", "target_link_libraries(app PRIVATE ns::lib)"],
  ["target_link_options(app PRIVATE LINKER:-z,SHELL:defs)", 'target_link_options(app PRIVATE "LINKER:SHELL:-z defs")'],
  ["target_compile_features(app PRIVATE c_lambdas)", "target_compile_features(app PRIVATE c_restrict c_std_11)"],
  [
    "add_library(all_of_it SHARED)\ntarget_link_libraries(all_of_it lib)",
    "add_library(all_of_it SHARED)\ntarget_link_libraries(all_of_it objects)",
  ],
  ["add_library(part STATIC SYMBOLIC main.c)", "add_library(part INTERFACE SYMBOLIC)"],
  ['add_custom_target(t COMMAND "\\"tool\\"")', 'add_custom_target(t COMMAND tool "\\"word\\"")'],
  [
    "add_custom_command(OUTPUT out SOURCE in.txt COMMAND true)",
    "cmake_policy(VERSION 3.20)\nadd_custom_command(OUTPUT out SOURCE in.txt COMMAND true)",
  ],
  ["include(FindPythonInterp)", "cmake_policy(VERSION 3.20)\ninclude(CMakeFindFrameworks)"],
  [fetching("FetchContent_MakeAvailable(deps)"), fetching("FetchContent_MakeAvailable(DEP)")],
  [fetching("FetchContent_Populate(dep)"), fetching("cmake_policy(SET CMP0169 OLD)\nFetchContent_Populate(dep)")],
  [
    "include(ExternalProject)\nExternalProject_Add(dep)",
    'include(ExternalProject)\nExternalProject_Add(dep DOWNLOAD_COMMAND "")',
  ],
];

/** The same for generator expressions. */
export const EXPRESSION_ROWS: readonly (readonly [refused: string, accepted: string])[] = [
  [
    `target_sources(app PRIVATE ${unused("$<COMPILE_LANGUAGE:C>")})`,
    `target_link_options(app PRIVATE ${unused("$<COMPILE_LANGUAGE:C>")})`,
  ],
  [`target_link_libraries(app $<$<COMPILE_LANGUAGE:C>:m>)`, `target_link_libraries(app $<$<LINK_LANGUAGE:C>:m>)`],
  [
    "target_compile_options(app PRIVATE $<$<LINK_LANGUAGE:C>:-g>)",
    "target_compile_options(app PRIVATE $<$<COMPILE_LANGUAGE:CXX>:$<NOT:2>>)",
  ],
  ["target_link_libraries(app $<HOST_LINK:m>)", "target_link_options(app PRIVATE $<HOST_LINK:-s>)"],
  [
    "target_link_options(app PRIVATE $<LINK_LIBRARY:DEFAULT,m>)",
    "target_link_libraries(app $<LINK_LIBRARY:DEFAULT,m>)",
  ],
  [echo("$<C_COMPILER_ID>"), "add_custom_command(TARGET app POST_BUILD COMMAND echo $<C_COMPILER_ID>)"],
  [
    "file(GENERATE OUTPUT out CONTENT $<C_COMPILER_ID>)",
    "file(GENERATE OUTPUT out CONTENT $<C_COMPILER_ID> TARGET app)",
  ],
  [echo("$<LINK_ONLY:m>"), "add_custom_command(OUTPUT unheld COMMAND echo $<LINK_ONLY:m>)"],
  [
    "target_compile_definitions(app PRIVATE AT=$<INSTALL_PREFIX>)",
    "target_compile_definitions(app PUBLIC $<INSTALL_INTERFACE:AT=$<INSTALL_PREFIX>>)",
  ],
  [echo("$<1:$<OUTPUT_CONFIG:a>>"), echo("$<OUTPUT_CONFIG:$<1:a>>")],
  [
    echo("$<TARGET_PROPERTY:COMPILE_OPTIONS>"),
    `target_compile_options(app PRIVATE $<$<COMPILE_LANGUAGE:C>:-g>)\n${echo("$<TARGET_PROPERTY:app,NAME>")}`,
  ],
  [echo("$<TARGET_PROPERTY:app,MY-KEY>"), echo("$<TARGET_PROPERTY:app,MY_KEY>")],
  [
    echo("$<TARGET_LINKER_FILE:app>"),
    `set_property(TARGET app PROPERTY ENABLE_EXPORTS ON)\n${echo("$<TARGET_LINKER_FILE:app>")}`,
  ],
  [echo("$<TARGET_SONAME_FILE:lib>"), echo("$<TARGET_SONAME_FILE:dyn>")],
  [echo("$<TARGET_BUNDLE_DIR:app>"), echo("$<$<PLATFORM_ID:Darwin>:$<TARGET_BUNDLE_DIR:app>>")],
  [echo("$<TARGET_RUNTIME_DLLS:lib>"), echo("$<TARGET_RUNTIME_DLLS:app>")],
  [echo("$<TARGET_OBJECTS:face>"), echo("$<TARGET_OBJECTS:lib>")],
  [echo("$<TARGET_LINKER_LIBRARY_FILE:app>"), echo("$<TARGET_LINKER_LIBRARY_FILE:lib>")],
  [echo("$<FILTER:a,KEEP,a>"), echo("$<FILTER:a,INCLUDE,a>")],
  [echo("$<SHELL_PATH:out/a>"), echo("$<SHELL_PATH:$<TARGET_FILE:app>>")],
  [echo("$<LIST:LENGTH,a,b>"), echo("$<LIST:APPEND,,b,c>")],
  [echo("$<PATH:GET_FILENAME,a,b>"), echo("$<PATH:NORMAL_PATH,a>$<PATH:GET_STEM,LAST_ONLY,a>")],
  ["file(GENERATE OUTPUT out CONTENT x CONDITION $<1:ON>)", "file(GENERATE OUTPUT out CONTENT x CONDITION $<BOOL:ON>)"],
];
