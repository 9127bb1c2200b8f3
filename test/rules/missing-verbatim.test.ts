import { describe } from "vitest";
import { snippetsFor } from "../support/snippets.js";

const { reports, accepts } = snippetsFor("missing-verbatim");

reports([
  ['add_custom_target(t COMMAND gen --prefix "" a)', "empty argument"],
  ['add_custom_target(t COMMAND gen "-DITEMS=a;b")', "';'"],
  ['add_custom_target(t COMMAND echo "don\'t")', "apostrophe"],
  ['add_custom_target(t COMMAND echo "a -> b")', "'>'"],
  ['add_custom_target(t COMMAND echo "#pragma once")', "comment"],
  ["add_custom_target(t COMMAND echo done (really))", "parenthesis"],
  ['add_custom_target(t COMMAND grep -E "a|b" main.c)', "'|'"],
  ["add_custom_target(t COMMAND chrpath -r $ORIGIN app)", "'$'"],
  ['add_custom_target(t COMMAND gen "x?a=1&b=2")', "'&'"],
  ['add_custom_target(t COMMAND sh -c "gen && gen")', "'&'"],
]);

accepts([
  'add_custom_target(t COMMAND echo -n "")',
  "add_custom_target(t COMMAND gen && (cd sub && gen))",
  "add_custom_target(t COMMAND gen || (echo failed && false))",
  "add_custom_target(t COMMAND rm *.o)",
  'add_custom_target(t COMMAND gen "\'size(a)\'" \\"a (b)\\")',
  'add_custom_target(t COMMAND echo $$HOME `date` "$$(pwd)")',
  "add_custom_target(t COMMAND gen >a.txt 2>&1)",
  'add_custom_target(t COMMAND find . -exec rm {} "\\\\;")',
  'add_custom_target(t COMMAND gen "-DITEMS=a\\;b")',
  "add_custom_target(t COMMAND gen $<$<CONFIG:Debug>:-g>)",
  'if(WIN32)\nadd_custom_target(t COMMAND echo "size(a)")\nendif()',
]);

describe("backslashes before letters and digits", () => {
  const cases = snippetsFor("missing-verbatim");
  cases.reports([
    ['add_custom_target(t COMMAND gen "s/a/\\\\1/")', "removes the backslash"],
    ['add_custom_target(t COMMAND ${CMAKE_COMMAND} -E echo "folder\\\\file")', "removes the backslash"],
  ]);
});

describe("an anchored pattern", () => {
  const { reports, accepts } = snippetsFor("missing-verbatim");
  reports([['add_custom_target(t COMMAND grep "^end$" main.c)', "'$' at its end"]]);
  accepts(['add_custom_target(t COMMAND grep "^end$$" main.c)']);
});
