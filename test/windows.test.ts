import { win32 } from "node:path";
import { describe, expect, test } from "vitest";
import { Context } from "../src/core/context.js";
import { spellReproduction } from "../src/reporters/shared/reproduction.js";
import { COMMAND_PROMPT, POSIX_SHELL } from "../src/reporters/shared/shells.js";
import { pathTranslator } from "../src/workspace/build-directory/paths.js";
import { Mount } from "../src/workspace/disk/mount.js";
import { withoutPrivateValues } from "../src/workspace/private-values.js";
import { windowsDeviceAt } from "../src/workspace/report-file.js";
import { DEFAULT_SETTINGS } from "../src/workspace/settings/settings.js";
import { folderWith } from "./support/folder.js";
import { completeFindingsOf, findingsOf } from "./support/project.js";

describe("reproduce lines", () => {
  const SCRATCH = '"%TEMP%\\cmlint-reproduce"';
  const CONFIGURE = `cmake -E rm -rf ${SCRATCH} && cmake -S . -B ${SCRATCH} -G Ninja`;
  const REFUSED = "add_custom_target(twice)\nadd_custom_target(twice)\n";
  const spelled = (...words: string[]) =>
    spellReproduction(
      { reproduction: { commands: [words], sourceRoot: "/__source__", shells: ["cmd"], expected: "" } },
      undefined,
      COMMAND_PROMPT,
    )?.command.replace(`${COMMAND_PROMPT.start} && `, "");

  test.each([
    ["", [true, CONFIGURE]],
    ["UNIX", [true, undefined]],
    ["WIN32", [false, CONFIGURE]],
    ["MINGW", [false, undefined]],
    ["APPLE", [false, undefined]],
  ])("under the condition %j", (condition, expected) => {
    const [found] = completeFindingsOf(condition ? `if(${condition})\n${REFUSED}endif()` : REFUSED);
    const [posix, cmd] = [POSIX_SHELL, COMMAND_PROMPT].map((shell) => spellReproduction(found, undefined, shell));
    expect([posix !== undefined, cmd?.command]).toEqual(expected);
  });

  test.each([
    [["touch", "-c", "/__source__/a&b.txt"], 'cmake -E touch_nocreate "./a&b.txt"'],
    [["--target", "CMakeFiles/a.dir/a.c.o"], "--target CMakeFiles/a.dir/a.c.obj"],
    [["-DA=/__source__/x y|/__build__"], '-DA="%CD:\\=/%/x y|%TEMP%\\cmlint-reproduce"'],
    [["-DA=%PATH%"], undefined],
    [['-DA=" & calc'], undefined],
    [["-DA=a b\\"], undefined],
  ])("%j", (words, expected) => expect(spelled(...words)).toBe(expected));

  test("in an editor, the line names the folder that it goes to", () => {
    expect(COMMAND_PROMPT.inFolder("C:\\My Work", spelled("-DA=/__source__/a") ?? "")).toBe(
      'cd /d "C:\\My Work" && -DA="C:/My Work"/a',
    );
  });
});

test.each([
  ["C:\\p\\NUL", "win32", "\\\\.\\NUL"],
  ["C:\\p\\nul:", "win32", "\\\\.\\nul"],
  ["\\\\.\\pipe\\report", "win32", "\\\\.\\pipe\\report"],
  ["C:\\p\\annul", "win32", undefined],
  ["NUL", "linux", undefined],
] as const)("%s on %s is the device %s", (path, platform, device) => {
  expect(windowsDeviceAt(path, platform)).toBe(device);
});

describe("a build directory", () => {
  test("is known with either slash and in any letter case", () => {
    const translate = pathTranslator("C:/p", "c:/My Work/build", new Mount("C:/p", win32));
    expect(translate("C:/My Work/build/_deps;C:\\MY WORK\\build;C:/My Work/builder")).toBe(
      "/__build__/_deps;/__build__;C:/My Work/builder",
    );
  });

  test("keeps a path with a blank, but no other words after a path", () => {
    const folder = folderWith({ "Program Files/": "" });
    const values = new Map(Object.entries({ A: `${folder}/Program Files`, B: `${folder} hunter2secret` }));
    const packages = { observed: { pinned: values, cache: values } };
    new Context().enter();
    const { cache } = withoutPrivateValues({ ...DEFAULT_SETTINGS, packages }, () => []).packages.observed;
    expect(cache.get("A")).toBe(values.get("A"));
    expect(cache.get("B")).not.toContain("hunter2secret");
  });
});

describe("letter case in commands", () => {
  const rule = (output: string, commands: string, more = "") =>
    `add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/${output} ${commands.replaceAll("@", "COMMAND ${CMAKE_COMMAND} -E ")} ${more} VERBATIM)
    add_custom_target(made_${output.at(-5)} ALL DEPENDS \${CMAKE_BINARY_DIR}/${output})\n`;
  const rulesUnder = (condition: string, code: string) =>
    findingsOf({ "CMakeLists.txt": `if(${condition})\n${code}endif()`, "in.txt": "" }).map((found) => found.rule);

  test.each([
    ["an output", rule("s.txt", "@touch S.txt")],
    ["a folder", rule("gen/s.txt", "@make_directory GEN @touch Gen/s.txt")],
    ["a source", rule("s.txt", "@copy ${CMAKE_SOURCE_DIR}/IN.TXT s.txt", "DEPENDS in.txt")],
    ["a made input", rule("a.txt", "@touch a.txt") + rule("s.txt", "@copy A.txt s.txt", "DEPENDS made_a a.txt")],
  ])("of %s does not matter on Windows", (_, code) => expect(rulesUnder("WIN32", code)).toEqual([]));

  test("matters on Linux", () => {
    expect(rulesUnder("UNIX", rule("s.txt", "@touch S.txt"))).toEqual(["output-path-mismatch"]);
  });

  test("hides no missing dependency", () => {
    const code = rule("s.txt", "@copy ${CMAKE_SOURCE_DIR}/IN.TXT s.txt");
    expect(rulesUnder("WIN32", code)).toEqual(["missing-input-dependency"]);
  });
});
