import { expect, test } from "vitest";
import { decideCondition } from "../../src/parser/c-conditions.js";
import { scanDirectives } from "../../src/parser/c-directives.js";

const scan = (text: string) => scanDirectives({ status: "read", text });
const namesIn = (text: string) => scan(text).includes.map(({ name }) => name);

test("finds includes outside comments and literals", () => {
  const text = [
    '#include "a.h" // #include "b.h"',
    "/*\n#include <c.h>\n*/",
    'auto s = R"x(\n#include <d.h>\n)x";',
    'auto t = "/*";',
    "// continued \\\n#include <e.h>",
    "  #  include <sub//f.h>",
    "#include MACRO",
  ].join("\n");
  expect(namesIn(text)).toEqual(["a.h", "sub//f.h"]);
});

test("an include guard is no condition", () => {
  const [line] = scan("#ifndef A_H\n#define A_H\n#include <a.h>\n#endif").includes;
  expect(line).toMatchObject({ name: "a.h", within: undefined });
});

test("an arm needs all earlier arms to fail", () => {
  const [line, after] = scan("#if A\n#elif B\n#else\n#include <a.h>\n#endif\n#include <b.h>").includes;
  expect(line?.within).toMatchObject({ expression: "B", holds: false, parent: { expression: "A", holds: false } });
  expect(after?.within).toBeUndefined();
});

test.each([
  ["0", false],
  ["defined(ON) && !defined OFF", true],
  ["ON >= 2 && ON < 3", true],
  ["UNSEEN", undefined],
  ["UNSEEN || ON", true],
  ["UNSEEN && OFF", false],
  ["ON + 1 == 2", undefined],
  ["__has_include(<a.h>)", undefined],
  ["(ON", undefined],
])("decides #if %s", (expression, result) => {
  expect(decideCondition(expression, (name) => (name === "ON" ? "2" : name === "OFF" ? false : undefined))).toBe(
    result,
  );
});
