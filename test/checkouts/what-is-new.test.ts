import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { cli } from "../support/folder.js";
import { repositoryWith, writeFiles } from "../support/git.js";
import { analysisOf } from "../support/project.js";
import { objectingTo } from "../support/toy-rules.js";

const FILES = { "main.c": "", "a.in": "", "b.in": "" };
const COPYING = `function(table name)
  set(out \${CMAKE_CURRENT_BINARY_DIR}/\${name}.c)
  add_custom_command(OUTPUT \${out} COMMAND \${CMAKE_COMMAND} -E cat \${ARGN} COMMAND \${CMAKE_COMMAND} -E touch \${out} VERBATIM)
  add_library(\${name} \${out})
endfunction()
set(HERE \${CMAKE_CURRENT_SOURCE_DIR})
`;
const listing = (names: string) => `set(S main.c ${names})\nadd_executable(app \${S})\n`;
const PROGRAM = "function(program name)\nadd_executable(${name} main.c ${ARGN})\nendfunction()\n";
const LOGGING =
  "function(log name)\nadd_custom_target(${name} ALL COMMAND git log > log.txt VERBATIM)\nendfunction()\n";
const guarded = (value: string) =>
  `${["A", "B", "C"].map((name) => `option(${name} "" ${value})\n`).join("")}if(A AND B AND C)\n${listing("gone.c")}endif()\n`;
const onWindows = (names: string) =>
  `set(S main.c old.c)\nif(WIN32)\nlist(APPEND S ${names})\nendif()\nadd_executable(app \${S})`;

describe.each(["--since", "a baseline"])("%s", (gate) => {
  async function newIn(before: string, after: string) {
    const cwd = repositoryWith({ ...FILES, "CMakeLists.txt": before });
    expect((await lint({ cwd })).findings).not.toEqual([]);
    if (gate !== "--since") await cli(cwd, "--write-baseline");
    writeFiles(cwd, { "CMakeLists.txt": after });
    return (await lint({ cwd, since: gate === "--since" ? "HEAD" : undefined })).findings;
  }

  test.each([
    ["another missing file in place of the old", listing("old.c"), listing("new.c"), "new.c"],
    ["a second missing file in a list", listing("old.c"), listing("old.c new.c"), "new.c"],
    ["one that only another platform lists", onWindows(""), onWindows("new.c"), "new.c"],
    ["a new caller's file", `${PROGRAM}program(a old.c)`, `${PROGRAM}program(a old.c)\nprogram(b new.c)`, "new.c"],
    ["a new caller with the old file", `${PROGRAM}program(a old.c)`, `${PROGRAM}program(b old.c)`, "'b'"],
    [
      "a second missing input",
      `${COPYING}table(t \${HERE}/a.in)`,
      `${COPYING}table(t \${HERE}/a.in \${HERE}/b.in)`,
      "DEPENDS",
    ],
    ["a note that became an error", guarded("OFF"), guarded("ON"), "gone.c"],
  ])("reports %s", async (_, before, after, words) => {
    expect(await newIn(before, after)).toMatchObject([
      { message: expect.stringContaining(words), severity: expect.not.stringMatching("note") },
    ]);
  });

  test.each([
    ["a list that was reordered, or lost a mistake", listing("x.c y.c z.c"), listing("z.c y.c")],
    ["a new call of a function whose own text is wrong", `${LOGGING}log(a)`, `${LOGGING}log(a)\nlog(b)`],
    ["a caller with more arguments", `${PROGRAM}program(a old.c)`, `${PROGRAM}program(a a.in old.c)`],
    ["an error that became a note", guarded("ON"), guarded("OFF")],
    ["a raised version", listing("app-1.2.c"), listing("app-1.3.c")],
  ])("passes %s", async (_, before, after) => {
    expect(await newIn(before, after)).toEqual([]);
  });
});

test("an entry outlives a level that the settings raise", async () => {
  const cwd = repositoryWith({ ...FILES, "CMakeLists.txt": guarded("OFF") });
  await cli(cwd, "--write-baseline");
  writeFiles(cwd, { "cmake-lint.toml": '[rules]\nmissing-source = "error"' });
  expect((await cli(cwd)).status).toBe(0);
  rmSync(join(cwd, "cmake-lint-baseline.json"));
  expect((await cli(cwd)).status).toBe(1);
});

test("an entry outlives a reworded message, even one that the rule lists as its subject", () => {
  const saying = (message: string) => [objectingTo("oops", () => ({ message, about: [message] }))];
  const baseline = analysisOf("add_compile_options(oops)", { rules: saying("Old words.") }).nextBaseline;
  const { findings, hidden } = analysisOf("add_compile_options(oops)", { rules: saying("New words."), baseline });
  expect([findings, hidden.baselined]).toEqual([[], 1]);
});
