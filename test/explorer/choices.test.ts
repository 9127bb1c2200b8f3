import { describe, expect, test } from "vitest";
import { formatStatistics } from "../../src/reporters/statistics.js";
import { analysisOf, completeFindingsOf, HEADER } from "../support/project.js";

const parts = Array.from({ length: 20 }, (_, at) => `part${at}`);
const each = (write) => parts.map(write).join("\n");
const missingSources = (files) => completeFindingsOf(files).filter(({ rule }) => rule === "missing-source");
const folders = Object.fromEntries(
  parts.flatMap((part) => [
    [`${part}/code.c`, ""],
    [`${part}/CMakeLists.txt`, `add_library(${part} code.c ${part}_gone.c)`],
  ]),
);
const OPTIONAL = 'option(WITH_${part} "" ${default})\nif(WITH_${part})\nadd_subdirectory(${part})\nendif()';
const work = (turns) => `foreach(i RANGE ${turns})\nset(last \${i})\nendforeach()\n`;

describe("a bug is found behind each of many", () => {
  test.each([
    [
      "options of one macro",
      `macro(offer part default)\n${OPTIONAL}\nendmacro()\n${each((part, at) => `offer(${part} ${at === 0 ? "ON" : "OFF"})`)}`,
    ],
    ["options of one loop", `set(default OFF)\nforeach(part ${parts.join(" ")})\n${OPTIONAL}\nendforeach()`],
    [
      "options that are passed to one function",
      `function(offer part wanted)\nif(wanted)\nadd_subdirectory(\${part})\nendif()\nendfunction()\n${each((part) => `option(WITH_${part} "")\noffer(${part} \${WITH_${part}})`)}`,
    ],
    ["switches that are only tested", each((part) => `if(WITH_${part})\nadd_subdirectory(${part})\nendif()`)],
    [
      "packages that are not found",
      each((part) => `find_package(X${part})\nif(NOT X${part}_FOUND)\nadd_subdirectory(${part})\nendif()`),
    ],
    ["folders that a setting picks", 'set(BOARD part0 CACHE STRING "")\nadd_subdirectory(${BOARD})'],
    [
      "listed values, of which the project demands one",
      `set(ARCH "" CACHE STRING "")\nset_property(CACHE ARCH PROPERTY STRINGS ${parts.join(" ")})
if(NOT ARCH)\nmessage(FATAL_ERROR pick)\nendif()\nforeach(arch \${ARCH})\nadd_subdirectory(\${arch})\nendforeach()`,
    ],
    [
      "values of one setting",
      `set(BOARD none CACHE STRING "")\nif(BOARD STREQUAL none)\n${each((part) => `elseif(BOARD STREQUAL ${part})\nadd_subdirectory(${part})`)}\nendif()`,
    ],
  ])("%s", (_, top) => {
    expect(missingSources({ ...folders, "CMakeLists.txt": top })).toHaveLength(parts.length);
  });
});

test("a switch that the project only tidies is the user's", () => {
  const top = "if(EXTRA)\nset(EXTRA true)\nendif()\nif(EXTRA)\nadd_library(a main.c gone.c)\nendif()";
  expect(missingSources({ "CMakeLists.txt": top, "main.c": "" })).toHaveLength(1);
});

test("a small option of a large project is tried", () => {
  const top = `${work(9000)}option(TOOL "")\nif(TOOL)\nset(extra gone)\nendif()\nadd_library(a main.c \${extra})`;
  expect(missingSources({ "CMakeLists.txt": top, "main.c": "" })).toHaveLength(1);
});

test("what one root spends is not taken from the next", () => {
  const project = (name) => [
    [`${name}/main.c`, ""],
    [
      `${name}/CMakeLists.txt`,
      `${HEADER}${work(30000)}option(TOOL "")\nif(TOOL)\nadd_library(a main.c ${name}.c)\nendif()`,
    ],
  ];
  expect(missingSources(Object.fromEntries(["a", "b", "c", "d", "e", "f"].flatMap(project)))).toHaveLength(6);
});

test("MinGW is tried where the project speaks of it", () => {
  const [finding] = missingSources({
    "CMakeLists.txt": "if(MINGW)\nadd_library(a main.c gone.c)\nendif()",
    "main.c": "",
  });
  expect(finding.conditions).toEqual(["on Windows with MinGW"]);
});

describe("what was not checked", () => {
  const menu = `set(BOARD none CACHE STRING "")\nif(BOARD STREQUAL none)\n${each((part) => `elseif(BOARD STREQUAL ${part})\nadd_subdirectory(${part})`)}\nendif()`;

  test("choices beyond the budget are listed, each with the code that it would reach", () => {
    const analysis = analysisOf({ ...folders, "CMakeLists.txt": work(30000) + menu });
    const { untriedChoices, unreached } = analysis.statistics.search;
    expect(untriedChoices.length + analysis.statistics.configurations.length - 1).toBe(parts.length);
    expect(unreached.map(({ way }) => way)).toEqual(expect.arrayContaining(untriedChoices.map(({ label }) => label)));
    expect(formatStatistics(analysis)).toMatch(/CMakeLists\.txt:\d+:1: 2 commands; try it with -DBOARD=part\d+/);
  });

  test("the gap that holds back the most comes first", () => {
    const top = "find_package(Idle)\ninclude(/elsewhere/helpers.cmake)\nmake_docs()";
    const text = formatStatistics(analysisOf(top));
    expect(text).toMatch(/Code that could not be seen: \d+\n.*\(holds back 1 finding\)/);
  });
});

test("an option that the project demands is switched on, however its message is chosen", () => {
  const refusal = "if(NAME)\nmessage(FATAL_ERROR a)\nelse()\nmessage(FATAL_ERROR b)\nendif()";
  const top = `set(NAME zip)\noption(DOWNLOAD "")\nfind_package(Zip)
if(NOT Zip_FOUND)\nif(NOT DOWNLOAD)\n${refusal}\nendif()\nadd_library(zip main.c gone.c)\nendif()`;
  expect(missingSources({ "CMakeLists.txt": top, "main.c": "" })).toHaveLength(1);
});

test("late configurations leave out a large optional folder that they do not need", () => {
  const menu = each((part) => `elseif(BOARD STREQUAL ${part})\nadd_subdirectory(${part})`);
  const top = `option(TESTS "" ON)\nif(TESTS)\nadd_subdirectory(tests)\nendif()
set(BOARD none CACHE STRING "")\nif(BOARD STREQUAL none)\n${menu}\nendif()`;
  const files = { ...folders, "CMakeLists.txt": top, "tests/CMakeLists.txt": `${work(10000)}add_custom_target(check)` };
  const { recipes, findings } = analysisOf(files);
  expect(recipes.filter(({ files }) => files.includes("/__source__/tests/CMakeLists.txt"))).toHaveLength(3);
  expect(findings.length).toBeGreaterThan(3);
  expect(findings.flatMap(({ conditions }) => conditions)).not.toContain("with -DTESTS=OFF");
});
