import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { checkOptions, graphOptions } from "../src/cli/flags.js";
import { withProgress } from "../src/cli/progress.js";
import { usesColor } from "../src/cli/terminal.js";
import { InputError, lint } from "../src/index.js";
import { cli, fakeTerminal, folderWith, redirecting, reported } from "./support/folder.js";
import { HEADER } from "./support/project.js";

const warned = () => folderWith({ "CMakeLists.txt": redirecting("hello"), "empty/": "" });

describe("exit status", () => {
  test.each([
    [[], 1],
    [["--fail-on", "note"], 1],
    [["--fail-on", "error"], 0],
    [["--fail-on=never"], 0],
    [["--ignore", "syntax-error,shell-redirection"], 0],
    [["--exclude", "*.txt"], 0],
    [["--help"], 0],
    [["graph", "--help"], 0],
  ])("%j gives %i", async (args, status) => expect(await cli(warned(), ...args)).toMatchObject({ status, stderr: "" }));

  test.each([
    [["--fromat", "json"], "--format"],
    [["--format", "xml"], "sarif"],
    [["--output"], "argument missing"],
    [["nowhere"], "cannot read 'nowhere': there is no such file or folder"],
    [["no*where"], "matches 'no*where'"],
    [["a\n::error::b"], "a\\n::error"],
    [["empty"], "no CMakeLists.txt or .cmake file in 'empty'"],
    [["--select", "syntax-eror"], "did you mean 'syntax-error'?"],
    [["--select", ""], "at least one rule"],
    [["--select", "syntax-error", "--ignore", "syntax-error"], "every rule is switched off"],
    [["-D", "NAME"], "NAME=VALUE"],
    [["--config", "gone.toml"], "cannot read 'gone.toml'"],
    [["--baseline", "gone.json"], "cannot read 'gone.json'"],
    [["--preset", "dev"], "no CMakePresets.json"],
    [["--fix", "--diff"], "cannot be used with"],
    [["explain", "nothing"], "there is no rule 'nothing'"],
    [["graph", "--target", "nothing"], "no target 'nothing'"],
    [["graph", "--target", "helo"], "did you mean 'hello'?"],
    [["grpah"], "did you mean 'graph'?"],
    [["help"], "did you mean '--help'?"],
    [["-DA=1", "model"], "must come after 'model'"],
    [["--suppress-decorations", "CMakeLists.txt"], "cmakelang"],
    [["--disabled-codes=C0103"], "cmakelang"],
    [["-c", "x.py"], "cmakelang"],
  ])("%j gives one line and status 2", async (args, words) => {
    const { status, stdout, stderr } = await cli(warned(), ...args);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toMatch(/^cmake-lint: .*\n$/);
    expect(stderr).toContain(words);
  });

  test("a named source file of a project is not taken for CMake code", async () => {
    const folder = folderWith({ "CMakeLists.txt": redirecting("a"), "main.c": "int main(void) {}\n" });
    expect(await cli(folder, "main.c")).toMatchObject({ status: 0, stderr: "" });
  });

  test("a typo in the name of a pinned option is pointed out", async () => {
    const folder = folderWith({ "CMakeLists.txt": `${HEADER}option(WITH_DOCS "" OFF)\n` });
    const stderr = "cmake-lint: no CMake file names 'WITH_DOC'; did you mean 'WITH_DOCS'?\n";
    expect(await cli(folder, "-DWITH_DOC=ON", "-DWITH_DOCS=ON", "-DOTHER=1")).toMatchObject({ status: 0, stderr });
  });

  test.each([[[]], [["--file", "x.c"]]])("graph %j draws the project that has something to draw", async (args) => {
    const rule = "add_custom_command(OUTPUT x.c COMMAND make_x)\nadd_library(x x.c)\n";
    const folder = folderWith({ "a/CMakeLists.txt": HEADER, "b/CMakeLists.txt": HEADER + rule });
    const { status, stdout, stderr } = await cli(folder, "graph", ...args);
    expect([status, stdout, stderr]).toEqual([0, expect.stringContaining("x.c"), expect.stringContaining("(b: the")]);
  });

  test.each([
    [["--preset", "ide"], "", "windows"],
    [[], 'generators = ["xcode"]', "macos"],
    [["-DCMAKE_SYSTEM_NAME=Darwin"], "", "macos"],
  ])("what exists on one platform is tried only there: %j %s", async (args, settings, platform) => {
    const folder = folderWith({
      "CMakeLists.txt": `${HEADER}if(LINUX)\n  add_custom_target(a)\nendif()\n`,
      "CMakePresets.json":
        '{"version": 3, "configurePresets": [{"name": "ide", "generator": "Visual Studio 16 2019"}]}',
      "cmake-lint.toml": settings,
    });
    const { stdout } = await cli(folder, "model", ...args);
    expect(JSON.parse(stdout).configurations).toMatchObject([{ platform, targets: [] }]);
  });

  test("a limit gives status 2, its place, and the findings so far", async () => {
    const folder = folderWith({
      "CMakeLists.txt": `${redirecting("a")}macro(again)\n  again()\nendmacro()\nagain()\n`,
    });
    const { status, stdout, stderr } = await cli(folder);
    expect([status, stdout, stderr]).toEqual([
      2,
      expect.stringContaining("[shell-redirection]"),
      expect.stringMatching(/CMakeLists.txt:5:3: .*200/),
    ]);
    expect((await cli(folder, "model")).status).toBe(2);
    expect((await cli(folder, "--write-baseline")).status).toBe(2);
    expect(readdirSync(folder)).toEqual(["CMakeLists.txt"]);
  });

  test("a named folder's binary top file is no silent pass, even inside a project", async () => {
    const folder = folderWith({ ".git/": "", "CMakeLists.txt": "", "odd/CMakeLists.txt": "\x7fELF\x02\0\0\0" });
    expect(await reported(folder, "odd")).toEqual(["odd/CMakeLists.txt syntax-error"]);
  });

  test("a top file that cannot be read is no silent pass", async () => {
    expect(await cli(folderWith({ "CMakeLists.txt/": "" }))).toMatchObject({
      status: 2,
      stderr: "cmake-lint: cannot read 'CMakeLists.txt': it is a folder\n",
    });
  });
});

describe("output", () => {
  test("--output takes the format, and the terminal gets text", async () => {
    const folder = warned();
    const { stdout } = await cli(folder, "--format", "sarif", "--output", "out.sarif");
    expect(stdout).toMatch(/^CMakeLists.txt:3:\d+: warning/);
    expect(JSON.parse(readFileSync(join(folder, "out.sarif"), "utf8")).runs[0].results).toHaveLength(1);
  });

  test.skipIf(!existsSync("/dev/full"))("a full disk is told", async () => {
    expect(await cli(warned(), "--output", "/dev/full")).toMatchObject({
      status: 2,
      stderr: "cmake-lint: cannot write '/dev/full': the disk is full\n",
    });
  });

  test("--stats leaves the report as it is", async () => {
    const folder = warned();
    const { stdout, stderr } = await cli(folder, "--format", "json", "--stats");
    expect(stdout).toBe((await cli(folder, "--format", "json")).stdout);
    expect(stderr).toMatch(/configuration/i);
  });

  test("--version, explain, model and graph", async () => {
    const folder = folderWith({ "CMakeLists.txt": "add_custom_target(${NAME})" });
    expect((await cli(folder, "--version")).stdout).toBe(`${manifest.version}\n`);
    expect((await cli(folder, "explain")).stdout).toContain("unused-suppression");
    expect(
      JSON.parse((await cli(folder, "model", "-DNAME:STRING=chosen", ".")).stdout).configurations[0].targets,
    ).toMatchObject([{ name: "chosen" }]);
    expect((await cli(folder, "graph", "--format", "dot", "-D", "NAME=chosen")).stdout).toContain("digraph");
  });

  test("model describes the named project, not one around it", async () => {
    const folder = folderWith({ ".git/": "", "CMakeLists.txt": "", "sample/CMakeLists.txt": HEADER });
    expect(JSON.parse((await cli(folder, "model", "sample")).stdout).configurations[0].root).toBe("sample");
  });

  test.each([
    [true, {}, undefined, true],
    [false, {}, undefined, false],
    [true, { NO_COLOR: "1" }, undefined, false],
    [true, { TERM: "dumb" }, undefined, false],
    [false, { FORCE_COLOR: "1" }, undefined, true],
    [false, { NO_COLOR: "1" }, "always", true],
    [true, {}, "never", false],
  ] as const)("colour on a terminal (%s) with %j and %s: %s", (isTerminal, env, mode, expected) => {
    expect(usesColor(fakeTerminal(".", { isTerminal, env }).terminal, mode)).toBe(expected);
  });

  test.each([
    [true, 5000, "\r\x1b[KChecking configuration 1...\r\x1b[K"],
    [true, 10, ""],
    [false, 5000, ""],
  ])("progress on a terminal (%s) after %i ms", (isTerminal, milliseconds, expected) => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const { terminal, printed } = fakeTerminal(".", { isTerminal });
    withProgress(terminal, (step) => {
      vi.advanceTimersByTime(milliseconds);
      step();
    });
    expect(printed.stderr).toBe(expected);
  });

  test("the manual has every option", () => {
    const manual = readFileSync(new URL("../docs/command-line.md", import.meta.url), "utf8");
    expect([...checkOptions(), ...graphOptions()].filter(({ long }) => !manual.includes(`\`${long}`))).toEqual([]);
  });
});

describe("baseline", () => {
  test("is found by later runs in another checkout, which fail only on what is new", async () => {
    const first = warned();
    expect((await cli(first, "--write-baseline")).status).toBe(0);
    const saved = readFileSync(join(first, "cmake-lint-baseline.json"), "utf8");
    const second = folderWith({
      "CMakeLists.txt": `\n\n${redirecting("hello")}`,
      "cmake-lint-baseline.json": `\uFEFF${saved.replaceAll("\n", "\r\n")}`,
    });
    expect((await cli(second)).status).toBe(0);
    appendFileSync(join(second, "CMakeLists.txt"), redirecting("fresh"));
    expect(await reported(second)).toHaveLength(1);
  });

  test("written for one folder keeps the entries of the others", async () => {
    const folder = folderWith({
      ".git/": "",
      "a/CMakeLists.txt": HEADER + redirecting("a"),
      "b/CMakeLists.txt": HEADER + redirecting("b"),
    });
    await cli(folder, "a", "--write-baseline");
    expect(await reported(folder)).toEqual(["b/CMakeLists.txt shell-redirection"]);
    await cli(folder, "b", "--write-baseline");
    expect(await reported(folder)).toEqual([]);
  });

  test("does not overwrite a file that is not a baseline", async () => {
    const folder = warned();
    writeFileSync(join(folder, "notes.txt"), "mine");
    expect((await cli(folder, "--baseline", "notes.txt", "--write-baseline")).status).toBe(2);
    expect(readFileSync(join(folder, "notes.txt"), "utf8")).toBe("mine");
  });
});

describe("lint()", () => {
  test("returns what --format json prints", async () => {
    const cwd = warned();
    const result = await lint({ cwd });
    expect(result.findings).toHaveLength(1);
    expect(result).toEqual(JSON.parse((await cli(cwd, "--format", "json")).stdout));
  });

  test("rejects what it cannot start on", async () => {
    await expect(lint({ cwd: warned(), paths: ["nowhere"] })).rejects.toThrow(InputError);
  });
});
