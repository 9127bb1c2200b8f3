// Inputs that invite a blow-up. The run ends in seconds and in bounded memory, with an answer or with a named limit.
import { forever } from "./runaway.js";
import { BIN, CMAKE, inputsOfKind, SRC, times } from "./tree.js";

export const { inputs, input } = inputsOfKind("costly");

const ENDLESS = forever("set(x ${i})");
const runs = (name, ...words) => `add_custom_target(${name} ALL COMMAND ${CMAKE} ${words.join(" ")} VERBATIM)`;

input("flipped-loop", 20, "SCALE options, each of which starts a loop that never ends", (tree, n) =>
  tree.projectInC(
    times(n, (i) => [`option(O${i} "" OFF)`, `if(O${i})`, `add_library(l${i} main.c)`, ENDLESS, "endif()"]),
  ),
);
input("swept-loops", 30, "SCALE modules that nothing includes, each with a loop that never ends", (tree, n) => {
  times(n, (i) => tree.write(`m${i}.cmake`, i % 2 ? ENDLESS : forever("add_custom_target(t${i} COMMAND a > b)")));
  tree.project();
});
input("script-loops", 100, "SCALE calls of a script that never ends", (tree, n) => {
  tree.write("loop.cmake", ENDLESS);
  tree.project(times(n, (i) => runs(`t${i}`, `-DN=${i} -P ${SRC}/loop.cmake`)));
});
input("script-recursion", null, "a script starts itself twice, with new arguments", (tree) => {
  const again = (digit) =>
    `execute_process(COMMAND ${CMAKE} -DN=\${N}${digit} -P \${CMAKE_CURRENT_LIST_DIR}/again.cmake)`;
  tree.write("again.cmake", times(2, again));
  tree.project(again(0), runs("t", `-P ${SRC}/again.cmake`));
});
input("shell-nesting", 5000, "a command behind SCALE wrappers", (tree, n) =>
  tree.project(runs("t", `-E env ${CMAKE} `.repeat(n), `-E chdir . sh -c "${"(".repeat(n)}a${")".repeat(n)}"`)),
);
input("property-doubling", 200, "SCALE users of a property that names the next twice, 60 deep", (tree, n) => {
  const value = (i) => `$<GENEX_EVAL:$<TARGET_PROPERTY:holder,P${i}>>`;
  tree.project(
    "add_custom_target(holder)",
    times(60, (i) => `set_property(TARGET holder PROPERTY P${i} "${value(i + 1).repeat(2)}")`),
    times(n, (i) => runs(`t${i}`, `-E echo ${i}${value(0)}`)),
  );
});
input("property-cycle", 200, "SCALE libraries whose include folders name each other's", (tree, n) => {
  const folders = (i) => `$<TARGET_PROPERTY:l${i % n},INTERFACE_INCLUDE_DIRECTORIES>`;
  tree.projectInC(
    times(n, (i) => [
      `add_library(l${i} main.c)`,
      `target_include_directories(l${i} PUBLIC ${folders(i + 1)} ${folders(i + 2)})`,
    ]),
    `add_custom_command(OUTPUT a.h COMMAND ${CMAKE} -E touch a.h "${folders(0)}" VERBATIM)`,
    "add_custom_target(header DEPENDS a.h)",
  );
});
input("header-cycle", 3000, "SCALE headers that include each other, and a generated one", (tree, n) => {
  times(n, (i) =>
    tree.write(
      `h${i}.h`,
      times(3, (k) => `#include "h${(i * k + 1) % n}.h"`),
      '#include "made.h"',
    ),
  );
  tree.projectInC(
    `add_custom_command(OUTPUT made.h COMMAND ${CMAKE} -E touch made.h VERBATIM)`,
    "add_custom_target(made DEPENDS made.h)",
    `include_directories(${BIN})`,
    times(100, (i) => `add_executable(app${i} main.c)`),
  );
  tree.write("main.c", '#include "h0.h"');
});
input("glob-detours", 40, "a pattern that goes down and up again SCALE times", (tree, n) => {
  times(5, (i) => tree.write(`d${i}/${"a".repeat(200)}`));
  tree.project(`file(GLOB stars */${"*a".repeat(n)}b)`, `file(GLOB all ${"*/../".repeat(n)}*)`);
});
input("long-and", 30000, "one condition over SCALE variables that nothing sets", (tree, n) =>
  tree.projectInC(`if(${times(n, (i) => `V${i}`).join(" AND ")})`, "add_library(l main.c)", "endif()"),
);
input("long-elseif", 30000, "SCALE arms, each on a variable of its own", (tree, n) =>
  tree.projectInC(
    "if(V)",
    times(n, (i) => [`elseif(V${i})`, `add_library(l${i} main.c)`]),
    "endif()",
  ),
);
input("early-returns", 20000, "SCALE returns, each of which guards all that follows", (tree, n) =>
  tree.projectInC(times(n, (i) => [`if(V${i})`, "return()", "endif()", `add_library(l${i} main.c)`])),
);
input("long-command", 50000, "one rule with SCALE words, outputs and dependencies", (tree, n) => {
  const files = (prefix) => times(n, (i) => `${prefix}${i}.c`).join(" ");
  tree.project(
    `add_custom_command(OUTPUT ${files("o")} COMMAND tool ${files("i")} DEPENDS ${files("i")} VERBATIM)`,
    "add_custom_target(all_of_them ALL DEPENDS o0.c)",
  );
});
input("long-word", 1000000, "words of SCALE equal characters, where a pattern might backtrack", (tree, n) =>
  tree.projectInC(
    [..." /.a-$<@"].map((char, i) => [
      `string(REPEAT "${char}" ${n} word)`,
      `add_custom_command(OUTPUT "o\${word}x" COMMAND "\${word}x" "\${word}x" DEPENDS "\${word}x")`,
      `add_library(l${i} "\${word}x" "o\${word}x")`,
      `target_link_libraries(l${i} "\${word}x")`,
      'string(CONFIGURE "${word}" configured)',
      'get_filename_component(name "${word}x" NAME_WE)',
    ]),
  ),
);
input("many-findings", 10000, "SCALE targets with two mistakes each", (tree, n) =>
  tree.project(times(n, (i) => `add_custom_target(t${i} COMMAND a > b DEPENDS m${i})`)),
);
input("one-output", 5000, "SCALE rules with one output, and as many targets that need it", (tree, n) =>
  tree.project(
    times(n, (i) => [
      `add_custom_command(OUTPUT same COMMAND ${CMAKE} -E touch same other VERBATIM)`,
      `add_custom_target(t${i} ALL DEPENDS same other)`,
    ]),
  ),
);
input(
  "toolchain-loops",
  30,
  "SCALE toolchain files that the project offers, each with a loop that never ends",
  (tree, n) => {
    times(n, (i) =>
      tree.write(
        `cmake/board${i}.toolchain.cmake`,
        "set(CMAKE_SYSTEM_NAME Generic)",
        `set(CMAKE_C_COMPILER cc${i})`,
        ENDLESS,
      ),
    );
    tree.projectInC("add_executable(app main.c)");
  },
);
input("preset-loops", 2000, "SCALE presets in a chain, each of which starts a loop that never ends", (tree, n) => {
  const preset = (i) => ({ name: `p${i}`, inherits: i === 0 ? [] : [`p${i - 1}`], cacheVariables: { MODE: `m${i}` } });
  tree.write("CMakePresets.json", JSON.stringify({ version: 3, configurePresets: times(n, preset) }));
  tree.projectInC('if(MODE MATCHES "^m[0-9]")', "add_library(l main.c)", ENDLESS, "endif()");
});
input("install-loops", 100, "SCALE options, each with a script that never ends while installing", (tree, n) => {
  tree.write("loop.cmake", ENDLESS);
  tree.project(
    times(n, (i) => [`option(O${i} "" ${i % 2 ? "ON" : "OFF"})`, `if(O${i})`, "install(SCRIPT loop.cmake)", "endif()"]),
  );
});
input(
  "second-configure-loop",
  300,
  "SCALE cache entries that are read early, and then start a loop that never ends",
  (tree, n) =>
    tree.projectInC(
      times(n, (i) => [`if(LATE${i})`, `add_library(l${i} main.c)`, ENDLESS, "endif()"]),
      times(n, (i) => `set(LATE${i} ON CACHE BOOL "")`),
    ),
);
input(
  "import-cycle",
  2000,
  "SCALE rules, each running one of SCALE Python modules that import each other",
  (tree, n) => {
    times(n, (i) => tree.write(`m${i}.py`, `import m${(i + 1) % n}`, "print(1)"));
    tree.project(
      times(
        n,
        (i) => `add_custom_command(OUTPUT o${i} COMMAND python3 ${SRC}/m${i}.py > o${i} DEPENDS m${i}.py VERBATIM)`,
      ),
      `add_custom_target(all_of ALL DEPENDS ${times(n, (i) => `o${i}`).join(" ")})`,
    );
  },
);
input("package-loops", 30, "SCALE packages that are sought, each by a module that never ends", (tree, n) => {
  times(n, (i) => tree.write(`cmake/FindP${i}.cmake`, ENDLESS));
  tree.project(
    `set(CMAKE_MODULE_PATH ${SRC}/cmake)`,
    times(n, (i) => [`option(O${i} "" OFF)`, `if(O${i})`, `find_package(P${i})`, "endif()"]),
  );
});
