import { describe } from "vitest";
import { snippetsFor, withMinimum } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("nonportable-command");

reports([
  ["add_custom_target(t COMMAND gen && mkdir -p out VERBATIM)", "'mkdir'"],
  ["execute_process(COMMAND /bin/rm -rf out)", "rm"],
  ["add_custom_target(t COMMAND del /q a.txt VERBATIM)", "only on Windows"],
]);

accepts([
  "add_custom_target(t COMMAND cp *.txt out)",
  "add_custom_target(t COMMAND cp -a in out VERBATIM)",
  'add_custom_target(t COMMAND sh -c "cp a b" VERBATIM)',
  "add_custom_target(t COMMAND gen | cat VERBATIM)",
  withMinimum("3.16", "add_custom_target(t COMMAND cat a.txt VERBATIM)"),
  "add_executable(touch main.c)\nadd_custom_target(t COMMAND touch a VERBATIM)",
  "function(clear)\nadd_custom_target(t COMMAND rm a VERBATIM)\nendfunction()\nif(UNIX)\nclear()\nendif()",
]);

describe("a program that an expression chooses", () => {
  const cases = snippetsFor("nonportable-command");
  cases.accepts(["add_custom_target(t COMMAND $<IF:$<PLATFORM_ID:Windows>,del,rm> old.txt)"]);
});
