import { snippetsFor } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("shell-redirection");

reports([
  ["add_custom_target(t COMMAND gen > a.txt COMMAND gen | sort VERBATIM)", "exit status"],
  ["add_custom_target(t COMMAND gen || true VERBATIM)", "'||'"],
  ["add_custom_target(t COMMAND gen || exit 1 VERBATIM)", "works only because"],
  ["add_custom_target(t COMMAND gen >> log.txt VERBATIM)", "grows"],
  ["add_custom_target(t COMMAND gen > log.txt COMMAND gen >> log.txt VERBATIM)", "works only because"],
  ["add_custom_target(t COMMAND gen 2>/dev/null)", "error stream"],
  ["add_custom_target(t COMMAND gen <in.txt)", "'<'"],
  ["add_custom_target(t COMMAND gen $<ANGLE-R> a.txt VERBATIM)", "'>'"],
  [
    "add_executable(app main.c)\nadd_custom_command(TARGET app POST_BUILD COMMAND gen >> $<TARGET_FILE:app> VERBATIM)",
    "works only because",
  ],
  ["include(ExternalProject)\nExternalProject_Add(dep URL dep.tar.gz PATCH_COMMAND patch -p1 < fix.patch)", "'<'"],
]);

accepts([
  "add_custom_target(t COMMAND gen && gen 2>&1 VERBATIM)",
  'add_custom_target(t COMMAND sh -c "gen > a.txt" VERBATIM)',
  "add_custom_target(t COMMAND gen >a.txt VERBATIM)",
  'add_custom_target(t COMMAND sh -c \\"gen > a.txt\\")',
  "add_custom_target(t COMMAND gen <name> >=2)",
  "add_custom_target(t COMMAND gen $<$<CONFIG:Debug>:--level 3>)",
  "execute_process(COMMAND gen > a.txt)",
]);
