import { spawnSync } from "node:child_process";
import { utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compare } from "../../scripts/mutate/compare.js";
import { judge } from "../../scripts/mutate/judge.js";
import { copyTree, withEdit, withScratchFolder } from "../../scripts/survey/edits.js";
import { Linter } from "../../scripts/survey/linter.js";
import { folderWith } from "../support/folder.js";

const LIST = `cmake_minimum_required(VERSION 3.20)
project(tiny C)
set(in \${CMAKE_SOURCE_DIR})
set(out \${CMAKE_BINARY_DIR})
add_executable(tool tool.c)
add_custom_command(OUTPUT table.h VERBATIM COMMAND tool \${in}/table.in table.h DEPENDS
  tool # stale
  table.in # stale
  unread.txt) # harmless
add_custom_target(header ALL DEPENDS
  table.h) # race
add_custom_target(stamp VERBATIM COMMAND \${CMAKE_COMMAND} -E touch stamp.txt BYPRODUCTS
  stamp.txt) # refused
add_custom_command(OUTPUT copy.txt VERBATIM COMMAND \${CMAKE_COMMAND} -E copy stamp.txt copy.txt DEPENDS
  \${out}/stamp.txt) # race
add_custom_target(copy ALL DEPENDS
  copy.txt) # unjudged
add_executable(app app.c)
target_include_directories(app PRIVATE \${out})
add_dependencies(app header) # race
add_dependencies(app tool) # harmless
add_library(part STATIC part.c)
target_link_libraries(app PRIVATE part) # unjudged
if(FALSE)
  add_dependencies(app copy)
endif()
`;
const FILES = {
  "CMakeLists.txt": LIST,
  "tool.c": `#include <stdio.h>
    int main(int count, char **words) {
      FILE *in = fopen(words[1], "r"), *out = fopen(words[2], "w");
      for (int c; (c = fgetc(in)) != EOF;) fputc(c, out);
    }`,
  "table.in": "int table;\n",
  "unread.txt": "",
  "app.c": '#include "table.h"\nint main(void) { return table; }\n',
  "part.c": "int part;\n",
};
const MARKED = LIST.split("\n").flatMap((text, at) => (text.includes("# ") ? `${at + 1} ${text.split("# ")[1]}` : []));

/** Whether real builds go wrong: each user is built first in a clean tree, and the table's inputs are touched. */
function reallyBreaks(project: string, removal) {
  return withScratchFolder((root: string) => {
    const [source, build] = [join(root, "source"), join(root, "build")];
    copyTree(project, source);
    const ninja = (...args: string[]) => spawnSync("ninja", ["-C", build, ...args], { encoding: "utf8" });
    const failsFirst = (goal: string) => ninja("-t", "clean") && ninja(goal).status !== 0;
    const isMissed = (input: string) => {
      ninja();
      utimesSync(join(source, input), new Date(), new Date(Date.now() + 60_000));
      const plan = ninja("-n", "table.h").stdout;
      utimesSync(join(source, input), 1, 1);
      return !plan.includes("Generating table.h");
    };
    return withEdit(source, removal, () => {
      spawnSync(process.env.CMAKE ?? "cmake", ["-S", source, "-B", build, "-G", "Ninja"]);
      return ["CMakeFiles/app.dir/app.c.o", "copy.txt"].some(failsFirst) || ["table.in", "tool.c"].some(isMissed);
    });
  });
}

test("removals get the verdicts of real builds, and the linter is held against them", async () => {
  const folder = folderWith(FILES);
  const removals = await judge(folder);
  expect(removals.map(({ line, verdict }) => `${line} ${verdict}`)).toEqual(MARKED);

  const judged = removals.filter(({ verdict }) => verdict !== "unjudged");
  for (const removal of judged) {
    expect(await reallyBreaks(folder, removal), `line ${removal.line}`).toBe(removal.verdict !== "harmless");
  }

  const results = await compare(new Linter(), { folder, definitions: [], removals: judged });
  expect(results.filter(({ kind }) => kind === "add_dependencies")).toMatchObject([
    { verdict: "race", outcome: "reported", rules: ["generated-header-not-ordered"] },
    { verdict: "harmless", outcome: "silent" },
  ]);
});
