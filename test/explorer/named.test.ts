import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { cli, folderWith } from "../support/folder.js";

const BOARD = "set(CMAKE_SYSTEM_NAME Generic)\n";
const PROJECT = {
  "CMakeLists.txt": "if(CMAKE_CROSSCOMPILING)\nadd_library(firmware main.c gone.c)\nendif()",
  "main.c": "",
};
const withSettings = (text, files = {}) => folderWith({ ...PROJECT, ...files, "cmake-lint.toml": text });

describe("a toolchain file outside the project", () => {
  const outside = () =>
    join(
      folderWith({ "sdk.cmake": "include(${CMAKE_CURRENT_LIST_DIR}/common.cmake)", "common.cmake": BOARD }),
      "sdk.cmake",
    );

  test("is run for a flag, for model too, and for an option", async () => {
    const [folder, toolchain] = [folderWith(PROJECT), outside()];
    expect((await cli(folder, "--toolchain", toolchain)).stdout).toContain("gone.c");
    expect((await cli(folder, "model", `-DCMAKE_TOOLCHAIN_FILE=${toolchain}`)).stdout).toContain('"firmware"');
    expect((await lint({ cwd: folder, toolchain })).findings).toHaveLength(1);
  });

  test("is not read for a file of the project", async () => {
    const toolchain = JSON.stringify(outside());
    const preset = `{"version": 3, "configurePresets": [{"name": "sdk", "toolchainFile": ${toolchain}}]}`;
    const folder = withSettings(`variables = { CMAKE_TOOLCHAIN_FILE = ${toolchain} }`, { "CMakePresets.json": preset });
    for (const flags of [[], ["--preset", "sdk"]])
      expect((await cli(folder, "model", ...flags)).stdout).toMatch(/^(?!.*"firmware").*"targets"/s);
  });

  test.each([
    ["absent.cmake", "there is no toolchain file 'absent.cmake'"],
    ["", "the name of the toolchain file is empty"],
    [".", "folder"],
  ])("%j is refused", async (name, message) => {
    expect(await cli(folderWith(PROJECT), "--toolchain", name)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});

describe("the setting 'configurations'", () => {
  test("is run, and findings name it", async () => {
    const folder = withSettings('[configurations.board]\ntoolchain = "b.cmake"', { "b.cmake": BOARD });
    expect((await cli(folder)).stdout).toContain("seen: in the configuration 'board'");
  });

  test("makes options that look like alternatives meant together", async () => {
    const option = (name) => `option(${name} "")\nif(${name})\nadd_custom_target(docs)\nendif()\n`;
    const files = { "CMakeLists.txt": option("A") + option("B") };
    expect((await cli(withSettings("", files))).status).toBe(0);
    const folder = withSettings("[configurations.both]\nvariables = { A = true, B = true }", files);
    expect((await cli(folder)).stdout).toContain("[duplicate-target]");
  });

  test("tells where the project refuses one", async () => {
    const files = { "CMakeLists.txt": 'if(WIN32)\nmessage(FATAL_ERROR "not here")\nendif()' };
    const { stderr } = await cli(withSettings('[configurations.ci]\nplatform = "windows"', files));
    expect(stderr).toContain("CMakeLists.txt:4:1: in the configuration 'ci', the project stops here: not here");
  });

  test.each([
    ['toolchain = "b.cmake"', "there is no toolchain file 'b.cmake'"],
    ['toolchain = "../b.cmake"', "the toolchain file '../b.cmake' is outside the project"],
    ['preset = "ci"', "cannot use the preset 'ci'"],
    ['platfrom = "linux"', "there is no setting 'configurations.ci.platfrom'; did you mean 'platform'?"],
  ])("refuses %s with its line", async (line, message) => {
    const result = await cli(withSettings(`[configurations.ci]\n\n${line}`));
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(`cmake-lint.toml:3: ${message}`) });
  });
});

test("each listed platform is run, though no condition asks for it", async () => {
  const { stderr } = await cli(withSettings('platforms = ["linux", "windows", "macos"]'), "--stats");
  expect(stderr).toContain("  - the defaults\n  - on Windows\n  - on macOS\n");
});
