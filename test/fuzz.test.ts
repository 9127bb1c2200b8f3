import { expect, test } from "vitest";
import { CORPUS } from "./support/corpus.js";
import { Fuzzer } from "./support/fuzz.js";

const fuzzer = new Fuzzer(CORPUS);

test.each(Fuzzer.TARGETS)("mutated %s cause no crash", (target) => {
  const seeds = Array.from({ length: target === "projects" ? 200 : 1000 }, (_, seed) => seed);
  expect(seeds.flatMap((seed) => fuzzer.try(target, seed) ?? [])).toEqual([]);
});
