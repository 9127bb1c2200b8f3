import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { lint } from "../src/index.js";
import { Analyser } from "../src/lsp/analyser.js";
import { folderWith } from "./support/folder.js";
import { HEADER } from "./support/project.js";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

/** It is padded, so that keeping any piece of each text would show. */
const textFor = (turn) => `${HEADER}# ${"padding ".repeat(12_000)}
string(REGEX MATCH "^a_long_pattern_number_${turn}(b|c)+" found_in_turn_${turn} abc)
find_program(TOOL_OF_TURN_${turn} tool)
add_library(library_of_turn_${turn} "$<$<CONFIG:Debug>:source_of_turn_${turn}.c>" gone_in_turn_${turn}.c)
`;

/** In megabytes, after the first turns have warmed the code up. */
async function growthOver(turns, work) {
  const heapAfter = async (from, to) => {
    for (let turn = from; turn < to; turn++) await work(turn);
    collect();
    return process.memoryUsage().heapUsed / 2 ** 20;
  };
  const before = await heapAfter(0, 50);
  return (await heapAfter(50, 50 + turns)) - before;
}

test("300 calls of lint() do not grow the heap", async () => {
  const cwd = folderWith({});
  const growth = await growthOver(300, async (turn) => {
    writeFileSync(join(cwd, "CMakeLists.txt"), textFor(turn));
    expect((await lint({ cwd })).summary.errors).toBe(1);
  });
  expect(growth).toBeLessThan(8);
});

test("1,000 edits do not grow the server's heap", async () => {
  const cwd = folderWith({ "CMakeLists.txt": "" });
  const [file, analyser] = [join(cwd, "CMakeLists.txt"), new Analyser()];
  const growth = await growthOver(1000, async (turn) => {
    const job = { generation: 0, path: cwd, options: { cwd }, buffers: new Map([[file, textFor(turn)]]) };
    const reply = await analyser.run({ ...job, previewOf: turn % 3 === 0 ? undefined : file }, () => false);
    expect(reply.result.summary.errors).toBe(1);
  });
  expect(growth).toBeLessThan(8);
});
