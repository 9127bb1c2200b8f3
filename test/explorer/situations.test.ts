import { describe, expect, test } from "vitest";
import { expand } from "../support/commands.js";
import { completeFindingsOf } from "../support/project.js";

function findingsOf(code, files = {}) {
  const project = { "main.c": "", ...files, "CMakeLists.txt": expand(code) };
  return completeFindingsOf(project).filter(({ severity }) => severity !== "note");
}

function shown(code, files = {}) {
  return findingsOf(code, files).map(({ rule, conditions }) => `${rule} ${conditions.join(", ")}`);
}

function configureLine(code) {
  return findingsOf(code)[0]?.reproduction?.commands[0]?.join(" ");
}

const APP = "add_executable(app main.c)";

describe("without the optional packages", () => {
  const linking = (search, check) => `${search}\n${APP}\n${check}\ntarget_link_libraries(app PRIVATE Tin::Tin)`;
  const TESTED = "if(Tin_FOUND)\nadd_compile_definitions(TIN)\nendif()";

  test("a target of a package that the project means to do without", () => {
    const code = linking("find_package(Tin)\nfind_package(Other REQUIRED)", TESTED);
    expect(shown(code)).toEqual(["unknown-target without the package Tin"]);
    expect(configureLine(code)).toContain("-DCMAKE_DISABLE_FIND_PACKAGE_Tin=ON");
  });

  test.each([
    ["it is never tested", "find_package(Tin)", ""],
    ["it is required", "find_package(Tin REQUIRED)", TESTED],
    ["it is required later", "find_package(Tin QUIET)", "if(NOT Tin_FOUND)\nfind_package(Tin REQUIRED)\nendif()"],
    ["the project stops without it", "find_package(Tin)", "if(NOT Tin_FOUND)\nmessage(FATAL_ERROR no)\nendif()"],
    [
      "the summary of features demands it",
      "include(FeatureSummary)\nfind_package(Tin)\nset_package_properties(Tin PROPERTIES TYPE REQUIRED)",
      TESTED,
    ],
  ])("a package stays where %s", (_, search, check) => {
    expect(shown(linking(search, check))).toEqual([]);
  });

  test("threads are always found", () => {
    const code = `find_package(Threads)\nif(Threads_FOUND)\nendif()\n${APP}\ntarget_link_libraries(app Threads::Threads)`;
    expect(shown(code)).toEqual([]);
  });

  test("what the project insists on is given back, and the rest stays away", () => {
    const insisting = "find_library(ZINC zinc)\nif(NOT ZINC)\nmessage(FATAL_ERROR no)\nendif()";
    expect(shown(linking(`${insisting}\nfind_package(Tin)`, TESTED))).toEqual([
      "unknown-target without the package Tin",
    ]);
  });

  test("a #cmakedefine shows that a result is optional", () => {
    const code = `find_library(TIN tin)\nconfigure_file(c.h.in c.h)\n${APP}\ntarget_link_libraries(app \${TIN})`;
    expect(shown(code, { "c.h.in": "#cmakedefine TIN\n" })).toEqual([
      "notfound-value-used where the search for TIN fails",
    ]);
    expect(shown(code, { "c.h.in": "" })).toEqual([]);
  });

  test("a find module that reads what it did not find", () => {
    const module = "find_file(TIN_HEADER tin.h)\nfile(READ ${TIN_HEADER} text)\nset(Tin_FOUND ${TIN_HEADER})";
    const code = (how) => `set(CMAKE_MODULE_PATH @S)\nfind_package(Tin ${how})\n${TESTED}`;
    expect(shown(code(""), { "FindTin.cmake": module })).toEqual(["notfound-value-used without the package Tin"]);
    expect(shown(code("REQUIRED"), { "FindTin.cmake": module })).toEqual([]);
  });

  test("a program that only a target run by hand needs", () => {
    const code = "find_program(FMT fmt)\nif(FMT)\nendif()\nadd_custom_target(tidy COMMAND ${FMT} VERBATIM)";
    expect(shown(code)).toEqual([]);
  });
});

describe("as a source archive", () => {
  const ask = "execute_process(COMMAND git describe OUTPUT_VARIABLE tag RESULT_VARIABLE failed WORKING_DIRECTORY @S)";
  const use = 'string(REGEX REPLACE "^v" "" version ${tag})';

  test("git prints nothing", () => {
    expect(shown(`${ask}\n${use}`)).toEqual(["invalid-arguments in a source archive, which has no .git"]);
    expect(configureLine(`${ask}\n${use}`)).toContain("GIT_DIR=");
  });

  test.each([
    `${ask}\nif(NOT failed)\n${use}\nendif()`,
    `if(EXISTS @S/.git)\n${ask}\n${use}\nendif()`,
    `${ask}\nif(failed)\nmessage(FATAL_ERROR "Clone it")\nendif()\n${use}`,
    `${ask.replace("@S", "/opt/sdk")}\n${use}`,
  ])("accepts %j", (code) => {
    expect(shown(code)).toEqual([]);
  });
});

describe("with the option that separates a use from its maker", () => {
  const making = (initial) => `option(TOOLS "" ${initial})\nif(TOOLS)\nadd_subdirectory(tools)\nendif()\n${APP}`;
  const files = { "tools/CMakeLists.txt": "add_custom_target(tables)" };

  test("an option that is on by default", () => {
    expect(shown(`${making("ON")}\nadd_dependencies(app tables)`, files)).toEqual(["unknown-target with -DTOOLS=OFF"]);
  });

  test("two options that one run switches on together", () => {
    const use =
      'option(CHECKS "" OFF)\nif(CHECKS)\nadd_executable(check main.c)\nadd_dependencies(check tables)\nendif()';
    expect(shown(`${making("OFF")}\n${use}`, files)).toEqual(["unknown-target with -DCHECKS=ON"]);
  });

  test("an option that another use needs stays on", () => {
    const part = (name, other) =>
      `if(${name})\nadd_custom_target(${name}_t)\nadd_dependencies(${name}_t ${other})\nendif()`;
    const options = ["A", "B", "C"].map((name) => `option(${name} "" ON)`).join("\n");
    const code = `${options}\nif(C)\nadd_custom_target(C_t)\nendif()\n${part("A", "B_t")}\n${part("B", "C_t")}`;
    expect(shown(code)).toEqual(["unknown-target with -DB=OFF", "unknown-target with -DC=OFF"]);
  });

  test.each(["if(TOOLS)", "if(TARGET tables)"])("a use behind %s", (guard) => {
    expect(shown(`${making("ON")}\n${guard}\nadd_dependencies(app tables)\nendif()`, files)).toEqual([]);
  });
});

test("a name that the old policy drops is a note", () => {
  const top = `cmake_minimum_required(VERSION 3.10)\nproject(p C)\ncmake_policy(SET CMP0046 OLD)\n${APP}\nadd_dependencies(app levels)`;
  const findings = completeFindingsOf({ "main.c": "", "CMakeLists.txt": top });
  expect(findings.filter(({ rule }) => rule === "unknown-target")).toMatchObject([{ severity: "note" }]);
});

describe("a doubt must be plausible", () => {
  test("whatever sets a switch supplies no keyword", () => {
    const code = `${APP}\nadd_custom_target(other)\nif(DOC_PATH)\nadd_dependencies(app DEPENDS other)\nendif()`;
    expect(shown(code)).toEqual([expect.stringContaining("unknown-target")]);
  });

  test("a generator writes no target of the project", () => {
    const code = `option(UNIT "" ON)\nif(UNIT)\nadd_executable(unit main.c)\nendif()
add_custom_target(tables COMMAND maketables VERBATIM)\nadd_custom_target(all_tests ALL DEPENDS unit tables)`;
    expect(shown(code)).toEqual(["missing-dependency-file with -DUNIT=OFF"]);
  });

  test("a package's target waits for none of the project's", () => {
    const code = `find_package(Kit REQUIRED)\nadd_custom_target(data ALL)\nadd_dependencies(data kit_tool)
add_custom_target(late COMMAND @C -E touch @B/a.dat BYPRODUCTS @B/a.dat VERBATIM)\ninstall(FILES @B/a.dat DESTINATION share)`;
    expect(shown(code)).toEqual(["install-not-built "]);
  });
});

test("an expression beside a link item does not hide it", () => {
  const linking = (items) => shown(`${APP}\ntarget_link_libraries(app PRIVATE ${items})`);
  expect(linking("Tin::Tin $<$<CONFIG:Debug>:m>")).toEqual(["unknown-target "]);
  expect(linking("$<$<BOOL:0>:m Tin::Tin z>")).not.toContain("unknown-target ");
});
