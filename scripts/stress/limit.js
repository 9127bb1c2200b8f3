// Past any sane limit. The run ends in seconds and in bounded memory, and names the place and the limit.
import { execFileSync } from "node:child_process";
import { appendFileSync, symlinkSync } from "node:fs";
import { CMAKE, inputsOfKind, times } from "./tree.js";

export const { inputs, input } = inputsOfKind("limit");

input("while-true", null, "a loop that never ends", (tree) =>
  tree.project("set(i 0)", "while(TRUE)", '  math(EXPR i "${i} + 1")', "endwhile()"),
);
input("range", 2e9, "foreach(RANGE SCALE): never build the list of turns", (tree, n) =>
  tree.project(`foreach(i RANGE ${n})`, "  set(last ${i})", "endforeach()"),
);
input("nested-loops", 8, "SCALE nested loops of 50 turns: only a budget for the whole run stops it", (tree, n) =>
  tree.project(
    "set(sum 0)",
    times(n, (i) => `foreach(i${i} RANGE 1 50)`),
    'math(EXPR sum "${sum} + 1")',
    times(n, () => "endforeach()"),
  ),
);
input(
  "call-tree",
  40,
  "SCALE functions, each calling the next twice: no loop, no recursion, 2^SCALE calls",
  (tree, n) =>
    tree.project(
      times(n, (i) => [`function(f${i} x)`, `  f${i + 1}(\${x}0)`, `  f${i + 1}(\${x}1)`, "endfunction()"]),
      `function(f${n} x)`,
      "  set_property(GLOBAL PROPERTY last ${x})",
      "endfunction()",
      "f0(x)",
    ),
);
for (const kind of ["function", "macro"]) {
  input(`recurse-${kind}`, null, `a ${kind} calls itself twice, with new arguments each time`, (tree) =>
    tree.project(`${kind}(again x)`, "  again(${x}0)", "  again(${x}1)", `end${kind}()`, "again(x)"),
  );
}
input("recurse-include", null, "two files include each other", (tree) => {
  tree.write("a.cmake", "include(b.cmake)");
  tree.write("b.cmake", "include(a.cmake)");
  tree.project("include(a.cmake)");
});
input("subdirectory-self", null, "add_subdirectory(.) with a new binary directory each time", (tree) =>
  tree.project("add_subdirectory(. again)"),
);
input(
  "symlink-cycle",
  null,
  "two subdirectories link to their parent, one file to itself: in the search for files too",
  (tree) => {
    tree.project(
      "add_subdirectory(left)",
      "add_subdirectory(right)",
      "include(self.cmake)",
      "file(GLOB_RECURSE all FOLLOW_SYMLINKS *.c)",
    );
    for (const link of ["left", "right"]) symlinkSync(".", tree.at(link));
    symlinkSync("self.cmake", tree.at("self.cmake"));
  },
);
input("doubling", 60, "a string and a list doubled SCALE times", (tree, n) =>
  tree.project(
    "set(text x)",
    "set(items x)",
    times(n, () => ['set(text "${text}${text}")', "list(APPEND items ${items})"]),
  ),
);
input("repeat", 2e9, "string(REPEAT) SCALE times: check the size before allocating", (tree, n) =>
  tree.project(`string(REPEAT "0123456789" ${n} text)`, 'string(LENGTH "${text}" length)'),
);
input(
  "regex",
  64,
  "MATCHES that backtracks 2^SCALE times (the right answer, no match, in place of a limit is best)",
  (tree, n) => tree.project(`if("${"a".repeat(n)}!" MATCHES "^(a+)+$")`, '  message(STATUS "matched")', "endif()"),
);
input("deep-parens", 1e5, "parentheses SCALE deep in a condition", (tree, n) =>
  tree.project(`if(${"(".repeat(n)}TRUE${")".repeat(n)})`, "endif()"),
);
input("deep-variables", 1e5, "variable references SCALE deep", (tree, n) =>
  tree.project("set(x x)", `message(STATUS "${"${".repeat(n)}x${"}".repeat(n)}")`),
);
input("deep-genex", 1e5, "generator expressions SCALE deep", (tree, n) =>
  tree.project(`add_custom_target(deep COMMAND "${CMAKE}" -E echo "${"$<".repeat(n)}1${":1>".repeat(n)}" VERBATIM)`),
);
input("deep-if", 1e5, "if() blocks SCALE deep", (tree, n) =>
  tree.project(
    times(n, () => "if(TRUE)"),
    times(n, () => "endif()"),
  ),
);
input("huge-file", 200, "an included file of SCALE MB: refuse it by its size, unread", (tree, n) => {
  tree.project("include(x.cmake)");
  const megabyte = "set(name some_text)\n".repeat(50_000);
  times(n, () => appendFileSync(tree.at("x.cmake"), megabyte));
});
input("fifo", null, "x.cmake is a pipe that nobody writes to: opening it blocks", (tree) => {
  tree.project("include(x.cmake)");
  execFileSync("mkfifo", ["--", tree.at("x.cmake")]);
});
input("dev-zero", null, "x.cmake links to /dev/zero: size 0, yet endless", (tree) => {
  tree.project("include(x.cmake)");
  symlinkSync("/dev/zero", tree.at("x.cmake"));
});
input("dense-file", 1900000, "SCALE commands in a file that is just small enough to be read", (tree, n) =>
  tree.project("a()\n".repeat(n)),
);
input("dense-files", 2000, "SCALE files, each of 10,000 arguments", (tree, n) => {
  times(n, (i) => tree.write(`m${i}.cmake`, `message(${"a ".repeat(10_000)})`));
  tree.project();
});
