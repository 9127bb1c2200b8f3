import { expect, test } from "vitest";
import { hole } from "../../src/core/holes.js";
import { LimitExceeded } from "../../src/core/limits.js";
import { compileRegex, matchWithHoles, Regex } from "../../src/interpreter/regex/index.js";

function regex(pattern: string) {
  const compiled = compileRegex(pattern);
  if (!(compiled instanceof Regex)) throw new Error(compiled.problem);
  return compiled;
}

test.each([
  ["\\d+", "1dd", ["dd"]],
  ["a{2}", "aa a{2}", ["a{2}"]],
  ["a.b$", "a\nb", ["a\nb"]],
  ["[\\]", "a\\", ["\\"]],
  ["[]a-c-e]+", "]df", ["]d"]],
  ["((a)|b)+", "ab", ["ab", "b", "a"]],
  ["(x)?y", "y", ["y", undefined]],
])("%s finds in %j what CMake finds", (pattern, text, groups) => {
  expect(regex(pattern).match(text)?.groups).toEqual(groups);
});

test.each(["a+?", "c++", "(?:a)", "[]", "(a*)*", "(a", "a)", "[b-a]", "a\\", "(".repeat(100_000)])(
  "a faulty pattern is refused (%#)",
  (pattern) => {
    expect(compileRegex(pattern)).toHaveProperty("problem");
  },
);

test("backtracking stays within the limit on steps", () => {
  expect(regex("^(a+)+$").match(`${"a".repeat(5000)}!`)).toBeUndefined();
  expect(regex("(.*)a(.*)a(.*)b").match("a".repeat(100_000))).toBeUndefined();
  expect(regex("(a|b)*c").match(`${"ab".repeat(200_000)}c`)?.end).toBe(400_001);
});

test("all matches of one text share that limit", () => {
  expect(() => regex("a.*b|a").matchAll("a".repeat(20_000), false)).toThrow(LimitExceeded);
});

test("the known part of a text decides where it can", () => {
  const path = `${hole("folder", { kind: "text", label: "folder" })}/a.h`;
  expect(matchWithHoles(regex("/([a-z]+)\\.h$"), path)).toHaveProperty("groups", ["/a.h", "a"]);
  expect(matchWithHoles(regex("\\.(c|cpp)$"), path)).toBeUndefined();
  expect(matchWithHoles(regex("test"), path)).toBe("unknown");
  expect(matchWithHoles(regex("[^a-z./]"), path)).toBe("unknown");
});
