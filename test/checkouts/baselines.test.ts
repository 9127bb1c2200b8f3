import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli, folderWith, redirecting, reported } from "../support/folder.js";
import { staleRule, textIn, writeFiles } from "../support/git.js";
import { analysisOf } from "../support/project.js";
import { objectingTo } from "../support/toy-rules.js";

const BASELINE = "cmake-lint-baseline.json";

async function recorded(files) {
  const folder = folderWith({ "in.txt": "", "main.c": "", ...files });
  expect(await reported(folder)).not.toEqual([]);
  await cli(folder, "--write-baseline");
  return folder;
}

const SECOND = "${CMAKE_CURRENT_BINARY_DIR}/table.h";

test.each([
  [
    "a keyword",
    "execute_process(COMMAND git log > log.txt)",
    "COMMAND",
    "WORKING_DIRECTORY ${CMAKE_SOURCE_DIR} COMMAND",
  ],
  [
    "an output",
    staleRule("table").replace("VERBATIM", `COMMAND touch ${SECOND} VERBATIM`),
    "OUTPUT",
    `OUTPUT ${SECOND}`,
  ],
  ["quotes", "add_library(code main.c gone.c)", "gone.c", '"gone.c"'],
  ["the loss of quotes", 'add_library(code main.c "gone.c")', '"gone.c"', "gone.c"],
])("an entry outlives %s", async (_, code, old, now) => {
  const folder = await recorded({ "CMakeLists.txt": code });
  writeFiles(folder, { "CMakeLists.txt": code.replace(old, () => now) });
  expect(await reported(folder)).toEqual([]);
});

test("the same mistake in another target is new, though it names the old one", async () => {
  const folder = await recorded({ "CMakeLists.txt": redirecting("old") });
  const other = redirecting("new").replace("VERBATIM", "DEPENDS old VERBATIM");
  writeFiles(folder, { "CMakeLists.txt": `add_custom_target(old)\n${other}` });
  expect(await reported(folder)).toEqual(["CMakeLists.txt shell-redirection"]);
});

describe("a run that cannot judge an entry", () => {
  const files = {
    "CMakeLists.txt": 'option(TOOL "" ON)\nif(WIN32)\nif(TOOL)\nadd_subdirectory(tool)\nendif()\nendif()',
    "tool/CMakeLists.txt": "add_executable(tool tool.c gone.c)",
    "tool/tool.c": "",
    "linux.toml": 'platforms = ["linux"]',
    "CMakePresets.json": JSON.stringify({ version: 6, configurePresets: [{ name: "mac", generator: "Xcode" }] }),
  };

  test.each(["-DTOOL=OFF", "--preset mac", "--config linux.toml", "--exclude tool", "--ignore missing-source"])(
    "keeps it: %s",
    async (flags) => {
      const folder = await recorded(files);
      const before = textIn(folder, BASELINE);
      expect((await cli(folder, ...flags.split(" "))).stdout).not.toContain("no longer needed");
      await cli(folder, ...flags.split(" "), "--write-baseline");
      expect(textIn(folder, BASELINE)).toBe(before);
    },
  );

  test("still sees that the word at fault, or its file, is gone", async () => {
    const folder = await recorded(files);
    writeFiles(folder, { "tool/CMakeLists.txt": "add_executable(tool tool.c)" });
    expect((await cli(folder, "-DTOOL=OFF")).stdout).toContain("1 baseline entry is no longer needed");
    rmSync(join(folder, "tool"), { recursive: true });
    expect((await cli(folder, "-DTOOL=OFF")).stdout).toContain("1 baseline entry is no longer needed");
  });
});

describe("when a rule changes", () => {
  const plain = objectingTo("oops");
  const reporting = (extra: object) => ({
    ...plain,
    check: (model) => [...plain.check(model)].map((report) => ({ ...report, ...extra })),
  });
  const merging = reporting({ group: { key: "one", label: "here too" } });
  const code = (...names: string[]) => names.map((name) => `add_compile_options(${name} oops)\n`).join("");
  const entriesOf = (rule, text: string) => analysisOf(text, { rules: [rule] }).nextBaseline;

  test.each([
    ["is merged", merging],
    ["gets a lower level", reporting({ harm: { effect: "none" } })],
    ["becomes doubtful", reporting({ premises: [{ kind: "guess", code: "meant", reason: "it may be meant" }] })],
  ])("a finding that %s stays hidden, and keeps its entry", (_, rule) => {
    const baseline = entriesOf(plain, code("-a", "-b"));
    const { findings, doubtful, hidden, nextBaseline } = analysisOf(code("-a", "-b"), { rules: [rule], baseline });
    expect([findings, doubtful, hidden.staleBaselineEntries, nextBaseline.length]).toEqual([[], [], 0, 2]);
  });

  test("an old entry at one place of a merged finding hides them all", () => {
    expect(analysisOf(code("-a", "-b"), { rules: [merging], baseline: entriesOf(plain, code("-b")) }).findings).toEqual(
      [],
    );
  });

  test("a new place of a merged finding is new", () => {
    const baseline = entriesOf(merging, code("-a", "-b"));
    const { findings } = analysisOf(code("-a", "-b", "-c"), { rules: [merging], baseline });
    expect(findings.map(({ span }) => span.file.text.slice(span.start - 3, span.end))).toEqual(["-c oops"]);
  });
});
