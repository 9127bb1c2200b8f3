import { describe, expect, test } from "vitest";
import { propertyOf, targetNamesOf, variableOf } from "../support/inspect.js";
import { configurationOf } from "../support/project.js";

const newest = (code) => `cmake_minimum_required(VERSION 4.0)\nproject(p NONE)\n${code}`;
const resultOf = (code, files = {}) => variableOf(configurationOf({ "CMakeLists.txt": newest(code), ...files }), "r");

describe("scopes", () => {
  test.each([
    ["function(f)\nset(r 2)\nendfunction()\nset(r 1)\nf()", "1"],
    ["function(f)\nset(r 2 PARENT_SCOPE)\nset(r ${r}3 PARENT_SCOPE)\nendfunction()\nset(r 1)\nf()", "13"],
    ["function(f)\nblock()\nset(r 2)\nreturn(PROPAGATE r)\nendblock()\nendfunction()\nf()", "2"],
    ["block(PROPAGATE r)\nset(r 2)\nendblock()", "2"],
    ['set(x c CACHE STRING "")\nset(x n)\nset(r ${x})\nunset(x)\nset(r ${r}${x})', "nc"],
    ["set(r 1)\nforeach(r a b)\nendforeach()", "1"],
    ["set(o 1)\noption(o help OFF)\nset(r ${o})", "1"],
  ])("%j", (code, expected) => expect(resultOf(code)).toBe(expected));
});

describe("functions and macros", () => {
  test.each([
    ["macro(m a)\nset(a other)\nset(r ${a})\nendmacro()\nm(given)", "given"],
    ["set(v 1)\nmacro(m a)\nset(r ${a})\nendmacro()\nm([[${v}]])", "1"],
    [
      "macro(m)\nreturn()\nendmacro()\nfunction(f)\nm()\nset(r late PARENT_SCOPE)\nendfunction()\nset(r early)\nf()",
      "early",
    ],
    [
      "function(f)\nset(r a PARENT_SCOPE)\nendfunction()\nfunction(f)\n_f()\nset(r ${r}b PARENT_SCOPE)\nendfunction()\nf()",
      "ab",
    ],
    [
      'function(f)\ncmake_parse_arguments(PARSE_ARGV 0 p "O" "S" "M")\nset(r "${p_O}|${p_S}|${p_M}|${p_UNPARSED_ARGUMENTS}" PARENT_SCOPE)\nendfunction()\nf(u M "a;b" c S s t)',
      "FALSE|s|a\\;b;c|u;t",
    ],
    ["cmake_language(CALL set r a b)", "a;b"],
    ['cmake_language(EVAL CODE "set(r 1)")', "1"],
    ["cmake_language(DEFER CALL set r ${late})\nset(late 2)", "2"],
  ])("%j", (code, expected) => expect(resultOf(code)).toBe(expected));

  test("a recursion over unknown values ends", () => {
    const walk =
      "function(walk folder)\nget_directory_property(below DIRECTORY ${folder} SUBDIRECTORIES)\nforeach(each ${below})\nwalk(${each})\nendforeach()\nendfunction()";
    expect(resultOf(`${walk}\nwalk(unseen)\nset(r after)`)).toBe("after");
  });

  test("a wrapper reaches the built-in command", () => {
    const code = "macro(add_library)\n_add_library(${ARGV})\nendmacro()\nadd_library(a INTERFACE)";
    expect(targetNamesOf(configurationOf(code))).toEqual(["a"]);
  });
});

describe("conditions", () => {
  test.each([
    ["1 OR 0 AND 0", "no"],
    ["NOT (0 OR 0) AND 0x1", "yes"],
    ["word", "no"],
    ['name STREQUAL "value"', "yes"],
    ['"name" STREQUAL "value"', "no"],
    ["1a EQUAL 1 AND 1.2a VERSION_EQUAL 1.2.0", "yes"],
    ["value IN_LIST name", "yes"],
    ["${empty} MATCHES x", "no"],
    ["DEFINED ENV{UNSET}", "no"],
    ["POLICY CMP0118 AND COMMAND add_test AND NOT TARGET t", "yes"],
  ])("if(%s)", (condition, expected) => {
    expect(resultOf(`set(name value)\nif(${condition})\nset(r yes)\nelse()\nset(r no)\nendif()`)).toBe(expected);
  });
});

test.each([
  ["foreach(i RANGE 0 -1)\nlist(APPEND r ${i})\nendforeach()", "0;-1"],
  ["set(a 1 2)\nset(b x)\nforeach(p q IN ZIP_LISTS a b)\nlist(APPEND r ${p}${q})\nendforeach()", "1x;2"],
  [
    "foreach(i a b c d)\nif(i STREQUAL b)\ncontinue()\nelseif(i STREQUAL d)\nbreak()\nendif()\nlist(APPEND r ${i})\nendforeach()",
    "a;c",
  ],
  ["execute_process(COMMAND x OUTPUT_VARIABLE o)\nwhile(NOT o MATCHES done)\nset(r ${r}+)\nendwhile()", "${r}"],
  [
    "execute_process(COMMAND x OUTPUT_VARIABLE o)\nwhile(TRUE)\nif(o STREQUAL done)\nbreak()\nendif()\nendwhile()\nset(r after)",
    "after",
  ],
])("loop %j", (code, expected) => expect(resultOf(code)).toBe(expected));

describe("directories and properties", () => {
  test("a policy that a file sets stays in it", () => {
    const files = { "old.cmake": "cmake_policy(VERSION 3.10)" };
    expect(resultOf("include(old.cmake)\ncmake_policy(GET CMP0118 r)", files)).toBe("NEW");
    expect(resultOf('include(old.cmake NO_POLICY_SCOPE)\ncmake_policy(GET CMP0118 r)\nset(r "<${r}>")', files)).toBe(
      "<>",
    );
  });

  test("a property is inherited where it is so defined", () => {
    const code =
      "define_property(TARGET PROPERTY P INHERITED)\nset_property(GLOBAL PROPERTY P g)\nadd_library(t INTERFACE)";
    expect(resultOf(`${code}\nget_target_property(r t P)`)).toBe("g");
  });

  test("sources from another directory are anchored there", () => {
    const configuration = configurationOf({
      "CMakeLists.txt": "add_library(t a.c)\nadd_subdirectory(sub)",
      "sub/CMakeLists.txt": "target_sources(t PRIVATE b.c $<$<CONFIG:Debug>:c.c d.c>)",
    });
    expect(propertyOf(configuration, "t", "SOURCES")).toBe("a.c;sub/b.c;$<$<CONFIG:Debug>:c.c;d.c>");
  });

  test("an imported target is local to its directory", () => {
    const files = { "sub/CMakeLists.txt": "add_library(i STATIC IMPORTED)" };
    expect(resultOf("add_subdirectory(sub)\nif(TARGET i)\nset(r seen)\nendif()", files)).toBeUndefined();
  });
});
