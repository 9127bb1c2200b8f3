import { describe, expect, test } from "vitest";
import { nameOf } from "../../src/core/paths.js";
import { outputsOf } from "../../src/queries/targets/index.js";
import { analysisOf, type Files, findingsOf, modelOf } from "../support/project.js";

const MINIMUM = "cmake_minimum_required(VERSION 3.20)\n";
const ZEPHYR = `${MINIMUM}find_package(Zephyr REQUIRED)\nproject(meter)\n`;
const PICO = `${MINIMUM}include($ENV{PICO_SDK_PATH}/pico_sdk_init.cmake)\nproject(lamp C)\nadd_executable(lamp a.c)\n`;
const QT = "find_package(Qt6 REQUIRED COMPONENTS Core)\n";
const idf = (settings = "") =>
  `${MINIMUM}${settings}\ninclude($ENV{IDF_PATH}/tools/cmake/project.cmake)\nproject(lamp)`;

const filesOf = (top: string, others: Files = {}): Files => ({ "CMakeLists.txt": top, "a.c": "", ...others });
const rulesOf = (files: Files) => findingsOf(files).map(({ rule }) => rule);

describe("a stub follows its package", () => {
  test.each<[string, Files]>([
    [
      "CPM lets options win, also those without a value",
      filesOf(
        `include($ENV{HOME}/CPM.cmake)
        CPMAddPackage(NAME kit SOURCE_DIR \${CMAKE_SOURCE_DIR}/kit OPTIONS KIT_TOOL)
        add_library(a a.c)
        add_dependencies(a tool)`,
        {
          "kit/CMakeLists.txt":
            'cmake_minimum_required(VERSION 3.10)\noption(KIT_TOOL "")\nif(KIT_TOOL)\nadd_custom_target(tool)\nendif()',
        },
      ),
    ],
    ...["set(COMPONENTS main)", "set(EXCLUDE_COMPONENTS spare)"].map((settings): [string, Files] => [
      `ESP-IDF leaves a component out with ${settings}`,
      filesOf(idf(settings), {
        "main/CMakeLists.txt": "idf_component_register(SRCS ../a.c)",
        "components/spare/CMakeLists.txt": "idf_component_register(SRCS gone.c)",
      }),
    ]),
    [
      "Zephyr's libraries share include directories and order",
      filesOf(
        `${ZEPHYR}add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/t.h COMMAND \${CMAKE_COMMAND} -E touch t.h)
        add_custom_target(table DEPENDS \${CMAKE_BINARY_DIR}/t.h)
        add_dependencies(zephyr_interface table)
        zephyr_include_directories(\${CMAKE_BINARY_DIR})
        zephyr_library_named(driver)
        zephyr_library_sources(a.c)`,
        { "a.c": '#include "t.h"' },
      ),
    ],
    [
      "a relative folder for PIO headers starts at the sources",
      filesOf(`${PICO}pico_generate_pio_header(lamp \${CMAKE_SOURCE_DIR}/a.pio OUTPUT_DIR made)`, {
        "a.c": '#include "a.pio.h"',
        "a.pio": "",
      }),
    ],
  ])("%s", (_name, files) => expect(analysisOf(files, { settings: { showsDoubtful: true } }).findings).toEqual([]));

  test("ESP-IDF builds what a chosen component requires", () => {
    const files = filesOf(idf("set(COMPONENTS main)"), {
      "main/CMakeLists.txt": "idf_component_register(SRCS ../a.c REQUIRES leds)\ntarget_link_libraries(__idf_leds m)",
      "components/leds/CMakeLists.txt": "idf_component_register(SRCS ldes.c)",
      "components/leds/leds.c": "",
    });
    expect(rulesOf(files)).toEqual(["missing-source"]);
  });

  test("Qt 6 names moc's result after what a source includes", () => {
    const top = `${QT}qt_wrap_cpp(mocs old.cpp new.cpp)`;
    const model = modelOf(filesOf(top, { "old.cpp": "", "new.cpp": '#include "new.moc"' }));
    const outputs = model.configuration.steps.flatMap((step) => outputsOf(model, step));
    expect(outputs.map(({ path }) => nameOf(path))).toEqual(["moc_old.cpp", "new.moc"]);
  });

  test("a file of a Qt resource must exist", () => {
    const top = `${QT}qt_add_executable(viewer a.c)\nqt_add_resources(viewer icons FILES gone.png)`;
    expect(rulesOf(filesOf(top))).toEqual(["missing-source"]);
  });
});

describe("an error that rests on a stub", () => {
  const NANOBIND = "find_package(nanobind REQUIRED)\n";
  const unordered = (more = "") =>
    filesOf(
      `${ZEPHYR}target_sources(app PRIVATE a.c)
      add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/t.h COMMAND \${CMAKE_COMMAND} -E touch t.h VERBATIM)
      add_custom_target(table ALL DEPENDS \${CMAKE_BINARY_DIR}/t.h)
      zephyr_include_directories(\${CMAKE_BINARY_DIR})
      ${more}`,
      { "a.c": '#include "t.h"' },
    );

  test.each<[string, Files]>([
    ["a target", filesOf(`${QT}qt_add_library(parts a.c)\ntarget_compile_options(parts_extra PRIVATE -w)`)],
    ["a file", filesOf(`${PICO}pico_add_uf2_output(lamp)\ninstall(FILES \${CMAKE_BINARY_DIR}/lamp.img DESTINATION .)`)],
    ["a keyword", filesOf(`${NANOBIND}nanobind_add_module(parts NEW_SETTING value a.c)`)],
    ["an order", unordered("zephyr_wait_for_headers()")],
    [
      "an include directory",
      filesOf(`${PICO}pico_generate_pio_header(lamp a.pio OUTPUT_DIR \${CMAKE_BINARY_DIR}/gen)`, {
        "a.c": '#include "gen/a.pio.h"',
        "a.pio": "",
      }),
    ],
    [
      "where protobuf_generate writes",
      filesOf(
        `find_package(Protobuf REQUIRED)
        add_library(parts api/a.proto)
        protobuf_generate(TARGET parts IMPORT_DIRS api)
        install(FILES \${CMAKE_BINARY_DIR}/api/a.pb.h DESTINATION .)`,
        { "api/a.proto": "" },
      ),
    ],
  ])("is doubtful for %s", (_name, files) => {
    const { findings } = analysisOf(files, { settings: { showsDoubtful: true } });
    expect(new Set(findings.map(({ doubts }) => (doubts?.length ?? 0) > 0))).toEqual(new Set([true]));
  });

  test.each<[string, string, Files]>([
    [
      "a typo after a keyword",
      "missing-source",
      filesOf(`${NANOBIND}nanobind_add_module(parts NEW_FLAG modlue.c)`, { "module.c": "" }),
    ],
    [
      "a source that is gone",
      "missing-source",
      filesOf(`${QT}qt_wrap_cpp(mocs view.h)\nadd_library(parts view.cpp \${mocs})`, { "view.h": "" }),
    ],
    ["an order that no command could give", "generated-header-not-ordered", unordered()],
  ])("stands for %s", (_name, rule, files) => expect(rulesOf(files)).toContain(rule));
});
