import { describe, expect, test } from "vitest";
import { show } from "../../src/core/display.js";
import { builtinCommandNames, modulesDefining } from "../../src/knowledge/cmake-names.js";
import { PACKAGE_ENTRIES, packageKnowledge } from "../../src/knowledge/packages.js";
import { builtInStubs, STUB_COMMANDS } from "../../src/knowledge/stubs.js";
import { parseListFile } from "../../src/parser/list-file.js";
import { outputsOf } from "../../src/queries/targets/index.js";
import { type Files, findingsOf, modelOf } from "../support/project.js";

const MINIMUM = "cmake_minimum_required(VERSION 3.20)\n";

function summaryOf(files: Files) {
  const model = modelOf(files);
  const { targets, steps, refusals } = model.configuration;
  expect(refusals.map(({ kind }) => kind)).not.toContain("unknown-command");
  return {
    targets: targets.filter(({ isImported }) => !isImported).map(({ name }) => name),
    outputs: steps.flatMap((step) => outputsOf(model, step).map(({ path }) => show(path))),
  };
}

const errorsOf = (files: Files) => findingsOf(files).map(({ rule, file, text }) => `${file} ${rule} ${text}`);

interface Example {
  files: Files;
  targets: string[];
  outputs?: string[];
  /** A file of the project that a command of the package is given. */
  needed?: string;
}

const EXAMPLES: Record<string, Example> = {
  "ROS 2": {
    files: {
      "CMakeLists.txt": `find_package(ament_cmake REQUIRED)
        find_package(rosidl_default_generators REQUIRED)
        rosidl_generate_interfaces(\${PROJECT_NAME} msg/WheelRPMSpeed.msg DEPENDENCIES std_msgs)
        rosidl_get_typesupport_target(support \${PROJECT_NAME} rosidl_typesupport_cpp)
        add_library(driver SHARED driver.cpp)
        target_link_libraries(driver \${support})
        rclcpp_components_register_node(driver PLUGIN "Driver" EXECUTABLE driver_node)
        if(BUILD_TESTING)
          ament_add_gtest(driver_test check.cpp TIMEOUT 60)
          target_link_libraries(driver_test driver)
        endif()
        ament_package()`,
      "msg/WheelRPMSpeed.msg": "",
      "driver.cpp": '#include "example/msg/wheel_rpm_speed.hpp"',
      "check.cpp": "",
    },
    targets: ["example", "example__rosidl_typesupport_cpp", "driver_node", "driver_test"],
    outputs: ["<build>/rosidl_generator_cpp/example/msg/wheel_rpm_speed.hpp"],
    needed: "msg/WheelRPMSpeed.msg",
  },
  catkin: {
    files: {
      "CMakeLists.txt": `find_package(catkin REQUIRED COMPONENTS message_generation)
        add_message_files(FILES Pose.msg)
        generate_messages()
        catkin_package()
        add_executable(node node.cpp)
        add_dependencies(node \${\${PROJECT_NAME}_EXPORTED_TARGETS} \${catkin_EXPORTED_TARGETS})
        catkin_add_gtest(node_test check.cpp)`,
      "msg/Pose.msg": "",
      "node.cpp": "#include <example/Pose.h>",
      "check.cpp": "",
    },
    targets: ["example_generate_messages_cpp", "node_test"],
    outputs: ["<build>/devel/include/example/Pose.h"],
    needed: "check.cpp",
  },
  KDE: {
    files: {
      "CMakeLists.txt": `find_package(ECM 5.90 REQUIRED NO_MODULE)
        set(CMAKE_MODULE_PATH \${ECM_MODULE_PATH})
        include(KDEInstallDirs)
        include(KDECMakeSettings)
        include(ECMAddTests)
        find_package(KF5 REQUIRED COMPONENTS I18n Config)
        add_executable(viewer viewer.cpp)
        ki18n_wrap_ui(viewer window.ui)
        kconfig_add_kcfg_files(viewer settings.kcfgc GENERATE_MOC)
        ecm_qt_declare_logging_category(viewer HEADER log.h IDENTIFIER LOG CATEGORY_NAME viewer)
        ecm_add_tests(loadtest.cpp NAME_PREFIX viewer- LINK_LIBRARIES Qt5::Test)
        install(TARGETS viewer \${KDE_INSTALL_TARGETS_DEFAULT_ARGS})`,
      "viewer.cpp": '#include "ui_window.h"\n#include "log.h"',
      "window.ui": "",
      "settings.kcfgc": "",
      "loadtest.cpp": "",
    },
    targets: ["viewer", "loadtest"],
    outputs: ["<build>/ui_window.h", "<build>/settings.cpp"],
    needed: "loadtest.cpp",
  },
  "Qt 6": {
    files: {
      "CMakeLists.txt": `find_package(Qt6 REQUIRED COMPONENTS Quick)
        qt_add_qml_module(dials URI Dials VERSION 1.0 QML_FILES Dial.qml SOURCES dial.cpp)
        qt_add_executable(app main.cpp)
        target_link_libraries(app PRIVATE dialsplugin Qt6::Quick)
        add_dependencies(app dials_qmllint)
        qt_generate_deploy_app_script(TARGET app OUTPUT_SCRIPT deploy)
        install(SCRIPT \${deploy})`,
      "Dial.qml": "",
      "dial.cpp": "",
      "main.cpp": "",
    },
    targets: ["dials", "app"],
    needed: "dial.cpp",
  },
  "Qt 6 or 5": {
    files: {
      "CMakeLists.txt": `find_package(QT NAMES Qt6 Qt5 REQUIRED COMPONENTS Widgets)
        find_package(Qt\${QT_VERSION_MAJOR} REQUIRED COMPONENTS Widgets)
        qt_wrap_ui(forms window.ui)
        if(\${QT_VERSION_MAJOR} GREATER_EQUAL 6)
          qt_add_executable(app main.cpp \${forms})
        else()
          add_executable(app main.cpp \${forms})
        endif()
        target_link_libraries(app PRIVATE Qt\${QT_VERSION_MAJOR}::Widgets)`,
      "window.ui": "",
      "main.cpp": "",
    },
    targets: ["app"],
    outputs: ["<build>/ui_window.h"],
    needed: "main.cpp",
  },
  catkin_simple: {
    files: {
      "CMakeLists.txt": `find_package(catkin_simple REQUIRED)
        catkin_simple()
        cs_add_executable(node node.cpp)
        cs_install()
        cs_export()`,
      "msg/Pose.msg": "",
      "node.cpp": "#include <example/Pose.h>",
    },
    targets: ["node"],
    outputs: ["<build>/devel/include/example/Pose.h"],
    needed: "node.cpp",
  },
  gRPC: {
    files: {
      "CMakeLists.txt": `find_package(gRPC CONFIG REQUIRED)
        add_library(api api.proto)
        target_link_libraries(api PUBLIC gRPC::grpc++ protobuf::libprotobuf)
        protobuf_generate(TARGET api LANGUAGE cpp)
        protobuf_generate(TARGET api LANGUAGE grpc GENERATE_EXTENSIONS .grpc.pb.h .grpc.pb.cc
          PLUGIN "protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin>")`,
      "api.proto": "",
    },
    targets: ["api"],
    outputs: ["<build>/api.pb.cc", "<build>/api.grpc.pb.cc"],
  },
  "fetched pybind11 and GoogleTest": {
    files: {
      "CMakeLists.txt": `include(FetchContent)
        FetchContent_Declare(pybind11 URL https://example.invalid/a.zip)
        FetchContent_Declare(googletest URL https://example.invalid/b.zip)
        FetchContent_MakeAvailable(pybind11 googletest)
        pybind11_add_module(_core THIN_LTO core.cpp)
        set_target_properties(gtest_main PROPERTIES FOLDER extern)`,
      "core.cpp": "",
    },
    targets: ["_core"],
    needed: "core.cpp",
  },
  nanobind: {
    files: {
      "CMakeLists.txt": `find_package(nanobind CONFIG REQUIRED)
        nanobind_add_module(_core STABLE_ABI NB_DOMAIN mine core.cpp)
        nanobind_add_stub(hints MODULE _core OUTPUT _core.pyi DEPENDS _core)`,
      "core.cpp": "",
    },
    targets: ["_core", "hints"],
    outputs: ["<build>/_core.pyi"],
    needed: "core.cpp",
  },
  "downloaded CPM, and Catch2": {
    files: {
      "CMakeLists.txt": `file(DOWNLOAD https://example.invalid/CPM.cmake \${CMAKE_BINARY_DIR}/cmake/CPM_0.40.cmake)
        include(\${CMAKE_BINARY_DIR}/cmake/CPM_0.40.cmake)
        CPMAddPackage("gh:catchorg/Catch2@3.4.0")
        CPMAddPackage(NAME Shapes SOURCE_DIR \${CMAKE_CURRENT_SOURCE_DIR}/shapes)
        CPMAddPackage(NAME stb GITHUB_REPOSITORY owner/stb DOWNLOAD_ONLY YES)
        add_executable(checks check.cpp \${stb_SOURCE_DIR}/stb_vorbis.c)
        include(\${Catch2_SOURCE_DIR}/extras/Catch.cmake)
        enable_testing()
        catch_discover_tests(checks)`,
      "check.cpp": "",
      "shapes/CMakeLists.txt": "add_library(shapes shape.cpp)",
      "shapes/shape.cpp": "",
    },
    targets: ["shapes", "checks"],
    needed: "check.cpp",
  },
  "Pico SDK": {
    files: {
      "CMakeLists.txt": `${MINIMUM}include($ENV{PICO_SDK_PATH}/external/pico_sdk_import.cmake)
        project(blink C CXX ASM)
        pico_sdk_init()
        add_executable(blink blink.c)
        pico_generate_pio_header(blink \${CMAKE_CURRENT_LIST_DIR}/pulse.pio)
        target_link_libraries(blink pico_stdlib)
        pico_add_extra_outputs(blink)
        install(FILES \${CMAKE_CURRENT_BINARY_DIR}/blink.uf2 DESTINATION .)`,
      "blink.c": '#include "pulse.pio.h"',
      "pulse.pio": "",
    },
    targets: ["blink", "blink_pulse_pio_h"],
    outputs: ["<build>/pulse.pio.h"],
    needed: "pulse.pio",
  },
  Zephyr: {
    files: {
      "CMakeLists.txt": `${MINIMUM}set(EXTRA_ZEPHYR_MODULES \${CMAKE_CURRENT_SOURCE_DIR}/drivers)
        find_package(Zephyr REQUIRED HINTS $ENV{ZEPHYR_BASE})
        project(sensor)
        target_sources(app PRIVATE main.c)
        add_subdirectory_ifdef(CONFIG_SHELL shell)`,
      "main.c": "",
      "shell/CMakeLists.txt": "target_sources_ifdef(CONFIG_LOG app PRIVATE commands.c)",
      "shell/commands.c": "",
      "drivers/zephyr/module.yml": "build:\n  cmake: .\n",
      "drivers/CMakeLists.txt": "zephyr_library_named(drivers)\nzephyr_library_sources_ifdef(CONFIG_GPIO pin.c)",
      "drivers/pin.c": "",
    },
    targets: ["app", "drivers"],
    needed: "main.c",
  },
  "ESP-IDF": {
    files: {
      "CMakeLists.txt": `${MINIMUM}include($ENV{IDF_PATH}/tools/cmake/project.cmake)\nproject(lamp)`,
      "main/CMakeLists.txt": `idf_component_register(SRCS main.c REQUIRES leds nvs_flash EMBED_TXTFILES key.pem)
        target_compile_options(\${COMPONENT_LIB} PRIVATE -O2)`,
      "main/main.c": "",
      "main/key.pem": "",
      "components/leds/CMakeLists.txt": "idf_component_register(SRC_DIRS . INCLUDE_DIRS .)",
      "components/leds/leds.c": "",
    },
    targets: ["lamp.elf", "__idf_main", "__idf_leds"],
    outputs: ["<build>/key.pem.S"],
    needed: "main/main.c",
  },
};

describe.each(Object.entries(EXAMPLES))("%s", (_name, { files, targets, outputs = [], needed }) => {
  test("has its targets and outputs, and no finding", () => {
    expect(summaryOf(files)).toEqual({
      targets: expect.arrayContaining(targets),
      outputs: expect.arrayContaining(outputs),
    });
    expect(errorsOf(files)).toEqual([]);
  });

  if (needed === undefined) return;
  test("a misspelled file is reported at the project's argument", () => {
    const { [needed]: text = "", ...others } = files;
    const found = errorsOf({ ...others, [needed.replace(/(\w)(\w)\./, "$2$1.")]: text });
    expect(found).toEqual([expect.stringMatching(/CMakeLists\.txt missing-(source|dependency-file) /)]);
    expect(found[0]).toContain(needed.replace(/^.*\//, ""));
  });
});

test("a catkin node that is not ordered after its messages is reported", () => {
  const { files } = EXAMPLES.catkin as Example;
  const top = String(files["CMakeLists.txt"]).replace(/add_dependencies.*/, "");
  expect(findingsOf({ ...files, "CMakeLists.txt": top }).map(({ rule }) => rule)).toEqual([
    "generated-header-not-ordered",
  ]);
});

test("a command that a stub does not describe is no typo for one that it does", () => {
  expect(errorsOf({ "CMakeLists.txt": "find_package(Zephyr REQUIRED)\nadd_subdirectory_ifndef(CONFIG_A a)" })).toEqual(
    [],
  );
});

test("a stub does not run for a package that the configuration lacks", () => {
  const settings = { pinned: new Map([["CMAKE_DISABLE_FIND_PACKAGE_Zephyr", "ON"]]) };
  expect(modelOf("find_package(Zephyr)", { settings }).configuration.targets).toEqual([]);
});

test("every entry names a kind and a stub that exist", () => {
  for (const { names, kind, stub } of PACKAGE_ENTRIES) {
    if (kind) expect(packageKnowledge(names?.split(" ")[0]?.replace("*", "") ?? "").kind).toBe(kind);
    if (stub) expect([...builtInStubs().keys()]).toContain(stub);
  }
});

test("every stub parses, and calls only commands that exist", () => {
  const files = [...builtInStubs().values()].map(parseListFile);
  const commands = files.flatMap((file) => file.commands);
  const defined = commands.flatMap(({ name, args }) => (/^(function|macro)$/.test(name) ? (args[0]?.text ?? "") : []));
  const known = new Set([...builtinCommandNames(), ...STUB_COMMANDS, ...defined.map((name) => name.toLowerCase())]);
  expect(files.flatMap(({ problem }) => problem?.message ?? [])).toEqual([]);
  const others = commands.filter(({ name }) => !known.has(name) && modulesDefining(name).length === 0);
  expect(others.map(({ name }) => name).sort()).toEqual([
    "_project",
    "_project",
    "ament_add_gmock",
    "ament_add_gtest",
    "qt6_add_library",
  ]);
});
