// Correct projects. They get no error or warning and meet no limit, and the cost grows as the scale does.
import { BIN, copyRule, inputsOfKind, ref, SRC, times } from "./tree.js";

export const { inputs, input } = inputsOfKind("valid");

function writeModule(tree, i) {
  const m = `m${i}`;
  const trace = `STRESS_M${i}_TRACE`;
  const earlier = i === 0 ? [] : [...new Set([2, 3, 5].map((step) => `m${Math.floor((i - 1) / step)}`))];
  const includes = [m, `${m}_config`].map((file) => `#include "${file}.h"`);
  tree.write(
    `${m}/CMakeLists.txt`,
    `option(${trace} "Trace calls into ${m}" OFF)`,
    copyRule(`${SRC}/config.h.in`, `${BIN}/${m}_config.h`),
    `stress_add_module(${m}`,
    `  CONFIG_HEADER "${BIN}/${m}_config.h"`,
    earlier.length > 0 ? `  LINKS ${earlier.map((other) => `stress::${other}`).join(" ")}` : [],
    "  SOURCES id.c sum.c trace.c)",
    `if(${trace})`,
    `  target_compile_definitions(${m} PRIVATE TRACE)`,
    "endif()",
  );
  tree.write(`${m}/config.h.in`, `#define MODULE_ID ${i}`);
  tree.write(
    `${m}/include/${m}.h`,
    "#pragma once",
    ["id", "sum", "trace"].map((part) => `int ${m}_${part}(void);`),
  );
  tree.write(`${m}/id.c`, includes, `int ${m}_id(void) { return MODULE_ID; }`);
  tree.write(
    `${m}/sum.c`,
    includes,
    earlier.map((other) => `#include "${other}.h"`),
    `int ${m}_sum(void) { return ${["MODULE_ID", ...earlier.map((other) => `${other}_id()`)].join(" + ")}; }`,
  );
  tree.write(`${m}/trace.c`, includes, "#ifdef TRACE", `int ${m}_trace(void) { return MODULE_ID; }`, "#endif");
}

input(
  "wide",
  500,
  "SCALE directories, each with an option, a generated header and a wrapped library: the everyday benchmark",
  (tree, n) => {
    tree.write(
      "cmake/StressModule.cmake",
      "include_guard(GLOBAL)",
      "function(stress_add_module name)",
      '  cmake_parse_arguments(PARSE_ARGV 1 arg "" "CONFIG_HEADER" "LINKS;SOURCES")',
      "  if(DEFINED arg_UNPARSED_ARGUMENTS)",
      '    message(FATAL_ERROR "Unknown arguments: ${arg_UNPARSED_ARGUMENTS}")',
      "  endif()",
      '  add_library(${name} STATIC ${arg_SOURCES} "${arg_CONFIG_HEADER}")',
      "  add_library(stress::${name} ALIAS ${name})",
      `  target_include_directories(\${name} PUBLIC "${SRC}/include" PRIVATE "${BIN}")`,
      "  target_link_libraries(${name} PRIVATE ${arg_LINKS})",
      "endfunction()",
    );
    times(n, (i) => writeModule(tree, i));
    tree.projectInC(
      "include(cmake/StressModule.cmake)",
      times(n, (i) => `add_subdirectory(m${i})`),
      "add_executable(app main.c)",
      `target_link_libraries(app PRIVATE stress::m${n - 1})`,
    );
    tree.write("main.c", `#include "m${n - 1}.h"`, `int main(void) { return m${n - 1}_sum() < 0; }`);
  },
);
input(
  "branches",
  2000,
  "SCALE independent unknown if/else blocks append to one list: flip many in one run, never enumerate their combinations",
  (tree, n) =>
    tree.projectInC(
      'set(flags "")',
      times(n, (i) => [
        i % 2 ? `if(DEFINED ENV{FEATURE_${i}})` : [`option(FEATURE_${i} "Feature ${i}" OFF)`, `if(FEATURE_${i})`],
        `  list(APPEND flags WITH_${i})`,
        "else()",
        `  list(APPEND flags WITHOUT_${i})`,
        "endif()",
      ]),
      "add_executable(app main.c)",
      "foreach(flag IN LISTS flags)",
      "  target_compile_definitions(app PRIVATE ${flag})",
      "endforeach()",
    ),
);
input("append", 20000, "one loop appends SCALE items: do not copy or split the list again on each turn", (tree, n) =>
  tree.project(
    'set(items "")',
    `foreach(i RANGE 1 ${n})`,
    '  list(APPEND items "item_${i}")',
    "endforeach()",
    "list(LENGTH items count)",
    'message(STATUS "${count} items")',
  ),
);
input(
  "command-chain",
  2500,
  "SCALE custom commands, each fed by the last: walk the graph once, without recursion",
  (tree, n) => {
    tree.write("start.txt", "start");
    const step = (i) => (i === 0 ? `${SRC}/start.txt` : `${BIN}/step${i}.txt`);
    tree.project(
      times(n, (i) => copyRule(step(i), step(i + 1))),
      `add_custom_target(chain ALL DEPENDS "${step(n)}")`,
    );
  },
);
input(
  "link-layers",
  50,
  "SCALE layers of 10 libraries, each linking the whole layer below: visit targets, not paths",
  (tree, n) => {
    const layer = (depth) => times(10, (i) => `lib${depth}_${i}`);
    tree.write("lib.c", "int NAME(void) { return 0; }");
    tree.projectInC(
      times(n, (depth) =>
        layer(depth).map((lib) => [
          `add_library(${lib} STATIC lib.c)`,
          `target_compile_definitions(${lib} PRIVATE NAME=${lib})`,
          depth > 0 ? `target_link_libraries(${lib} PUBLIC ${layer(depth - 1).join(" ")})` : [],
        ]),
      ),
      "add_executable(app main.c)",
      `target_link_libraries(app PRIVATE ${layer(n - 1).join(" ")})`,
    );
  },
);
input(
  "elseif",
  5000,
  "one if() of SCALE unknown arms: arms are a list, not nesting, and the budget ends the search for more",
  (tree, n) =>
    tree.projectInC(
      'set(BOARD "board0" CACHE STRING "The board to build for")',
      times(n, (i) => [`${i === 0 ? "if" : "elseif"}(BOARD STREQUAL "board${i}")`, `  set(board_id ${i})`]),
      "else()",
      '  message(FATAL_ERROR "Unknown board: ${BOARD}")',
      "endif()",
      "add_executable(app main.c)",
      'target_compile_definitions(app PRIVATE "BOARD_ID=${board_id}")',
    ),
);
input(
  "globals",
  1000,
  "10 x SCALE variables seen from SCALE directories: do not copy them per scope, call or branch",
  (tree, n) => {
    times(n, (i) =>
      tree.write(
        `d${i}/CMakeLists.txt`,
        `if(DEFINED ENV{SHOW_${i}})`,
        `  show(${times(10, (k) => `"${ref(`global_${10 * i + k}`)}"`).join(" ")})`,
        "endif()",
      ),
    );
    tree.project(
      times(10 * n, (i) => `set(global_${i} value_${i})`),
      "function(show)",
      '  message(STATUS "${ARGN}")',
      "endfunction()",
      times(n, (i) => `add_subdirectory(d${i})`),
    );
  },
);

/** Libraries that each include one header, and wait for the target that makes all the generated ones. */
function writeIncluders(tree, generated, included) {
  tree.write("empty.h.in", "");
  for (const [i, name] of included.entries()) tree.write(`s${i}.c`, `#include "${name}"`, `int s${i};`);
  tree.projectInC(
    generated.map((name) => copyRule(`${SRC}/empty.h.in`, `${BIN}/${name}`)),
    `add_custom_target(headers DEPENDS ${generated.map((name) => `"${BIN}/${name}"`).join(" ")})`,
    `include_directories("${BIN}")`,
    included.map((_, i) => [`add_library(s${i} STATIC s${i}.c)`, `add_dependencies(s${i} headers)`]),
  );
}

input("umbrella-header", 300, "SCALE libraries include one header, which includes SCALE generated ones", (tree, n) => {
  const generated = times(n, (i) => `g${i}.h`);
  tree.write(
    "all.h",
    generated.map((name) => `#include "${name}"`),
  );
  writeIncluders(
    tree,
    generated,
    times(n, () => "all.h"),
  );
});

input(
  "include-chain",
  400,
  "SCALE libraries enter a chain of SCALE headers that ends in a generated one",
  (tree, n) => {
    times(n, (i) => tree.write(`h${i}.h`, `#include "${i === 0 ? "g" : `h${i - 1}`}.h"`));
    writeIncluders(
      tree,
      ["g.h"],
      times(n, (i) => `h${i}.h`),
    );
  },
);

input(
  "public-chain",
  300,
  "SCALE libraries, each with a generated header in a PUBLIC folder, and linking the last",
  (tree, n) => {
    tree.write("empty.h.in", "");
    times(n, (i) => {
      const last = i === 0 ? [] : [i - 1];
      tree.write(
        `m${i}/m${i}.c`,
        [i, ...last].map((k) => `#include "g${k}.h"`),
        `int m${i};`,
      );
      tree.write(
        `m${i}/CMakeLists.txt`,
        copyRule(`${ref("PROJECT_SOURCE_DIR")}/empty.h.in`, `${BIN}/g${i}.h`),
        `add_library(m${i} STATIC m${i}.c "${BIN}/g${i}.h")`,
        `target_include_directories(m${i} PUBLIC "${BIN}")`,
        last.map((k) => `target_link_libraries(m${i} PUBLIC m${k})`),
      );
    });
    tree.projectInC(times(n, (i) => `add_subdirectory(m${i})`));
  },
);
