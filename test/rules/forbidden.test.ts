import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { LintResult } from "../../src/index.js";
import { cli, folderWith } from "../support/folder.js";
import { completeFindingsOf, type Files, findingsOf, HEADER } from "../support/project.js";

const NO_GUI = '[[forbid]]\nlink = { from = "core*", to = "Qt6::*" }\nreason = "No GUI in the core."\n';
const NO_WRITES = '[[forbid]]\nwrite = "source-tree"\n';
const LIBRARIES = "add_library(core a.c)\nadd_library(log SHARED a.c)\nadd_library(app a.c)\n";
const CHAIN = `${LIBRARIES}target_link_libraries(log PRIVATE Qt6::Widgets)\ntarget_link_libraries(core PRIVATE log)\n`;
const QT = "find_package(Qt6 COMPONENTS Widgets Core Gui)\n";

const projectOf = (settings: string, top: string, others: Files = {}): Files => ({
  "cmake-lint.toml": settings,
  "CMakeLists.txt": top,
  "a.c": "",
  ...others,
});

/** The underlined texts, each of which must be an error. */
function errorsIn(...project: Parameters<typeof projectOf>): string[] {
  const found = completeFindingsOf(projectOf(...project)).filter(({ rule }) => rule === "forbidden");
  expect(found.filter(({ severity }) => severity !== "error")).toEqual([]);
  return found.map(({ span }) => span.file.text.slice(span.start, span.end));
}

describe("links", () => {
  test("a finding has the chain, each link's place and the reason", () => {
    const [found, ...others] = completeFindingsOf(projectOf(NO_GUI, QT + CHAIN));
    expect(others).toEqual([]);
    expect(found).toMatchObject({
      message: "'core' links 'Qt6::Widgets', which the settings forbid: 'core' -> 'log' -> 'Qt6::Widgets'.",
      help: "No GUI in the core.",
      related: [{ label: "'log' links 'Qt6::Widgets'" }],
    });
  });

  const link = "target_link_libraries(core PRIVATE Qt6::Gui)";
  const options = ["A", "B", "C", "D"];
  test.each([
    ["directly", link, ["Qt6::Gui"]],
    ["only for its users", "target_link_libraries(core INTERFACE Qt6::Gui)", ["Qt6::Gui"]],
    ["by a property", "set_property(TARGET core APPEND PROPERTY LINK_LIBRARIES Qt6::Gui)", ["Qt6::Gui"]],
    ["for a directory", "link_libraries(Qt6::Gui)\nadd_library(core2 a.c)", ["Qt6::Gui"]],
    ["in one build type", "target_link_libraries(core PRIVATE $<$<CONFIG:Debug>:Qt6::Gui>)", [expect.any(String)]],
    ["on one platform", `if(APPLE)\n${link}\nendif()`, ["Qt6::Gui"]],
    [
      "by a platform's expression",
      "target_link_libraries(core PRIVATE $<$<PLATFORM_ID:Windows>:Qt6::Gui>)",
      [expect.any(String)],
    ],
    ["in a function that nothing calls", `function(f)\n${link}\nendfunction()`, ["Qt6::Gui"]],
    [
      "under four options",
      `${options.map((name) => `option(${name} "" OFF)\n`).join("")}if(${options.join(" AND ")})\n${link}\nendif()`,
      ["Qt6::Gui"],
    ],
    ["to an alias", "add_library(Qt6::Log ALIAS log)\ntarget_link_libraries(core PRIVATE log)", ["log"]],
    [
      "in a ring",
      `${link}\ntarget_link_libraries(core PRIVATE app)\ntarget_link_libraries(app PRIVATE core)`,
      ["Qt6::Gui"],
    ],
    [
      "by a package's command",
      "find_package(ECM)\ninclude(ECMAddTests)\necm_add_test(a.c TEST_NAME core_test LINK_LIBRARIES Qt6::Gui)",
      ["ecm_add_test"],
    ],
    ["the other way round", "target_link_libraries(app PRIVATE core Qt6::Gui)", []],
  ])("%s", (_, code, expected) => expect(errorsIn(NO_GUI, QT + LIBRARIES + code)).toEqual(expected));

  test.each([
    ["m", "-lm"],
    ["libz.*", "/usr/lib/libz.so"],
  ])("%s matches %s", (to, item) => {
    const settings = `[[forbid]]\nlink = { from = "core", to = "${to}" }`;
    expect(errorsIn(settings, `${LIBRARIES}target_link_libraries(core PRIVATE ${item})`)).toEqual([item]);
  });

  test("one link that spoils many targets is one finding", () => {
    const more = "add_library(core2 a.c)\ntarget_link_libraries(core2 PRIVATE log)";
    expect(errorsIn(NO_GUI, QT + CHAIN + more)).toEqual(["log"]);
  });

  test("a suppression at any link of the chain hides it", () => {
    const top = CHAIN.replace("target_link", "# cmake-lint-ignore[forbidden]\ntarget_link");
    expect(findingsOf(projectOf(NO_GUI, QT + top))).toEqual([]);
  });
});

describe("commands", () => {
  const settings = '[[forbid]]\ncommand = "Include_Dir*"\nexcept = ["cmake/"]';
  const helper = { "cmake/Paths.cmake": "function(paths)\ninclude_directories(.)\nendfunction()" };
  test.each([
    ["INCLUDE_DIRECTORIES(.)", ["INCLUDE_DIRECTORIES"]],
    ["if(FALSE)\ninclude_directories(.)\nendif()", ["include_directories"]],
    ["set(c include_directories)\ncmake_language(CALL ${c} .)", ["cmake_language"]],
    ["cmake_language(CALL include_directories .)", ["cmake_language"]],
    ['cmake_language(EVAL CODE "include_directories(.)")', ["cmake_language"]],
    ["function(include_dirs)\nendfunction()\ninclude_dirs()", ["include_dirs"]],
    ["include(cmake/Paths.cmake)\npaths()", []],
  ])("%j", (code, expected) => expect(errorsIn(settings, code, helper)).toEqual(expected));

  test("what a module of CMake's calls is not the project's call", () => {
    const top = "include(ExternalProject)\nExternalProject_Add(x URL x.tar)";
    expect(errorsIn('[[forbid]]\ncommand = "add_custom_*"', top)).toEqual([]);
  });
});

describe("writes", () => {
  const here = "${CMAKE_CURRENT_SOURCE_DIR}";
  test.each([
    ['file(WRITE out.txt "")', 1],
    [`configure_file(a.c ${here}/b.c)`, 1],
    [`file(GENERATE OUTPUT ${here}/b.c CONTENT "")`, 1],
    [`file(COPY a.c DESTINATION ${here}/copy)`, 1],
    [`file(MAKE_DIRECTORY ${here}/made)`, 1],
    [`file(REMOVE ${here}/old.txt)`, 1],
    [`execute_process(COMMAND date OUTPUT_FILE ${here}/date.txt)`, 1],
    [`add_custom_target(by_hand COMMAND \${CMAKE_COMMAND} -E touch ${here}/x)`, 1],
    [`add_custom_command(OUTPUT ${here}/x COMMAND touch ${here}/x)\nadd_custom_target(t ALL DEPENDS ${here}/x)`, 1],
    [`set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${here}/bin)\nadd_executable(app a.c)`, 1],
    ["configure_file(a.c b.c)\nadd_executable(app a.c)", 0],
    ['function(unused out)\nfile(WRITE ${out} "")\nconfigure_file(a.c b.c)\nendfunction()', 0],
    [`file(WRITE ${here}/docs/api.md "")\nfile(MAKE_DIRECTORY ${here}/docs)`, 0],
  ])("%j", (code, count) => expect(errorsIn(`${NO_WRITES}except = ["docs/"]`, code)).toHaveLength(count));

  test("a script that the build runs writes where it is run", () => {
    const top = "add_custom_target(t ALL COMMAND ${CMAKE_COMMAND} -P ${CMAKE_SOURCE_DIR}/s.cmake)";
    const script = { "s.cmake": 'file(WRITE out.txt "")\nfile(WRITE ${CMAKE_CURRENT_SOURCE_DIR}/b.txt "")' };
    expect(errorsIn(NO_WRITES, top, script)).toEqual([]);
    expect(errorsIn(NO_WRITES, top, { "s.cmake": 'file(WRITE ${CMAKE_CURRENT_LIST_DIR}/out.txt "")' })).toHaveLength(1);
  });
});

describe("on the command line", () => {
  test("it fails a run, is in SARIF, and a baseline hides only the old links", async () => {
    const folder = folderWith(projectOf(NO_GUI, QT + CHAIN));
    const { status, stdout } = await cli(folder, "--format", "sarif");
    expect(status).toBe(1);
    expect(JSON.parse(stdout).runs[0].results).toMatchObject([{ ruleId: "forbidden", level: "error" }]);
    expect(stdout).toContain("No GUI in the core.");
    await cli(folder, "--write-baseline");
    expect((await cli(folder)).status).toBe(0);
    writeFileSync(join(folder, "CMakeLists.txt"), `${HEADER}${QT}${CHAIN}target_link_libraries(log PRIVATE Qt6::Gui)`);
    expect(await cli(folder)).toMatchObject({ status: 1, stdout: expect.stringContaining("'log' -> 'Qt6::Gui'") });
  });

  test("patterns that match nothing are pointed out, with their lines", async () => {
    const settings = [
      '[[forbid]]\nlink = { from = "core", to = "app" }',
      '[[forbid]]\nlink = { from = "coer", to = "Boost::*" }',
      '[[forbid]]\ncommand = "link_directories"\nexcept = [\n"CMakeLists.txt",\n"gone/"]',
      '[[forbid]]\ncommand = "link_directores"',
    ];
    const { status, stdout } = await cli(folderWith(projectOf(settings.join("\n"), LIBRARIES)), "--format", "json");
    expect(status).toBe(0);
    expect((JSON.parse(stdout) as LintResult).summary.caveats).toEqual([
      expect.stringMatching(/^cmake-lint.toml:4: 'coer' in \[\[forbid\]\] matches no target of the project/),
      "cmake-lint.toml:4: 'Boost::*' in [[forbid]] matches no target or linked library.",
      "cmake-lint.toml:9: 'gone/' in [[forbid]] matches no CMake file.",
      expect.stringMatching(/^cmake-lint.toml:11: .* Did you mean 'link_directories'\?$/),
    ]);
  });

  test.each([
    ['[[forbid]]\nreason = "x"', "4: 'forbid' must have one of link, command and write"],
    ['[[forbid]]\nlink = { from = "a" }\n[[forbid]]\nlink.to = "b"', "5: 'forbid.link.to' must be given"],
    ['[[forbid]]\nlink = "a"', "5: 'forbid.link' must be a table"],
    ['[[forbid]]\nreason = "a command"\ncommand = "f()"', "6: 'forbid.command' must be one command's name"],
    ['[[forbid]]\ncommand = "f"\nwrite = "source-tree"', "6: 'forbid.write' must not stand beside 'command'"],
    ['[[forbid]]\nwrite = "source"', "5: 'forbid.write' cannot be \"source\""],
    ['[[forbid]]\ncommand = "f"\nreasons = "x"', "6: there is no setting 'forbid.reasons'; did you mean 'reason'?"],
    ['[[forbid]]\ncommand = "f"\nexcept = [""]', "6: 'forbid.except' must list paths"],
  ])("%j is refused", async (entry, message) => {
    const { status, stderr } = await cli(folderWith(projectOf(NO_GUI + entry, "")));
    expect([status, stderr]).toEqual([2, expect.stringContaining(`cmake-lint.toml:${message}`)]);
  });

  test.each([
    ['[forbid]\ncommand = "f"', "1: 'forbid' must be a list of tables; start each with [[forbid]]"],
    ['forbid = [\n{ command = "f" },\n{ command = 1 },\n]', "3: 'forbid.command' must be a string"],
  ])("%j is refused", async (settings, message) => {
    expect((await cli(folderWith(projectOf(settings, "")))).stderr).toContain(`cmake-lint.toml:${message}`);
  });
});
