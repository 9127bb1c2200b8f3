import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { BUILD_ROOT, SOURCE_ROOT } from "../../src/core/paths.js";
import { waitsFor } from "../../src/graph/index.js";
import { declaredFiles, rulesHeldBy, sourcesOf } from "../../src/queries/targets/index.js";
import { folderWith } from "../support/folder.js";
import { modelOf } from "../support/project.js";
import { CMAKE } from "./compare.js";

const IDLE = 'DOWNLOAD_COMMAND "" CONFIGURE_COMMAND "" BUILD_COMMAND "" INSTALL_COMMAND ""';
const STEP_TARGETS = `include(ExternalProject)
  add_custom_target(first)
  set_property(DIRECTORY PROPERTY EP_STEP_TARGETS download)
  ExternalProject_Add(plain ${IDLE} BUILD_BYPRODUCTS <BINARY_DIR>/libplain.a DEPENDS first)
  ExternalProject_Add(tested ${IDLE} TEST_COMMAND true TEST_EXCLUDE_FROM_MAIN ON STEP_TARGETS test configure)
  ExternalProject_Add(stepped ${IDLE} PREFIX third STEP_TARGETS test extra DEPENDS first)
  ExternalProject_Add_Step(stepped extra COMMAND true BYPRODUCTS <INSTALL_DIR>/extra.h DEPENDEES patch DEPENDERS configure)
  ExternalProject_Add_StepTargets(stepped build)`;

/** By name: the version that the project asks for, its code, and the files that it needs. */
const PROJECTS: Record<string, readonly [string, string, string]> = {
  "ExternalProject under CMP0114": ["3.20", STEP_TARGETS, ""],
  "ExternalProject before CMP0114": [
    "3.16",
    `set_property(DIRECTORY PROPERTY EP_INDEPENDENT_STEP_TARGETS update)\n${STEP_TARGETS}`,
    "",
  ],
  FetchContent: [
    "3.24",
    `include(FetchContent)
    file(WRITE \${CMAKE_BINARY_DIR}/one/CMakeLists.txt "add_custom_target(one)")
    file(WRITE \${CMAKE_BINARY_DIR}/two/CMakeLists.txt "add_custom_target(two)")
    FetchContent_Declare(One SOURCE_DIR \${CMAKE_BINARY_DIR}/one)
    FetchContent_Declare(two SOURCE_DIR \${CMAKE_BINARY_DIR}/two)
    FetchContent_SetPopulated(two SOURCE_DIR \${CMAKE_BINARY_DIR}/elsewhere)
    FetchContent_MakeAvailable(One two)
    add_custom_command(OUTPUT \${one_BINARY_DIR}/a \${two_SOURCE_DIR}/b COMMAND true)
    add_custom_target(user DEPENDS \${one_BINARY_DIR}/a)`,
    "",
  ],
  Protobuf: [
    "3.20",
    `find_package(Protobuf REQUIRED)
    protobuf_generate_cpp(sources headers DESCRIPTORS sets api/flat.v1.proto)
    protobuf_generate_python(scripts api/script.proto)
    set(PROTOBUF_GENERATE_CPP_APPEND_PATH OFF)
    set(Protobuf_IMPORT_DIRS api)
    protobuf_generate_cpp(deep_sources deep_headers api/v2/deep.proto)
    add_library(messages api/own.proto \${sources} \${headers} \${sets} \${scripts} \${deep_sources})
    protobuf_generate(TARGET messages DESCRIPTORS PROTOC_OUT_DIR \${CMAKE_BINARY_DIR}/gen)`,
    "api/flat.v1.proto api/script.proto api/v2/deep.proto api/own.proto",
  ],
  "Qt 5": [
    "3.20",
    `find_package(Qt5 REQUIRED COMPONENTS Core Widgets DBus LinguistTools)
    qt5_wrap_cpp(made ui/bell.h inline.cpp)
    qt5_wrap_ui(made ui/main.v2.ui)
    qt5_add_resources(made icons.qrc)
    qt5_add_big_resources(made sounds.qrc)
    qt5_add_binary_resources(bundle icons.qrc)
    qt5_generate_moc(ui/bell.h named.moc)
    qt5_add_dbus_interface(made org.example.Bell.xml bell_proxy)
    qt5_add_dbus_interfaces(made org.example.Bell.xml)
    qt5_generate_dbus_interface(ui/bell.h)
    qt5_add_dbus_adaptor(made \${CMAKE_BINARY_DIR}/bell.xml ui/bell.h Bell)
    qt5_create_translation(made inline.cpp \${CMAKE_BINARY_DIR}/texts_de.ts)
    set_source_files_properties(texts_fr.ts PROPERTIES OUTPUT_LOCATION \${CMAKE_BINARY_DIR}/texts)
    qt5_add_translation(made texts_fr.ts)
    add_executable(app \${made} \${CMAKE_BINARY_DIR}/named.moc)`,
    "ui/bell.h inline.cpp ui/main.v2.ui icons.qrc sounds.qrc org.example.Bell.xml texts_fr.ts",
  ],
  "Bison and Flex": [
    "3.20",
    `find_package(BISON REQUIRED)
    find_package(FLEX REQUIRED)
    bison_target(One one.y \${CMAKE_BINARY_DIR}/one.cpp)
    bison_target(Two one.y \${CMAKE_BINARY_DIR}/two.c DEFINES_FILE \${CMAKE_BINARY_DIR}/tokens.h)
    flex_target(Words words.l words.c DEFINES_FILE words.h)
    add_flex_bison_dependency(Words One)
    add_library(parser \${BISON_One_OUTPUTS} \${BISON_Two_OUTPUTS} \${FLEX_Words_OUTPUTS})`,
    "one.y words.l",
  ],
};

/** Configures the project with Ninja, and reads what CMake's file API and the build file say. */
function configured(files: Record<string, string>) {
  const folder = realpathSync(folderWith({ ...files, "build/.cmake/api/v1/query/codemodel-v2": "" }));
  const build = join(folder, "build");
  execFileSync(CMAKE, ["-Wno-dev", "-G", "Ninja", "-S", folder, "-B", build], { stdio: "pipe" });
  const reply = join(build, ".cmake/api/v1/reply");
  const read = (name: string) => JSON.parse(readFileSync(join(reply, name), "utf8"));
  const portable = (path: string) => path.replace(build, BUILD_ROOT).replace(folder, SOURCE_ROOT);
  const listed = read(readdirSync(reply).find((name) => name.startsWith("codemodel-v2")) ?? "").configurations[0];
  const targets = (listed.targets as { jsonFile: string }[]).map(({ jsonFile }) => {
    const { name, type, sources = [], dependencies = [] } = read(jsonFile);
    return {
      name: name as string,
      sources: type === "UTILITY" ? [] : sources.map(({ path }: { path: string }) => portable(resolve(folder, path))),
      awaited: dependencies.map(({ id }: { id: string }) => id.split("::")[0]) as string[],
    };
  });
  const statements = readFileSync(join(build, "build.ninja"), "utf8").matchAll(
    /^build (.*?)(?: \|.*)?: CUSTOM_COMMAND/gm,
  );
  const outputs = [...statements].flatMap(([, names = ""]) => names.split(" ").map((name) => resolve(build, name)));
  return { targets, outputs: outputs.map(portable) };
}

function filesOf(version: string, code: string, inputs: string): Record<string, string> {
  const top = `cmake_minimum_required(VERSION ${version})\nproject(example C CXX)\n${code}\n`;
  return { ...Object.fromEntries(inputs.match(/\S+/g)?.map((name) => [name, ""]) ?? []), "CMakeLists.txt": top };
}

const withoutBookkeeping = (paths: Iterable<string>) =>
  [...new Set(paths)].filter((path) => !/\/CMakeFiles\/|\.rule$/.test(path)).sort();

test.each(Object.entries(PROJECTS))("the model of %s has what CMake makes", (_, project) => {
  const files = filesOf(...project);
  const real = configured(files);
  const model = modelOf(files);
  const { targets, targetsByName } = model.configuration;
  const own = targets.filter(({ isImported }) => !isImported);
  expect(own.map(({ name }) => name).sort()).toEqual(real.targets.map(({ name }) => name).sort());
  expect(withoutBookkeeping(declaredFiles(model).keys())).toEqual(withoutBookkeeping(real.outputs));
  for (const target of own) {
    const { sources = [], awaited = [] } = real.targets.find(({ name }) => name === target.name) ?? {};
    const mainDependencies = rulesHeldBy(model, target).flatMap((rule) => rule.mainDependency?.value ?? []);
    const ours = [...sourcesOf(model, target).map(({ path }) => path), ...mainDependencies];
    expect(withoutBookkeeping(ours), target.name).toEqual(withoutBookkeeping(sources));
    const isOrdered = (name: string) => waitsFor(model, target, targetsByName.get(name) ?? target) === "yes";
    expect(
      awaited.filter((name) => !isOrdered(name)),
      target.name,
    ).toEqual([]);
  }
});

// Which files SWIG writes is left unknown, so only its targets can be compared.
test.each(["3.12", "3.20"])("the model of UseSWIG names its targets as CMake does for version %s", (version) => {
  const code = `find_package(SWIG REQUIRED)
    include(UseSWIG)
    swig_add_library(proxied LANGUAGE python SOURCES a.i)
    swig_add_library(bare LANGUAGE python NO_PROXY SOURCES b.i)
    swig_add_library(other LANGUAGE java SOURCES c.i)`;
  const files = filesOf(version, code, "a.i b.i c.i");
  const names = (targets: readonly { name: string }[]) => targets.map(({ name }) => name).sort();
  expect(names(modelOf(files).configuration.targets)).toEqual(names(configured(files).targets));
});
