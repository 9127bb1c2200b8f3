import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli, folderWith } from "../support/folder.js";
import { analysisOf } from "../support/project.js";

const PROJECT = {
  "CMakeLists.txt": `add_subdirectory(core)
option(TOOLS "")
if(TOOLS)
  add_subdirectory(tools)
endif()
if(WIN32)
  add_library(shell core/main.c shell.c)
endif()`,
  "core/CMakeLists.txt": "add_library(core main.c)\nif(APPLE)\nadd_library(mac main.c mac.c)\nendif()",
  "core/main.c": "",
  "tools/CMakeLists.txt": "add_executable(tool ../core/main.c tool.c)",
};

describe("a quick run", () => {
  const quickly = (project, path: string) => analysisOf(project, { named: [path], settings: { isQuick: true } });

  test("judges only the configurations that run the named list file", () => {
    expect(quickly(PROJECT, "tools/CMakeLists.txt").statistics.configurations).toEqual([".: with -DTOOLS=ON"]);
  });

  const USES_S = "add_library(part ../main.c ${S})";
  test.each([
    [
      "in a branch for an option",
      "part/CMakeLists.txt",
      "",
      'option(X "")\nif(X)\nadd_library(part ../main.c gone.c)\nendif()',
    ],
    [
      "that an option of another file brings about",
      "part/CMakeLists.txt",
      'option(X "")\nif(X)\nset(S gone.c)\nendif()',
      USES_S,
    ],
    ["that another platform brings about", "part", "if(WIN32)\nset(S gone.c)\nendif()", USES_S],
    [
      "in a function that only an option calls",
      "part/make.cmake",
      'include(part/make.cmake)\noption(X "")\nif(X)\nmake()\nendif()',
      "",
    ],
  ])("finds a mistake %s", (_, named, top, part) => {
    const project = {
      "CMakeLists.txt": `${top}\nadd_subdirectory(part)`,
      "part/CMakeLists.txt": part,
      "part/make.cmake": "function(make)\nadd_library(made main.c gone.c)\nendfunction()",
      "main.c": "",
    };
    expect(quickly(project, named).findings).toMatchObject([{ rule: "missing-source", severity: "error" }]);
  });

  test("finds the mistake in the named file, and says that it was quick", async () => {
    const { status, stdout } = await cli(folderWith(PROJECT), "--quick", "tools/CMakeLists.txt");
    expect(status).toBe(1);
    expect(stdout).toMatch(/tool\.c.*A quick run/s);
  });

  test("keeps the baseline entries that it could not judge", async () => {
    const folder = folderWith(PROJECT);
    const baseline = () => readFileSync(join(folder, "cmake-lint-baseline.json"), "utf8");
    await cli(folder, "--write-baseline");
    const before = baseline();
    expect((await cli(folder, "--quick", "core/CMakeLists.txt")).stdout).not.toContain("no longer needed");
    await cli(folder, "--quick", "--write-baseline", "core/CMakeLists.txt");
    expect([before.includes("core/CMakeLists.txt"), baseline()]).toEqual([true, before]);
  });

  test("calls no suppression unused", async () => {
    const core = "if(APPLE)\n# cmake-lint-ignore[missing-source]\nadd_library(mac main.c mac.c)\nendif()";
    const folder = folderWith({ ...PROJECT, "core/CMakeLists.txt": core });
    expect((await cli(folder, "--quick", "core/CMakeLists.txt")).status).toBe(0);
  });
});

describe("a recipe", () => {
  const guessed = `find_package(Zip)
if(NOT Zip_FOUND AND EXTRA AND NOT EXISTS "$ENV{HOME}/zip")
  add_library(zip main.c zip.c)
endif()`;
  const messages = ({ findings, doubtful }) => [...findings, ...doubtful].map(({ message }) => message);

  test("tells the files that its configuration ran", () => {
    const { recipes } = analysisOf(PROJECT);
    const reaching = recipes.filter(({ files }) => files.includes("/__source__/tools/CMakeLists.txt"));
    expect(reaching.map(({ description }) => description)).toEqual([".: with -DTOOLS=ON"]);
  });

  test("gives its configuration again after an edit that changes how holes are spelled", () => {
    const first = analysisOf({ "CMakeLists.txt": guessed, "main.c": "" });
    const replay = JSON.parse(JSON.stringify(first.recipes[1]));
    const edited = `find_program(A a)\nfind_program(B b)\n${guessed}`;
    const again = analysisOf({ "CMakeLists.txt": edited, "main.c": "" }, { replay });
    expect(again.statistics.configurations).toEqual([first.statistics.configurations[1]]);
    expect([messages(first).length, messages(again)]).toEqual([1, messages(first)]);
  });
});
