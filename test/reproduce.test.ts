import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { diagnosticOf } from "../src/lsp/diagnostics.js";
import { spellReproduction } from "../src/reporters/shared/reproduction.js";
import { expand } from "./support/commands.js";
import { cli, folderWith } from "./support/folder.js";
import { completeFindingsOf } from "./support/project.js";

const REFUSED = "add_custom_target(twice)\nadd_custom_target(twice)\n";
const START = 'b=$(mktemp -d) && cmake -S . -B "$b" -G Ninja';

function staleRule(input: string, output = "out.txt") {
  return `set(input [==[${input}]==])
    add_custom_command(OUTPUT "\${CMAKE_BINARY_DIR}/${output}"
    COMMAND \${CMAKE_COMMAND} -E copy \${CMAKE_CURRENT_SOURCE_DIR}/\${input} "\${CMAKE_BINARY_DIR}/${output}" VERBATIM)
    add_custom_target(made ALL DEPENDS "\${CMAKE_BINARY_DIR}/${output}")`;
}

/** Of the only finding. */
function commandOf(project) {
  const findings = completeFindingsOf(project);
  expect(findings).toHaveLength(1);
  return spellReproduction(findings[0])?.command;
}

async function firstFinding(cwd: string, ...args: string[]) {
  return JSON.parse((await cli(cwd, "--format", "json", ...args)).stdout).findings[0];
}

/** The words that a shell gives to each program of the line. None of them is run. */
function wordsIn(command: string, cwd: string) {
  const programs = `mktemp() { echo '/a scratch'; }; cmake() { printf '%s\\0' cmake "$@"; echo; }; touch() { printf '%s\\0' touch "$@"; echo; }`;
  const printed = execFileSync("sh", ["-c", `${programs}\n${command}`], { cwd, encoding: "utf8" });
  return printed
    .split("\0\n")
    .slice(0, -1)
    .map((line) => line.split("\0"));
}

describe("the kinds", () => {
  test("a refused call takes only a configure", () => {
    expect(commandOf(REFUSED)).toBe(START);
  });

  test("a stale rule is built, its input touched, and built again", () => {
    const build = 'cmake --build "$b" --target out.txt';
    expect(commandOf({ "CMakeLists.txt": staleRule("in.txt"), "in.txt": "" })).toBe(
      `${START} && ${build} && touch -c ./in.txt && ${build}`,
    );
  });

  test("no idle build is promised where the touched file is also compiled", () => {
    const code =
      "file(READ ${CMAKE_SOURCE_DIR}/version.h text)\nadd_executable(app main.c)\ntarget_compile_definitions(app PRIVATE V=${text})";
    const [finding] = completeFindingsOf({
      "CMakeLists.txt": code,
      "version.h": "1",
      "main.c": '#include "version.h"',
    });
    expect(spellReproduction(finding)?.expected).toContain("does not run CMake again");
  });

  test("a missing order that only Make shows is built with Make", () => {
    const project = {
      "CMakeLists.txt": "add_subdirectory(gen)\nadd_custom_target(user ALL DEPENDS ${CMAKE_BINARY_DIR}/gen/t.txt)",
      "gen/CMakeLists.txt": `add_custom_command(OUTPUT \${CMAKE_CURRENT_BINARY_DIR}/t.txt COMMAND \${CMAKE_COMMAND} -E touch t.txt VERBATIM)
        add_custom_target(maker ALL DEPENDS t.txt)`,
    };
    expect(commandOf(project)).toMatch(/-G 'Unix Makefiles' && cmake --build "\$b" --target user$/);
  });
});

describe("the configuration", () => {
  test("has the options that the finding needs, and no others", () => {
    const options = 'option(DOCS "" OFF)\noption(OTHER "" OFF)\nif(OTHER)\nadd_custom_target(other)\nendif()\n';
    expect(commandOf(`${options}if(DOCS)\n${REFUSED}endif()`)).toBe(`${START} -DDOCS=ON`);
  });

  test("has the preset, and what the user adds to it", async () => {
    const configurePresets = [{ name: "full", generator: "Unix Makefiles", cacheVariables: { KIND: "full" } }];
    const folder = folderWith({
      "CMakeLists.txt": REFUSED,
      "CMakePresets.json": JSON.stringify({ version: 3, configurePresets }),
    });
    const { reproduce } = await firstFinding(folder, "--preset", "full", "-DMORE=a b");
    expect(reproduce.command).toMatch(/ -G 'Unix Makefiles' --preset=full '-DMORE=a b'$/);
  });

  test("has a toolchain file by its absolute path", async () => {
    const folder = folderWith({
      "CMakeLists.txt": `if(CMAKE_CROSSCOMPILING)\n${REFUSED}endif()`,
      "cmake/board.cmake": "set(CMAKE_SYSTEM_NAME Generic)",
    });
    const { reproduce } = await firstFinding(folder, "--toolchain", "cmake/board.cmake");
    expect(wordsIn(reproduce.command, folder)[0].at(-1)).toBe(`-DCMAKE_TOOLCHAIN_FILE=${folder}/cmake/board.cmake`);
  });
});

test.each([
  ["another platform", `if(WIN32)\n${REFUSED}endif()`],
  ["swept code", "function(unused)\nfile(RENAME one)\nendfunction()"],
  ["a failed lookup", `find_package(Absent)\nif(NOT Absent_FOUND)\n${REFUSED}endif()`],
  ["install code, which no configure runs", 'install(CODE "file(RENAME one)")'],
])("there is none for %s", (_, project) => {
  expect(commandOf(project)).toBeUndefined();
});

describe("a project's text stays text", () => {
  const names = ["$(echo hit>hit).txt", "`echo hit>hit`.txt", "a'&&echo hit>hit&&'.txt", "-rf.txt", "é !~#.txt"];
  test.each(names)("in the name %s", async (name) => {
    const folder = folderWith({ "CMakeLists.txt": staleRule(name), [name]: "" });
    const before = readdirSync(folder);
    const { reproduce } = await firstFinding(folder);
    expect(wordsIn(reproduce.command, folder)[2]).toEqual(["touch", "-c", `./${name}`]);
    expect(readdirSync(folder)).toEqual(before);
  });

  test("in the value of an option", async () => {
    const value = "x' --fresh '$(echo hit)";
    const folder = folderWith({
      "CMakeLists.txt": `set(KIND a CACHE STRING "")\nif(KIND STREQUAL [[${value}]])\n${REFUSED}endif()`,
    });
    const { reproduce } = await firstFinding(folder);
    expect(wordsIn(reproduce.command, folder)).toEqual([
      ["cmake", "-S", ".", "-B", "/a scratch", "-G", "Ninja", `-DKIND=${value}`],
    ]);
  });

  test.each([
    ["a goal that is an option", "in.txt", "-fother.ninja"],
    ["a goal that is a variable", "in.txt", "SHELL=evil.txt"],
    ["a name that a terminal would act on", "in\x1b[2J.txt", "out.txt"],
    ["a name that a CI runner would act on", "##[error]in.txt", "out.txt"],
  ])("there is no line with %s", (_, input, output) => {
    expect(commandOf({ "CMakeLists.txt": staleRule(input, output), [input]: "" })).toBeUndefined();
  });
});

describe("paths", () => {
  const project = () =>
    folderWith({ ".git/": "", "CMakeLists.txt": staleRule("data/in.txt"), "data/in.txt": "", "docs/": "" });

  test("in text start at the working directory", async () => {
    const folder = project();
    const lineIn = async (cwd: string) => /reproduce: (.*)/.exec((await cli(cwd, folder)).stdout)?.[1] ?? "";
    for (const cwd of [folder, join(folder, "docs"), join(folder, "data"), folderWith({})]) {
      const [configure, , touch] = wordsIn(await lineIn(cwd), cwd);
      expect([join(cwd, configure[2]), join(cwd, touch[2])]).toEqual([folder, join(folder, "data/in.txt")]);
    }
  });

  test("in JSON and SARIF start at the root", async () => {
    const folder = project();
    const { reproduce } = await firstFinding(join(folder, "docs"), "..");
    expect(reproduce.command).toContain("touch -c ./data/in.txt");
    const [result] = JSON.parse((await cli(folder, "--format", "sarif")).stdout).runs[0].results;
    expect(result.properties).toEqual({ reproduce });
    expect(result.message.text).toContain(`\`${reproduce.command}\``);
  });

  test("in a diagnostic work from anywhere", async () => {
    const folder = project();
    const finding = await firstFinding(folder);
    const { message } = diagnosticOf(finding, (path) => pathToFileURL(join(folder, path)).href);
    expect(message).toContain(`Reproduce: (cd ${folder} && ${finding.reproduce.command})`);
  });
});

describe("a line that could do harm", () => {
  /** The line for a stale rule that has this command too. */
  function lineWith(command: string, all = "", more = ""): string | undefined {
    const code = `add_custom_command(OUTPUT @B/out COMMAND @C -E copy @S/in.txt @B/out COMMAND ${command} VERBATIM)
      add_custom_target(made ${all} DEPENDS @B/out)\n${more}`;
    const findings = completeFindingsOf({ "CMakeLists.txt": expand(code), "in.txt": "", "main.c": "" });
    const stale = findings.filter(({ rule }) => rule === "missing-input-dependency");
    expect(stale).toHaveLength(1);
    return spellReproduction(stale[0])?.command;
  }

  test.each([
    "@C -E copy @B/out @S/local.ini",
    "@C -E rm -rf @S/assets",
    "rm -rf @S/assets",
    "@C -E touch /etc/app.conf",
    "@C -E copy @B/out $ENV{HOME}/app.conf",
  ])("is left out if it runs %s", (command) => {
    expect([lineWith(command), lineWith(command, "ALL")]).toEqual([undefined, undefined]);
  });

  test.each(["deploy --now", "git push", "@C --install .", "scp @B/out host:out", "sh -c ./release"])(
    "runs %s only if the default build does",
    (command) => {
      expect([lineWith(command), lineWith(command, "ALL")]).toEqual([undefined, expect.stringContaining("--target")]);
    },
  );

  test.each([
    "add_custom_target(wipe COMMAND @C -E rm -rf @S/assets)\nadd_dependencies(made wipe)",
    "add_custom_command(TARGET made POST_BUILD COMMAND @C -E rm -rf @S/assets)",
    "add_executable(tool main.c)\nset_target_properties(tool PROPERTIES RUNTIME_OUTPUT_DIRECTORY @S)\nadd_dependencies(made tool)",
    "configure_file(in.txt @S/local.ini)",
    "execute_process(COMMAND @C -E rm -rf @S/assets)",
  ])("is left out with %j", (more) => {
    expect(lineWith("@C -E echo done", "", more)).toBeUndefined();
  });

  test("is given for a goal outside the default build that is known to be harmless", () => {
    expect(lineWith("@C -E echo done", "", "add_custom_target(wipe COMMAND @C -E rm -rf @S)")).toContain(
      "--target out",
    );
  });
});
