import { expect, test } from "vitest";
import { concerns, Topic } from "../../src/model/origins.js";
import { targetNamesOf } from "../support/inspect.js";
import { analysisOf, completeFindingsOf, configurationOf, modelsOf } from "../support/project.js";

const targetsByConfiguration = (code, options?) =>
  modelsOf(code, options).map(({ configuration }) => targetNamesOf(configuration).join(" "));
const everyTarget = (code, options?) =>
  new Set(targetsByConfiguration(code, options).flatMap((names) => names.split(" ")));
const when = (condition, name) => `if(${condition})\nadd_custom_target(${name})\nendif()\n`;
const REDIRECTS = "add_custom_target(t COMMAND echo x > out.txt VERBATIM)";

test("many options are flipped in one run", () => {
  const code = ["A", "B", "C"].map((name) => `option(${name} "")\n${when(name, name)}`).join("");
  expect(targetsByConfiguration(code)).toEqual(["", "A B C"]);
});

test("arms that exclude each other never share a configuration", () => {
  const code =
    'set(KIND a CACHE STRING "")\nif(KIND STREQUAL a)\nadd_custom_target(a)\nelseif(KIND STREQUAL b)\nadd_custom_target(b)\nelse()\nadd_custom_target(c)\nendif()';
  expect(targetsByConfiguration(code).slice(0, 2)).toEqual(["a", "b"]);
});

test.each([
  ["another platform", when("WIN32", "t")],
  ["a platform behind a variable", `if(APPLE)\nset(mac 1)\nendif()\n${when("mac", "t")}`],
  ["a variable that the project never sets", when("WITH_EXTRA", "t")],
  ["the environment", when("DEFINED ENV{CI}", "t")],
  ["a package that is not found", `find_package(ZLIB)\n${when("NOT ZLIB_FOUND", "t")}`],
  ["the generator", when('CMAKE_GENERATOR MATCHES "Makefiles"', "t")],
  ["an old CMake", when("CMAKE_VERSION VERSION_LESS 3.24", "t")],
  ["nested options", `option(A "")\nif(A)\noption(B "")\n${when("B", "t")}endif()`],
  ["an early return", 'option(A "")\nif(NOT A)\nreturn()\nendif()\nadd_custom_target(t)'],
])("code behind %s is reached", (_, code) => {
  expect(targetsByConfiguration(code)[0]).toBe("");
  expect(everyTarget(code)).toContain("t");
});

test("a pinned choice is never flipped", () => {
  const settings = { pinned: new Map([["A", "OFF"]]) };
  expect(everyTarget(`option(A "")\n${when("A", "t")}`, { settings })).not.toContain("t");
});

test("choices that the project refuses together make no configuration", () => {
  const code = `option(A "")\noption(B "")\n${when("A", "a")}${when("B", "b")}if(A AND B)\nmessage(FATAL_ERROR no)\nendif()`;
  expect(targetsByConfiguration(code)).not.toContain("a b");
  expect(targetsByConfiguration(code).length).toBeGreaterThan(1);
});

test("runs that a fatal error dooms leave the budget to one that it does not", () => {
  const options = ["DOCS", "OLD"].map((name) => `option(${name} "")\n${when(name, name)}`).join("");
  const code = `${options}if(OLD)\nmessage(FATAL_ERROR no)\nendif()\nforeach(i RANGE 200000)\nendforeach()`;
  expect(everyTarget(code)).toContain("DOCS");
});

test("the first configuration gives the project the variable that it insists on", () => {
  const { gaps } = configurationOf("if(NOT BOARD)\nmessage(FATAL_ERROR no)\nendif()");
  expect(gaps).toEqual([]);
});

test("it does so too where a path that is not taken would set the variable", () => {
  const fallback = "if(CMAKE_TOOLCHAIN_FILE)\nset(BOARD given)\nendif()";
  const { gaps } = configurationOf(`${fallback}\nif(NOT BOARD)\nmessage(FATAL_ERROR no)\nendif()`);
  expect(gaps).toEqual([]);
});

test("a fatal error that nothing avoids is a gap, and the run goes on", () => {
  const configuration = configurationOf("message(FATAL_ERROR never)\nadd_custom_target(t)");
  expect(configuration.gaps[0].description).toContain("never");
  expect(targetNamesOf(configuration)).toEqual(["t"]);
});

test("a test of the platform guards what follows an early return", () => {
  const { steps } = configurationOf("if(NOT UNIX)\nreturn()\nendif()\nadd_custom_target(t)");
  expect(concerns(steps[0].call.guard, Topic.platform)).toBe(true);
});

test("a finding names the choices that bring it about", () => {
  const [finding] = completeFindingsOf(
    `option(DOCS "")\noption(OTHER "")\n${when("OTHER", "o")}if(DOCS AND WIN32)\n${REDIRECTS}\nendif()`,
  );
  expect(finding.conditions.toSorted()).toEqual(["on Windows", "with -DDOCS=ON"]);
});

test("a finding does not name the choices of a check that was only passed", () => {
  const check = 'if(SECURE)\nif(APPLE)\nmessage(FATAL_ERROR "no")\nendif()\nadd_custom_target(s)\nendif()';
  const nested = `if(SECURE AND NOT APPLE)\n${check}\nendif()`;
  const [finding] = completeFindingsOf(
    `option(DOCS "")\noption(SECURE "")\n${nested}\nif(DOCS)\n${REDIRECTS}\nendif()`,
  );
  expect(finding.conditions).toEqual(["with -DDOCS=ON"]);
});

test("a function that nothing calls is swept, and dead code is not", () => {
  expect(completeFindingsOf(`function(f)\n${REDIRECTS}\nendfunction()`).map(({ rule }) => rule)).toEqual([
    "shell-redirection",
  ]);
  expect(completeFindingsOf(`if(FALSE)\n${REDIRECTS}\nendif()`)).toEqual([]);
});

test.each([
  ["function(f)\nf()\nendfunction()\nf()", "limit of 200"],
  [`set(a x)\n${'set(a "${a}${a}")\n'.repeat(30)}`, "4 MB"],
  ["foreach(i RANGE 2000000000)\nendforeach()", "5 million"],
])("%j meets a limit at a place", (code, limit) => {
  const [failure] = analysisOf(code).failures;
  expect(failure.message).toContain(limit);
  expect(failure.span).toBeDefined();
});

test("a script that works for very long is unknown, and no failure", () => {
  const model = modelsOf({
    "CMakeLists.txt": "",
    "long.cmake": "foreach(i RANGE 1000000)\nendforeach()",
    "short.cmake": "set(a 1)",
  })[0];
  const run = (name) =>
    model.runScript({
      script: `/__source__/${name}`,
      definitions: new Map(),
      workingDirectory: "/__build__",
      argv: [],
    });
  expect(run("long.cmake")).toBeUndefined();
  expect(run("short.cmake").kind).toBe("script");
});

test("a sample among the inputs of tests is not swept, unless code names it", () => {
  const files = { "CMakeLists.txt": "", "tests/input/sample.cmake": REDIRECTS };
  expect(completeFindingsOf(files)).toEqual([]);
  const naming = "function(unused)\ninclude(tests/input/sample.cmake)\nendfunction()";
  expect(completeFindingsOf({ ...files, "CMakeLists.txt": naming })).toHaveLength(1);
});

test("the unused modules of a vendored collection are not swept", () => {
  const files = { "CMakeLists.txt": "", "external/modules/Spare.cmake": REDIRECTS };
  expect(completeFindingsOf(files)).toEqual([]);
  expect(completeFindingsOf(files, { settings: { defaultExcludes: false } })).toHaveLength(1);
});

test("an option that is on by default is also tried off, where that leaves a target undefined", () => {
  const code = `option(DOCS "" ON)\n${when("DOCS", "docs")}add_custom_target(everything)\nadd_dependencies(everything docs)`;
  expect(completeFindingsOf(code).map(({ rule, conditions }) => [rule, conditions])).toEqual([
    ["unknown-target", ["with -DDOCS=OFF"]],
  ]);
});

test.each([
  ["", 0],
  ["function(unused)\nadd_subdirectory(old/)\nendfunction()", 1],
  ["set(parts old)\nfunction(unused part)\nadd_subdirectory(${part})\nendfunction()", 1],
])("a folder is swept only if some code could add it: %j", (top, count) => {
  expect(completeFindingsOf({ "CMakeLists.txt": top, "old/CMakeLists.txt": REDIRECTS })).toHaveLength(count);
});
