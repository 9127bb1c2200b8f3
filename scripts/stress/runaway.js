// Loops that never end, and that pile something up or do much work in each turn.
import { BIN, CMAKE, inputsOfKind, times } from "./tree.js";

export const { inputs, input } = inputsOfKind("limit");

export const forever = (...body) => ["foreach(i RANGE 2000000000)", body, "endforeach()"];

const TEXT = 'string(REPEAT "0123456789" 100000 text)';
const LIST = 'string(REPEAT "item;" 200000 items)';

/** By name: what comes before the loop, and its body. */
const LOOPS = {
  targets: [[], "add_library(t${i} main.c)"],
  "linked-targets": [
    "set(last m)",
    "add_library(t${i} main.c)",
    "target_link_libraries(t${i} ${last})",
    "set(last t${i})",
  ],
  rules: [[], `add_custom_command(OUTPUT o\${i} COMMAND ${CMAKE} -E touch o\${i} VERBATIM)`],
  tests: [[], "add_test(NAME t${i} COMMAND app)"],
  files: [[], `file(WRITE ${BIN}/f\${i} text)`],
  "large-files": [TEXT, 'string(TOUPPER "x${i}${text}" copy)', `file(WRITE ${BIN}/f\${i} "\${copy}")`],
  "deep-files": ['string(REPEAT "/d" 2000 deep)', `file(WRITE ${BIN}/\${i}\${deep} text)`],
  "new-code": [[], `file(WRITE ${BIN}/f\${i}.cmake "set(x \${i})")`, `include(${BIN}/f\${i}.cmake)`],
  "evaluated-code": [
    'string(REPEAT "set(x 1)\\n" 5000 code)',
    'cmake_language(EVAL CODE "if(0)\\n${code}endif() # ${i}")',
  ],
  properties: [[], "set_property(GLOBAL PROPERTY p${i} value)"],
  "one-property": [[], "set_property(GLOBAL APPEND PROPERTY p ${i})", "get_property(all GLOBAL PROPERTY p)"],
  definitions: [[], "add_compile_definitions(D${i})", "add_library(t${i} main.c)"],
  variables: [[], "set(v${i} 1)"],
  "large-variables": [TEXT, 'string(TOUPPER "x${i}${text}" v${i})'],
  "cache-entries": [[], 'option(o${i} "" OFF)', "if(o${i})", "set(x 1)", "endif()"],
  functions: [[], "function(f${i})", "endfunction()"],
  holes: [[], "execute_process(COMMAND tool ${i} OUTPUT_VARIABLE out)", 'string(TOUPPER "${out}" upper)'],
  "large-holes": [TEXT, 'string(MD5 sum "$ENV{X}${i}${text}")'],
  packages: [[], "find_package(P${i})", "if(P${i}_FOUND OR unset${i})", "endif()"],
  gaps: ["find_package(Unseen)", "unseen_command(${i})", "if(TARGET t${i})", "endif()"],
  findings: [[], `add_custom_target(t\${i} COMMAND ${CMAKE} -E echo $<NOPE:\${i}> > out.txt DEPENDS missing\${i})`],
  refusals: [[], "add_library()", "list(GET nothing)", "no_such_command()"],
  policies: [[], "cmake_policy(PUSH)", "cmake_policy(SET CMP0077 NEW)"],
  globs: [times(200, (i) => `file(WRITE ${BIN}/d${i}/a.c "")`), `file(GLOB_RECURSE all ${BIN}/*.c)`],
  "list-reads": [LIST, "list(LENGTH items count)"],
  "list-sorts": [LIST, "list(SORT items COMPARE NATURAL)"],
  "list-tests": [LIST, "if(x IN_LIST items)", "endif()"],
  "list-arguments": [[LIST, "macro(m)", "endmacro()"], "m(${items})"],
  "list-sources": [LIST, "add_library(t${i} ${items})"],
  matches: ['string(REPEAT "a" 3000 text)', 'string(REGEX MATCHALL "a.*b|a" all ${text})'],
  patterns: [
    'string(REPEAT "(a|b)" 9 groups)\nstring(REPEAT "[a-z]" 1000 sets)',
    'if(x MATCHES "${groups}${sets}${i}")',
    "endif()",
  ],
  repeats: [[], 'string(REPEAT "ab" 2000000 text)', 'string(HEX "${i}" hex)', "string(RANDOM LENGTH 1000000 text)"],
  "file-reads": [[TEXT, `file(WRITE ${BIN}/text "\${text}")`], `file(STRINGS ${BIN}/text lines)`],
  sums: ['string(REPEAT "1+" 100000 sum)', 'math(EXPR x "${sum}1")'],
  templates: ['string(REPEAT "@i@" 100000 template)', 'string(CONFIGURE "${template}" text)'],
  replacements: [
    TEXT,
    'string(REPLACE 1 2 copy "${text}")',
    'string(TOLOWER "${text}" copy)',
    'string(SHA512 sum "${text}")',
  ],
  "macro-texts": [[TEXT, "macro(m x)", 'set(y "${x}${i}")', "endmacro()"], 'm("${text}${i}")'],
  "parsed-arguments": [LIST, 'cmake_parse_arguments(p "" "" "item" ${items})'],
  modules: [
    [],
    "include(CheckIncludeFile)",
    "check_include_file(h${i}.h H${i})",
    "include(Missing${i})",
    "find_library(L${i} l)",
  ],
  "growing-list": [[], "set(all ${all} ${i})", "list(REMOVE_DUPLICATES all)"],
  paths: [
    'string(REPEAT "a/../" 100000 path)',
    "get_filename_component(x ${path} ABSOLUTE)",
    "cmake_path(NORMAL_PATH path OUTPUT_VARIABLE y)",
  ],
  json: ['string(REPEAT "1," 100000 items)', 'string(JSON count LENGTH "[${items}${i}]")'],
};

for (const [name, [before, ...body]] of Object.entries(LOOPS)) {
  input(`endless-${name}`, null, `a loop that never ends, over ${name.replace("-", " ")}`, (tree) =>
    tree.projectInC(before, forever(body)),
  );
}
input("endless-deferral", null, "a deferred call defers itself twice", (tree) =>
  tree.project(
    "function(again)",
    times(2, () => "cmake_language(DEFER CALL again)"),
    "endfunction()",
    "again()",
  ),
);
input("endless-directories", null, "one folder is added again and again", (tree) => {
  tree.write("sub/CMakeLists.txt", "add_library(t${i} ../main.c)");
  tree.projectInC(forever("add_subdirectory(sub b${i})"));
});
input("endless-projects", 30, "SCALE separate projects, none of which ends", (tree, n) => {
  for (let i = 0; i < n; i++) tree.write(`p${i}/CMakeLists.txt`, `project(p${i} NONE)`, forever("set(x ${i})"));
});
input("many-large-arguments", 2000, "one command with SCALE arguments of a megabyte each", (tree, n) =>
  tree.project(TEXT, `set(all ${'"${text}" '.repeat(n)})`),
);
input("large-substitution", 2000, "a macro that repeats a megabyte SCALE times in one argument", (tree, n) =>
  tree.project(TEXT, "macro(m x)", `set(all "${"${x}".repeat(n)}")`, "endmacro()", "m(${text})"),
);
input("argument-count", 2e9, "a function that claims to have SCALE arguments", (tree, n) =>
  tree.project(
    "function(f)",
    `set(ARGC ${n})`,
    'cmake_parse_arguments(PARSE_ARGV 0 p "" "" "")',
    "endfunction()",
    "f()",
  ),
);
