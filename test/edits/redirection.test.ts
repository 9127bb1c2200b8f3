import { describe, expect, test } from "vitest";
import { REDIRECT_SCRIPT } from "../../src/edits/redirect-script.js";
import { offers, repaired, withChanges } from "../support/fixes.js";
import { completeFindingsOf, type Files, HEADER } from "../support/project.js";

const RULE = "shell-redirection";
const TOOL = "add_executable(gen gen.c)\n";
const target = (command: string, name = "t") => `add_custom_target(${name} COMMAND ${command} VERBATIM)\n`;
const project = (code: string, others: Files = {}): Files => ({
  "CMakeLists.txt": HEADER + code,
  "gen.c": "",
  "a.in": "",
  ...others,
});
const fixedTop = (files: Files) => repaired(files)["CMakeLists.txt"]?.replace(/\s+/g, " ");
const appending = (more = "") =>
  `add_custom_command(OUTPUT out COMMAND tool >> out VERBATIM)\nadd_custom_target(use ALL DEPENDS out)\n${more}`;

describe("the command", () => {
  test.each([
    [
      target("tool --version > out"),
      '"-DRUN=tool;--version" -DOUTPUT_FILE=out -P ${PROJECT_SOURCE_DIR}/redirect.cmake',
    ],
    [target('tool "a b" < in 2> err'), '"-DRUN=tool;a b" -DINPUT_FILE=in -DERROR_FILE=err -P'],
    [target("tool > log 2>&1"), "-DOUTPUT_FILE=log -DERROR_FILE=log -P"],
    [target("tool > /dev/null 2>&1"), "-DOUTPUT_QUIET=ON -DERROR_QUIET=ON -P"],
    [target("tool ARGS -v > out").replace("target(t", "command(OUTPUT out"), '"-DRUN=tool;-v"'],
    [target("echo hi > out"), '"-DRUN=${CMAKE_COMMAND};-E;echo;hi"'],
    [TOOL + target("gen > out"), '"-DRUN=$<TARGET_FILE:gen>"'],
    [`set(flags -a -b)\n${target("tool ${flags} ${none} x > out")}`, '"-DRUN=tool;${flags};${none};x"'],
    ["add_custom_target(t COMMAND tool >out)", "-DOUTPUT_FILE=out -P ${PROJECT_SOURCE_DIR}/redirect.cmake VERBATIM)"],
    [appending(), "DEPENDS ${PROJECT_SOURCE_DIR}/redirect.cmake"],
    [`function(f)\n${target("tool > out")}endfunction()\nf()`, "-P ${example_SOURCE_DIR}/redirect.cmake"],
  ])("%s", (code, expected) => {
    const files = project(code);
    expect(fixedTop(files)).toContain(expected);
    expect(offers(withChanges(files, repaired(files)), RULE)).toEqual([]);
  });

  test.each([
    target("tool | sort > out"),
    target("tool || true"),
    target("tool > out COMMAND tool >> out"),
    target("tool >> log"),
    appending('file(WRITE ${CMAKE_BINARY_DIR}/out "head")'),
    target("tool 2>&1 > out"),
    target("tool > out -v"),
    target("tool > /dev/stderr"),
    target('tool "a;b" > out'),
    target('tool "" > out'),
    target("tool [ x > out"),
    target("tool TIMEOUT 3 > out"),
    target("tool $<$<CONFIG:Debug>:-g> > out"),
    target("LANG=C tool > out"),
    target("type a > out"),
    target("${launcher} tool > out"),
    target("tool > out COMMAND_EXPAND_LISTS"),
    target("tool # why\n> out"),
    `${TOOL}set_target_properties(gen PROPERTIES CROSSCOMPILING_EMULATOR qemu)\n${target("gen > out")}`,
    `${TOOL}function(f name)\n${target("${name} > out", "run_${name}")}endfunction()\nf(gen)\nf(tool)`,
    "add_custom_target(t COMMAND tool *.txt > out)",
    "add_custom_target(t COMMAND tool > out COMMAND tool *.txt)",
    "include(ExternalProject)\nExternalProject_Add(dep URL dep.tar.gz PATCH_COMMAND patch -p1 < fix.patch)",
  ])("stays: %s", (code) => expect(new Set(offers(project(code), RULE))).toEqual(new Set([false])));

  test("is still checked once it runs through the script", () => {
    const command = '${CMAKE_COMMAND} "-DRUN=${CMAKE_COMMAND};-E;cat;${CMAKE_SOURCE_DIR}/a.in" -DOUTPUT_FILE=out';
    const script = "${CMAKE_SOURCE_DIR}/redirect.cmake";
    const code = `add_custom_command(OUTPUT out COMMAND ${command} -P ${script} DEPENDS ${script} VERBATIM)\nadd_custom_target(use ALL DEPENDS out)`;
    const findings = completeFindingsOf(project(code, { "redirect.cmake": REDIRECT_SCRIPT }));
    expect(findings.map(({ rule }) => rule)).toContain("missing-input-dependency");
  });

  test("gets its missing dependencies in the same run", () => {
    const code = `${TOOL}add_custom_command(OUTPUT out COMMAND gen < \${CMAKE_SOURCE_DIR}/a.in > out VERBATIM)\nadd_custom_target(use ALL DEPENDS out)`;
    const fixed = fixedTop(project(code));
    expect(fixed).toContain("-DRUN=");
    expect(fixed).toMatch(/DEPENDS [^)]*a\.in/);
    expect(fixed).toMatch(/DEPENDS [^)]*\bgen\b/);
  });
});

describe("the script", () => {
  const code = target("tool > a", "a") + target("tool > b", "b");
  const written = (files: Files) => Object.keys(repaired(files)).filter((name) => name.endsWith(".cmake"));

  test("is written once", () => expect(repaired(project(code))["redirect.cmake"]).toBe(REDIRECT_SCRIPT));

  test("goes into a folder named cmake", () =>
    expect(written(project(code, { "cmake/notes.txt": "" }))).toEqual(["cmake/redirect.cmake"]));

  test("is used again, also with other line ends", () => {
    const files = project(code, { "redirect.cmake": REDIRECT_SCRIPT.replaceAll("\n", "\r\n") });
    expect(Object.keys(repaired(files))).toEqual(["CMakeLists.txt"]);
  });

  test("overwrites nothing", () =>
    expect(written(project(code, { "Redirect.cmake": "set(mine 1)" }))).toEqual(["run-redirected.cmake"]));

  test("stays out of a glob", () => {
    const files = project(`file(GLOB modules CONFIGURE_DEPENDS cmake/*.cmake)\n${code}`, { "cmake/notes.txt": "" });
    expect(written(files)).toEqual(["redirect.cmake"]);
  });

  test("lies in a subproject only if that can be configured alone", () => {
    const sub = (head: string) => project("add_subdirectory(sub)", { "sub/CMakeLists.txt": head + code });
    expect(written(sub(HEADER))).toEqual(["sub/redirect.cmake"]);
    expect(repaired(sub("project(part C)\n"))["sub/CMakeLists.txt"]).toContain(
      "${CMAKE_CURRENT_LIST_DIR}/../redirect.cmake",
    );
  });

  test("is not for a module that is installed", () => {
    const files = project("include(m.cmake)\ninstall(FILES m.cmake DESTINATION share)", { "m.cmake": code });
    expect(new Set(offers(files, RULE))).toEqual(new Set([false]));
  });
});

test.each([
  ["tool | sort", "RESULTS_VARIABLE"],
  ["tool || true", "RESULT_VARIABLE"],
  ["tool < in", "INPUT_FILE"],
  ["tool 2> /dev/null", "ERROR_QUIET"],
])("the help for %s names %s", (command, option) =>
  expect(completeFindingsOf(project(target(command))).find(({ rule }) => rule === RULE)?.help).toContain(option),
);
