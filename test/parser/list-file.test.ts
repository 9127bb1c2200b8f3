import { describe, expect, test } from "vitest";
import { LimitExceeded } from "../../src/core/limits.js";
import { textOf } from "../../src/core/source.js";
import { CommandParser } from "../../src/parser/grammar.js";
import { parseListFile } from "../../src/parser/list-file.js";
import { parseTemplate } from "../../src/parser/references.js";

const parse = (text) => parseListFile({ path: "/__source__/a.cmake", text });
const wordsOf = (text) => parse(text).commands[0].args.map((argument) => argument.text);

test("the grammar passes Chevrotain's own checks", () => {
  expect(() => new CommandParser(false)).not.toThrow();
});

describe("arguments", () => {
  test.each([
    ['f(-Da="b c" d)', ['-Da="b c"', "d"]],
    ['f(-Da="b(c)")', ["-Da=", "b(c)"]],
    ["f(a$(B)c)", ["a$(B)c"]],
    ["f($(a-b))", ["$", "(", "a-b", ")"]],
    ["f([=[\nx]]y]=] a[[b c]])", ["x]]y", "a[[b", "c]]"]],
    ["f(a#b\nc #[[ x\n ]] d)", ["a", "c", "d"]],
    ['f("a"b (c)d)', ["a", "b", "(", "c", ")", "d"]],
    ['f("a\r\nb")', ["a\nb"]],
    ["f(a\\ b a\fb)", ["a\\ b", "a\fb"]],
    ["\xef\xbb\xbfF \t(x) # caf\xe9", ["x"]],
    ["f(\u0100/a \u9000)", ["\u0100/a", "\u9000"]],
  ])("%j", (text, words) => expect(wordsOf(text)).toEqual(words));

  test("keep their place, delimiters included", () => {
    expect(parse('# \xc3\xa9\r\nf(a "b c" [[d]])').commands[0].args.map(textOf)).toEqual(["a", '"b c"', "[[d]]"]);
  });
});

describe("what CMake cannot parse", () => {
  test.each([
    ["a() b()", "new line"],
    ["#[[c]] a()", "new line"],
    ["a();", "name of a command"],
    ["${x}()", "name of a command"],
    ["a\n()", "'('"],
    ["a(b", "')'"],
    ['a("b)', 'closing "'],
    ["a([=[b]])", "closing ]=]"],
    ["#[[ never", "closing ]]"],
    ["a([[b]]c)", "space"],
    ['a("b"[[c]])', "space"],
    ["a(#[[c]]b)", "space"],
    ["a(b\\\nc)", "an argument"],
    ["a(b\0)", "NUL"],
    ["if(a)\nendforeach()", "endif()"],
    ["else()", "open if()"],
    ["if(a)\nelse()\nelseif(b)\nendif()", "after else()"],
    ["function(f)", "endfunction()"],
    ["\xff\xfea\0(\0)\0", "UTF-16"],
    ["a\0(\0)\0", "UTF-16"],
  ])("%j", (text, expected) => expect(parse(text).problem.message).toContain(expected));

  test("a template is told from broken code", () => {
    expect(parse("set(a 1)\n@PACKAGE_INIT@\n").problem.suggestsTemplate).toBe(true);
    expect(parse("/* header */\n").problem.suggestsTemplate).toBe(true);
    expect(parse("set(a 1)\nset(b\n").problem.suggestsTemplate).toBe(false);
  });

  test("deep nesting meets a limit", () => {
    expect(() => parse(`if(${"(".repeat(5000)}${")".repeat(5000)})\nendif()`)).toThrow(LimitExceeded);
    expect(() => parse("if(1)\n".repeat(5000))).toThrow(LimitExceeded);
    expect(() => parseTemplate("${".repeat(5000))).toThrow(LimitExceeded);
  });
});

describe("references", () => {
  test("nest", () => {
    const inner = { scope: "environment", name: ["b"] };
    expect(parseTemplate("x\\t${a_$ENV{b}}\\;").parts).toEqual([
      "x\t",
      { scope: "variable", name: ["a_", inner] },
      "\\;",
    ]);
  });

  test.each(["\\d", "${x", "${x::y}", "$env{x}"])("%j is refused", (text) => {
    expect(parseTemplate(text).problem).toMatch(/^Expected/);
  });
});
