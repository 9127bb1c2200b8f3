import { describe } from "vitest";
import { testClaims } from "../support/claims.js";
import { snippetsFor } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("shell-syntax-without-shell", { "gen -v.sh": "" });

reports([
  ["execute_process(COMMAND ls -d | wc)", "'|'"],
  ['execute_process(COMMAND gen "|" sort)', "'|'"],
  ["add_custom_target(t COMMAND gen \\; ${CMAKE_COMMAND} -E touch a VERBATIM)", "';'"],
  ["add_custom_target(t COMMAND ( gen ) VERBATIM)", "'('"],
  ["execute_process(COMMAND ${CMAKE_COMMAND} -E tar cf a.tar *.txt)", "wildcard"],
  ["execute_process(COMMAND grep x *.c)", "wildcard"],
  ['find_program(GEN gen)\nadd_custom_target(t COMMAND "${GEN} input" VERBATIM)', "whole line"],
  ["execute_process(COMMAND uname -m 2>&1)", "'2>&1'"],
  ["execute_process(COMMAND git describe 2>/dev/null)", "execute_process starts no shell"],
  ["execute_process(COMMAND grep x main.c | wc -l)", "'|'"],
  ["execute_process(COMMAND cd sub && make)", "'cd'"],
  ["execute_process(COMMAND LANG=C date)", "name of the program"],
  ['execute_process(COMMAND "uname -m")', "whole line"],
  ["execute_process(COMMAND ${CMAKE_COMMAND} -E env A=1 rm -f *.o)", "wildcard"],
  ["add_executable(app main.c)\nadd_test(NAME t COMMAND app < input.txt)", "CTest"],
  ["add_custom_target(t COMMAND gen 2>> log.txt VERBATIM)", "VERBATIM"],
  ["add_custom_target(t COMMAND gen `pwd` VERBATIM)", "Nothing expands"],
  ["add_custom_target(t COMMAND cp main.c ~/backup VERBATIM)", "Nothing expands"],
  ['set(line gen --all)\nadd_custom_target(t COMMAND "${line}" VERBATIM)', "whole line"],
]);

accepts([
  'set(words "<open" "close>")\nexecute_process(COMMAND gen ${words})',
  "execute_process(COMMAND ${CMAKE_COMMAND} -E tar xf a.tar *.txt)",
  'execute_process(COMMAND grep "a*.c" main.c)',
  'execute_process(COMMAND ${CMAKE_COMMAND} -E echo "`make` is next")',
  'execute_process(COMMAND tr "|" ",")',
  "execute_process(COMMAND cut -d | -f 1)",
  "execute_process(COMMAND expr 1 < 2)",
  'execute_process(COMMAND grep ">" main.c)',
  "execute_process(COMMAND ssh host ls | wc)",
  "execute_process(COMMAND cmd /c dir > list.txt)",
  "execute_process(COMMAND find . -exec rm {} \\;)",
  'execute_process(COMMAND ${CMAKE_COMMAND} -E echo "<b>" ">>> done")',
  "execute_process(COMMAND git tag --list v*)",
  'execute_process(COMMAND "/opt/My Tools/gen")',
  'add_executable(app main.c)\nadd_test(NAME t COMMAND app "<" "a")',
  "add_executable(app main.c)\nadd_test(NAME t COMMAND app 1 < 2)",
  'add_custom_target(t COMMAND m4 "-DNAME=`text\'" VERBATIM)',
  'add_custom_target(t COMMAND "${CMAKE_SOURCE_DIR}/gen -v.sh" VERBATIM)',
  "add_custom_target(t COMMAND gen > a.txt && gen VERBATIM)",
  "add_custom_target(t COMMAND rm *.o)",
  "add_custom_target(t COMMAND chrpath -r $ORIGIN/lib app VERBATIM)",
]);

describe("variables and single quotes", () => {
  const cases = snippetsFor("shell-syntax-without-shell");
  cases.reports([
    [
      "add_custom_target(t COMMAND ${CMAKE_COMMAND} -E env PATH=${CMAKE_CURRENT_BINARY_DIR}:$PATH gen VERBATIM)",
      "Nothing expands the variable",
    ],
    ["execute_process(COMMAND gen $HOME)", "Nothing expands the variable"],
    ["execute_process(COMMAND sh -c 'ls -l')", "Single quotes"],
    ["add_custom_target(t COMMAND tar cf all.tar *.txt VERBATIM)", "wildcard"],
    ['add_test(NAME t COMMAND gen "<" in.txt)', "ordinary argument"],
  ]);
  cases.accepts([
    "add_custom_target(t COMMAND ${CMAKE_COMMAND} -E env PATH=${CMAKE_CURRENT_BINARY_DIR}:$$PATH gen)",
    "add_custom_target(t COMMAND patchelf --set-rpath $ORIGIN app VERBATIM)",
    "execute_process(COMMAND ssh builder 'ls -l')",
  ]);
});

describe("quoted operators", () => {
  testClaims(
    "shell-syntax-without-shell",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: {},
      doubts: { "a quoted operator for an unknown program": 'execute_process(COMMAND report "|" names)' },
      accepts: { "a character for tr": 'execute_process(COMMAND tr "|" x)' },
    },
  );
});

describe("a tilde in a cache entry", () => {
  const remove = (type) =>
    `set(NOTES ~/notes CACHE ${type} "")\nadd_custom_target(t ALL COMMAND @C -E remove \${NOTES}/a VERBATIM)`;
  testClaims(
    "shell-syntax-without-shell",
    {},
    { finds: { "a string": remove("STRING") }, accepts: { "a path": remove("PATH") } },
  );
});
