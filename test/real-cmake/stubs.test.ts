import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compareBuild, fileApiOf } from "../../scripts/compare-build.js";
import { BUILD_ROOT } from "../../src/core/paths.js";
import { outputsOf } from "../../src/queries/targets/index.js";
import { cli, folderWith, reported } from "../support/folder.js";
import { modelOf } from "../support/project.js";
import { CMAKE } from "./compare.js";

const manifest = (tool: string) => `<package format="3"><name>example</name><version>1.0.0</version>
  <description>An example</description><maintainer email="nobody@example.invalid">nobody</maintainer>
  <license>MIT</license><buildtool_depend>${tool}</buildtool_depend></package>`;

const PROJECTS = {
  ECM: {
    "CMakeLists.txt": `find_package(ECM 5.90 REQUIRED NO_MODULE)
      set(CMAKE_MODULE_PATH \${ECM_MODULE_PATH})
      find_package(Qt5 REQUIRED COMPONENTS Core Test)
      include(KDEInstallDirs)
      include(KDECMakeSettings)
      include(ECMAddTests)
      include(ECMQtDeclareLoggingCategory)
      include(ECMSetupVersion)
      ecm_setup_version(1.2.3 VARIABLE_PREFIX EXAMPLE VERSION_HEADER \${CMAKE_CURRENT_BINARY_DIR}/version.h)
      add_library(parts one.cpp \${CMAKE_CURRENT_BINARY_DIR}/version.h)
      ecm_qt_declare_logging_category(parts HEADER log.h IDENTIFIER LOG CATEGORY_NAME example)
      ecm_add_tests(two.cpp NAME_PREFIX example- LINK_LIBRARIES parts Qt5::Test)
      install(TARGETS parts \${KDE_INSTALL_TARGETS_DEFAULT_ARGS})`,
  },
  catkin: {
    "package.xml": manifest("catkin"),
    "CMakeLists.txt": `find_package(catkin REQUIRED)
      catkin_package()
      add_library(parts one.cpp)
      add_executable(node two.cpp)
      install(TARGETS node DESTINATION \${CATKIN_PACKAGE_BIN_DESTINATION})`,
  },
  ament: {
    "package.xml": manifest("ament_cmake"),
    "CMakeLists.txt": `find_package(ament_cmake_auto REQUIRED)
      find_package(ament_cmake_gtest REQUIRED)
      ament_auto_find_build_dependencies()
      ament_auto_add_library(parts SHARED one.cpp)
      ament_add_gtest(check two.cpp TIMEOUT 5)
      ament_auto_package()`,
  },
  pybind11: {
    "CMakeLists.txt": "find_package(pybind11 REQUIRED)\npybind11_add_module(parts NO_EXTRAS one.cpp two.cpp)",
  },
};

type Targets = { name: string; sources: string[] }[];

async function targetsOf(source: string, ...flags: string[]): Promise<Targets> {
  const { targets } = JSON.parse((await cli(source, "model", ...flags)).stdout).configurations[0];
  return (targets as Targets).map(({ name, sources }) => ({ name, sources: sources.toSorted() }));
}

function configured(source: string): string {
  const build = join(folderWith({ ".cmake/api/v1/query/codemodel-v2": "" }));
  const python = ["PYTHON", "Python", "Python3"].map((name) => `-D${name}_EXECUTABLE=/usr/bin/python3`);
  const variables = ["-DCMAKE_PREFIX_PATH=/usr", "-DCMAKE_POLICY_VERSION_MINIMUM=3.5", ...python];
  execFileSync(CMAKE, ["-S", source, "-B", build, "-G", "Ninja", ...variables], { stdio: "pipe" });
  return build;
}

test.each(Object.entries(PROJECTS))("the stub of %s makes what the package makes", async (_name, files) => {
  const source = folderWith({ ...files, "one.cpp": "", "two.cpp": "" });
  const build = configured(source);

  const agreement = { missing: [], extra: [] };
  expect(compareBuild(build)).toMatchObject({ targets: agreement, sources: agreement });
  const stubbed = await targetsOf(source);
  expect(stubbed.map(({ name }) => name)).toContain("parts");
  expect(await targetsOf(source, "--build-dir", build)).toEqual(expect.arrayContaining(stubbed));
  for (const flags of [[], ["--package-path", "/usr"], ["--build-dir", build]])
    expect(await reported(source, ...flags)).toEqual([]);
});

/** These packages add sources and targets of their own, which their stubs leave open. */
const OPEN_ENDED = {
  "Qt 6": {
    code: `find_package(Qt6 REQUIRED COMPONENTS Core)
      qt_add_library(parts one.cpp)
      qt_add_plugin(loaded CLASS_NAME Loaded)
      qt_add_plugin(linked STATIC CLASS_NAME Linked)
      target_sources(loaded PRIVATE one.cpp)
      target_sources(linked PRIVATE one.cpp)
      qt_wrap_cpp(mocs two.cpp)
      qt_add_executable(viewer one.cpp \${mocs})
      qt_add_resources(viewer pictures PREFIX / FILES logo.txt)`,
    targets: ["parts", "loaded", "linked", "linked_init", "viewer"],
    outputs: ["moc_two.cpp"],
  },
  nanobind: {
    code: `find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
      find_package(nanobind CONFIG REQUIRED)
      nanobind_add_module(parts NB_STATIC NB_DOMAIN example one.cpp)
      nanobind_add_stub(hints MODULE parts OUTPUT parts.pyi DEPENDS parts)
      nanobind_add_stub(marker MODULE parts RECURSIVE OUTPUT_PATH all MARKER_FILE all/py.typed DEPENDS parts)`,
    targets: ["parts", "hints", "marker"],
    outputs: ["parts.pyi", "all/py.typed"],
  },
};

test.each(Object.entries(OPEN_ENDED))(
  "%s has the targets and outputs of its stub",
  async (_name, { code, targets, outputs }) => {
    const files = { "CMakeLists.txt": code, "one.cpp": "", "two.cpp": "", "logo.txt": "" };
    const source = folderWith(files);
    const build = configured(source);
    const model = modelOf(files);
    const typed = ({ name, type }: { name: string; type: string }) => `${name} ${type}`;
    const stubbed = model.configuration.targets.filter(({ isImported }) => !isImported);
    const made = model.configuration.steps.flatMap((step) => outputsOf(model, step));

    expect(stubbed.map(({ name }) => name)).toEqual(targets);
    expect(fileApiOf(build).targets.map(typed)).toEqual(expect.arrayContaining(stubbed.map(typed)));
    expect(made.map(({ path }) => path)).toEqual(outputs.map((name) => `${BUILD_ROOT}/${name}`));
    const declared = readFileSync(join(build, "build.ninja"), "utf8")
      .match(/^build [^:]*/gm)
      ?.flatMap((line) => line.split(" "));
    expect(declared).toEqual(expect.arrayContaining(outputs));
    expect(await reported(source)).toEqual([]);
  },
);
