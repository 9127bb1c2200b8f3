import { expect, test } from "vitest";
import { formatModel } from "../../src/reporters/index.js";
import { modelsOf } from "../support/project.js";

const configurationsOf = (project) => JSON.parse(formatModel(modelsOf(project).values())).configurations;

test("it lists the targets that CMake would build", () => {
  const [{ targets }] = configurationsOf({
    "CMakeLists.txt": `add_library(core é.c é.c)
      add_library(ns::core ALIAS core)
      add_library(outside SHARED IMPORTED)
      add_library(flags INTERFACE)
      add_library(headers INTERFACE a.h)
      add_custom_target(docs)`,
    "é.c": "",
    "a.h": "",
  });
  expect(targets).toMatchObject([
    { name: "core", type: "STATIC_LIBRARY", directory: ".", sources: ["é.c"] },
    { name: "headers", type: "INTERFACE_LIBRARY", directory: ".", sources: ["a.h"] },
    { name: "docs", type: "UTILITY", directory: ".", sources: [] },
  ]);
});

test("paths start at the project's root, and outputs include byproducts", () => {
  const [configuration] = configurationsOf({
    "native/CMakeLists.txt": `cmake_minimum_required(VERSION 3.20)
      project(native C)
      add_custom_command(OUTPUT made.c BYPRODUCTS made.log COMMAND gen)
      add_executable(app main.c made.c ../common.c)`,
    "native/main.c": "",
    "common.c": "",
  });
  expect(configuration).toMatchObject({
    root: "native",
    targets: [{ sources: ["main.c", "<build>/made.c", "../common.c"] }],
    outputs: ["<build>/made.c", "<build>/made.log"],
  });
});

test("the default configuration comes first", () => {
  const configurations = configurationsOf('option(DOCS "" OFF)\nif(DOCS)\nadd_custom_target(docs)\nendif()');
  expect(configurations.map(({ targets, choices }) => [targets.length, choices.length])).toEqual([
    [0, 0],
    [1, 1],
  ]);
});

test("it has links, flags, commands, tests and installs", () => {
  const [configuration] = configurationsOf({
    "CMakeLists.txt": `add_library(headers INTERFACE)
      target_include_directories(headers INTERFACE include)
      add_library(core a.c)
      target_link_libraries(core PUBLIC headers PRIVATE m)
      add_executable(app a.c made.c)
      target_link_libraries(app PRIVATE core)
      target_compile_definitions(app PRIVATE ONE $<$<CONFIG:Debug>:TWO>)
      add_custom_command(OUTPUT made.c COMMAND gen \${CMAKE_SOURCE_DIR}/a.c DEPENDS a.c)
      add_test(NAME runs COMMAND app --quick)
      set_tests_properties(runs PROPERTIES LABELS fast)
      install(TARGETS app DESTINATION tools)`,
    "a.c": "",
  });
  expect(configuration.targets[1]).toMatchObject({
    links: ["core"],
    flags: { includeDirectories: ["include"], definitions: ["ONE"], linkItems: ["core", "m"] },
    conditionalFlags: { definitions: ["TWO"] },
  });
  expect(configuration).toMatchObject({
    commands: [
      { kind: "rule", lines: [["gen", "a.c"]], outputs: ["<build>/made.c"], depends: ["a.c"], runBy: ["app"] },
    ],
    tests: [{ name: "runs", command: ["app", "--quick"], targets: ["app"], properties: { LABELS: "fast" } }],
    installs: [{ kind: "TARGETS", items: ["app"], files: [{ from: "<build>/app", to: "tools/app" }] }],
  });
});
