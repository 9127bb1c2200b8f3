import { expect, test } from "vitest";
import { componentsOf, reachedFrom, shortestWay } from "../../src/core/graphs.js";
import { Reachability } from "../../src/core/reachability.js";

const SIZE = 150;
const nodes = Array.from({ length: SIZE }, (_, node) => node);
const successors = (node: number) => [(node * 7 + 3) % 200, (node * node) % 311].filter((next) => next < SIZE);

test("closures agree with a plain walk", () => {
  const closures = new Reachability(successors, (node) => node % 3 !== 0);
  for (const from of nodes) {
    const expected = [...reachedFrom([from], successors)].filter((node) => node % 3 !== 0);
    expect(new Set(closures.marksFrom([from]))).toEqual(new Set(expected));
    expect(new Set(nodes.filter((to) => closures.reaches(from, to)))).toEqual(new Set(expected));
  }
});

test("the lowest nodes reach none of the others", () => {
  const closures = new Reachability((node: number) => (node > 1 ? [node - 2] : []), Number.isInteger);
  expect(closures.lowestOf([90, 41, 40, 77])).toEqual([41, 40]);
});

test("a long ring needs no recursion", () => {
  const next = (node: number) => [(node + 1) % 100_000];
  expect(componentsOf([0], next).map(({ length }) => length)).toEqual([100_000]);
  expect(shortestWay(0, 0, (node) => next(node).map((to) => ({ to })))).toHaveLength(100_000);
});
