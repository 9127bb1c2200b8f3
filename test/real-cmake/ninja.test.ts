import { execFileSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compareGraph } from "../../scripts/compare-graph/compare.js";
import { graphOf } from "../../src/graph/index.js";
import { folderWith } from "../support/folder.js";
import { CASES, inScratch } from "./cases.js";
import { CMAKE } from "./compare.js";

/** Ninja refuses the manifest of some projects that configure, such as one with two rules for a file. */
const CONFIGURE = '"$CMAKE" -S "$SRC" -B "$BUILD" -G Ninja && ninja -C "$BUILD" -t rules';

/** For each question, the fewest answers of each kind on which the sides must have agreed. */
const LEAST = { writers: 200, order: 300, reruns: 1500, reconfigures: 500, goals: 50 };
const LEAST_PROJECTS = 600;
const MOST_EXCUSED_SHARE = 0.2;

const UNKNOWABLE: Record<string, string[]> = {
  // A program's output names the toolchain file.
  "notfound-value-used/options-from-computed-toolchain-file": ["only Ninja: CMake reruns on families/host/tools.cmake"],
};

type Result = Awaited<ReturnType<typeof compareGraph>>;

const differencesIn = (result: Result): string[] => Object.values(result).flatMap(({ differences }) => differences);
const sumOf = (numbers: number[]): number => numbers.reduce((sum, each) => sum + each, 0);

describe("the graph of each corpus project is Ninja's", () => {
  const results: Result[] = [];

  for (const each of CASES) {
    for (const side of (["bad", "good"] as const).filter((name) => existsSync(join(each.folder, name))))
      test.concurrent(`${each.title}/${side}`, ({ skip }) =>
        inScratch(each, side, async ({ run, build }) => {
          if (!(await run(CONFIGURE)).passed) return skip();
          let result = await compareGraph(build);
          // The model starts from the cache, so it is that of the next configure, which may differ from the first.
          if (differencesIn(result).length > 0 && (await run(CONFIGURE)).passed) result = await compareGraph(build);
          results.push(result);
          expect(differencesIn(result)).toEqual(UNKNOWABLE[each.title] ?? []);
        }));
  }

  test.each(Object.entries(LEAST))("enough was compared: %s", (question, least) => {
    const tallies = results.map((result) => result[question]);
    const [yes, no] = ["yes", "no"].map((answer) => sumOf(tallies.map((tally) => tally[answer])));
    const excused = sumOf(tallies.flatMap((tally) => Object.values(tally.excused)));
    expect(results.length).toBeGreaterThan(LEAST_PROJECTS);
    expect(Math.min(yes, no)).toBeGreaterThan(least);
    expect(excused).toBeLessThan((yes + no) * MOST_EXCUSED_SHARE);
  });
});

test("a graph that is wrong in either direction fails each question", async () => {
  const source = realpathSync(
    folderWith({
      "CMakeLists.txt": `cmake_minimum_required(VERSION 3.20)
project(tiny C)
add_executable(tool tool.c)
add_custom_command(OUTPUT table.c COMMAND tool table.c DEPENDS tool)
add_custom_command(OUTPUT spare.c COMMAND \${CMAKE_COMMAND} -E touch spare.c)
add_library(table EXCLUDE_FROM_ALL table.c)
`,
      "tool.c": "",
    }),
  );
  const build = join(source, "build");
  execFileSync(CMAKE, ["-S", source, "-B", build, "-G", "Ninja"], { stdio: "pipe" });
  expect(differencesIn(await compareGraph(build))).toEqual([]);

  const sidesWith = async (question: string, answers: object) => {
    const result = await compareGraph(build, (model) => Object.assign(Object.create(graphOf(model)), answers));
    return [...new Set(result[question].differences.map((difference) => difference.split(":")[0]))];
  };
  for (const [question, onlyNinja, onlyGraph] of [
    ["writers", { writers: () => [] }, { goalOf: () => "default" }],
    ["order", { runsBefore: () => "no" }, { runsBefore: () => "yes" }],
    ["reruns", { rerunsOn: () => "no" }, { rerunsOn: () => "yes" }],
    ["reconfigures", { rerunsOn: () => "no" }, { rerunsOn: () => "yes" }],
    ["goals", { goalOf: () => "none" }, { goalOf: () => "default" }],
  ] as const) {
    expect(await sidesWith(question, onlyNinja), question).toEqual(["only Ninja"]);
    expect(await sidesWith(question, onlyGraph), question).toEqual(["only the graph"]);
  }
});
