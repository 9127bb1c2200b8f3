import { describe, expect, test } from "vitest";
import { BUILD_ROOT, SOURCE_ROOT } from "../../src/core/paths.js";
import { graphOf } from "../../src/graph/index.js";
import { CONFIGURE, compileOf, linkOf } from "../../src/graph/order/actions.js";
import { BIN, ruleFor, SRC } from "../support/graph.js";
import { type Files, modelOf } from "../support/project.js";

function buildOf(top: string, files: Files = {}) {
  const model = modelOf({ "CMakeLists.txt": top, "main.c": "", "lib.c": "", "input.in": "", ...files });
  const named = (name: string) => model.configuration.targetsByName.get(name);
  const graph = graphOf(model);
  const link = (name: string) => linkOf(model, named(name));
  return {
    graph,
    link,
    compile: (name: string) => compileOf(model, named(name)),
    rule: model.configuration.steps[0],
    relinksOn: (name: string, file: string) => graph.rerunsOn(link(name), `${SOURCE_ROOT}/${file}`),
  };
}

describe("writers", () => {
  test("the link of a shared library makes its files with a version too", () => {
    const { graph, link } = buildOf(`add_library(core SHARED lib.c)
add_library(flat STATIC lib.c)
set_target_properties(core flat PROPERTIES VERSION 1.2.3 SOVERSION 1)`);
    const writersOf = (name: string) => graph.writers(`${BUILD_ROOT}/${name}`).map(({ action }) => action);
    for (const name of ["libcore.so", "libcore.so.1", "libcore.so.1.2.3"])
      expect(writersOf(name)).toEqual([link("core")]);
    expect(["libcore.so.2", "libflat.a.1"].flatMap(writersOf)).toEqual([]);
  });
});

describe("order under Ninja", () => {
  test("a linked file comes before the program's link, and not before the archive that hands it on", () => {
    const { graph, link, rule } = buildOf(`${ruleFor("logo.o")}add_custom_target(logo DEPENDS ${BIN}/logo.o)
add_library(core STATIC lib.c)
target_link_libraries(core PRIVATE ${BIN}/logo.o)
add_executable(app main.c)
target_link_libraries(app core)`);
    expect(["app", "core"].map((name) => graph.runsBefore(rule, link(name), "ninja"))).toEqual(["yes", "no"]);
  });

  test.each([
    ["", "yes"],
    [`${BIN}/sizes.h`, "no"],
  ])("a rule makes compiles wait for a library only if all its holders do (%s)", (shared, answer) => {
    const { graph, link, compile } = buildOf(`${ruleFor("sizes.h")}add_library(core STATIC lib.c ${shared})
add_executable(app main.c ${BIN}/sizes.h)
target_link_libraries(app core)`);
    expect(graph.runsBefore(link("core"), compile("app"), "ninja")).toBe(answer);
  });
});

describe("reruns", () => {
  test("only what links an object library directly gets its objects", () => {
    const { relinksOn } = buildOf(`add_library(parts OBJECT lib.c)
add_library(archive STATIC main.c)
target_link_libraries(archive PRIVATE parts)
add_library(front INTERFACE)
target_link_libraries(front INTERFACE parts)
add_executable(app main.c)
target_link_libraries(app front)`);
    expect([relinksOn("archive", "lib.c"), relinksOn("app", "lib.c")]).toEqual(["yes", "no"]);
  });

  test("a source that nothing compiles counts only where it is included", () => {
    const { relinksOn } = buildOf(
      `add_executable(app main.c blur.cu icon.rc kept.c part.c)
set_source_files_properties(kept.c part.c PROPERTIES HEADER_FILE_ONLY ON)`,
      { "main.c": '#include "part.c"\n', "blur.cu": "", "icon.rc": "", "kept.c": "", "part.c": "" },
    );
    const answers = ["blur.cu", "icon.rc", "kept.c", "part.c"].map((file) => relinksOn("app", file));
    expect(answers).toEqual(["no", "no", "no", "yes"]);
  });

  test("an object among the sources repeats the link, and no compile", () => {
    const { graph, compile, relinksOn } = buildOf("add_executable(app main.c blob.o)", { "blob.o": "" });
    expect(relinksOn("app", "blob.o")).toBe("yes");
    expect(graph.rerunsOn(compile("app"), `${SOURCE_ROOT}/blob.o`)).toBe("no");
  });

  test("CMake runs again for the source of a trial build, and for a file that overrides its rules", () => {
    const { graph } = buildOf(
      `cmake_minimum_required(VERSION 3.20)
set(CMAKE_USER_MAKE_RULES_OVERRIDE_C ${SRC}/flags.cmake)
project(example C)
try_compile(WORKS ${BIN}/trial ${SRC}/lib.c)`,
      { "flags.cmake": "" },
    );
    const answers = ["lib.c", "flags.cmake", "main.c"].map((file) =>
      graph.rerunsOn(CONFIGURE, `${SOURCE_ROOT}/${file}`),
    );
    expect(answers).toEqual(["yes", "yes", "no"]);
  });
});
