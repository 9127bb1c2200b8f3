import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { report } from "./reporters/samples.js";
import { CORPUS, foldersIn, readSide } from "./support/corpus.js";
import { cli, folderWith, redirecting } from "./support/folder.js";
import { analysisOf } from "./support/project.js";

const times = (count: number, line: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => `${line(at)}\n`).join("");

/** Correct code with so many notes of `relative-output`. */
function withNotes(count: number): string {
  return times(
    count,
    (at) => `add_custom_command(OUTPUT f${at}.txt COMMAND \${CMAKE_COMMAND} -E touch f${at}.txt VERBATIM)
add_custom_target(t${at} ALL DEPENDS f${at}.txt)`,
  );
}

const notesIn = (text: string): number => text.match(/: note: .*\[relative-output\]$/gm)?.length ?? 0;

describe("notes", () => {
  test("a few are shown", async () => {
    const { stdout } = await cli(folderWith({ "CMakeLists.txt": withNotes(6) }));
    expect([notesIn(stdout), stdout.includes("--notes")]).toEqual([6, false]);
  });

  test("more are counted, and the summary says how to see them", async () => {
    const { stdout } = await cli(folderWith({ "CMakeLists.txt": withNotes(7) + redirecting("r") }));
    expect(notesIn(stdout)).toBe(0);
    expect(stdout).toMatch(/: warning: .*^7 notes: .*^1 warning, 7 notes in .*Add --notes to see them/ms);
  });

  test.each([
    [["--notes"], ""],
    [["--all"], ""],
    [["--select", "relative-output"], ""],
    [["--fail-on", "note"], ""],
    [[], 'select = ["relative-output"]'],
    [[], 'fail-on = "note"'],
  ])("all are shown with %j %s", async (flags, settings) => {
    const folder = folderWith({ "CMakeLists.txt": withNotes(7), "cmake-lint.toml": settings });
    expect(notesIn((await cli(folder, ...flags)).stdout)).toBe(7);
  });

  test.each(["json", "sarif", "github", "gitlab"])("%s keeps them all", async (format) => {
    const { stdout } = await cli(folderWith({ "CMakeLists.txt": withNotes(7) }), "--format", format);
    expect(new Set(stdout.match(/The OUTPUT 'f\d/g)).size).toBe(7);
  });

  test.each([
    "output-in-other-directory",
    "relative-output",
    "output-path-mismatch",
    "shell-redirection",
    "shell-syntax-without-shell",
    "missing-generated",
    "glob-generated-sources",
    "genex-unsupported-property",
  ])("a default run shows each example of %s in full", (rule) => {
    const examples = foldersIn(join(CORPUS, rule)).map((name) => join(CORPUS, rule, name, "bad"));
    expect.hasAssertions();
    for (const folder of examples.filter((each) => existsSync(each))) {
      const text = report("text", analysisOf(readSide(folder).files, { bare: true }));
      expect(text, folder).toMatch(new RegExp(`^\\S+:\\d+:\\d+: .*\\[${rule}\\]\\n +\\d+ \\| `, "m"));
    }
  });
});

describe("what was not checked", () => {
  const files = {
    "CMakeLists.txt": `find_package(Frob REQUIRED)
find_package(Frob REQUIRED)
add_custom_target(t ALL COMMAND frobnicate VERBATIM)
add_subdirectory(third_party/lib)
function(never_called)
  message(hello)
endfunction()`,
    "third_party/lib/CMakeLists.txt": "project(lib)",
    "third_party/lib/LICENSE": "MIT",
  };
  const SENTENCE =
    "Not checked, or only in part: 1 of 9 commands (not reached), 1 package (not read), 1 program (effects unknown), 1 excluded or third-party file.";

  test.each(["text", "github", "sarif"])("is told in %s", async (format) => {
    expect((await cli(folderWith(files), "--format", format)).stdout).toContain(SENTENCE);
  });

  test("is told beside a Code Quality report", async () => {
    const { stdout, stderr } = await cli(folderWith(files), "--format", "gitlab");
    expect([JSON.parse(stdout), stderr]).toEqual([[], expect.stringContaining(SENTENCE)]);
  });

  test("is named by --stats", async () => {
    const { stderr } = await cli(folderWith(files), "--stats");
    expect(stderr).toMatch(/- Frob$.*- frobnicate$.*- third_party\/lib\/CMakeLists.txt$/ms);
  });

  test("is at least the build itself", () => {
    expect(report("text", analysisOf(""))).toContain("Not checked: the build itself.");
  });

  test("leaves out a script that a step runs, but not one that nothing runs", () => {
    const { commands, search } = analysisOf({
      "CMakeLists.txt": "add_custom_target(t ALL COMMAND ${CMAKE_COMMAND} -P ${CMAKE_SOURCE_DIR}/run.cmake VERBATIM)",
      "run.cmake": "include(${CMAKE_CURRENT_LIST_DIR}/part.cmake)\nif(FALSE)\nmessage(FATAL_ERROR no)\nendif()",
      "part.cmake": "message(hello)",
      "idle.cmake": "message(hello)",
    }).statistics;
    expect([commands, search.unreached.length]).toEqual([{ reached: 3, total: 4 }, 1]);
  });

  const loop = (last: number, body: string): string => `foreach(i RANGE ${last})\n${body}\nendforeach()\n`;
  const globs = (last: number): string =>
    `${loop(last, "file(GLOB found *.c ${i}/*.c)\nlist(APPEND all ${found})")}add_library(a a.c \${all})`;

  test.each([
    [loop(8, "list(APPEND flags $<$<CONFIG:Debug>:-D${i}>)"), []],
    [loop(20, "set(flags${i} $<$<CONFIG:Debug>:-g>)"), []],
    [loop(9, "list(APPEND flags $<$<CONFIG:Debug>:-D${i}>)"), [expect.stringContaining("generator expressions")]],
    [globs(10), []],
    [globs(1010), [expect.stringContaining("this glob")]],
  ])("a cap that drops data leaves a gap (%#)", (code, labels) => {
    const { gaps } = analysisOf({ "CMakeLists.txt": code, "a.c": "" }).statistics;
    expect(gaps.map(({ label }) => label)).toEqual(labels);
  });
});
