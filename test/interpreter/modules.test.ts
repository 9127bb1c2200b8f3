import { describe, expect, it } from "vitest";
import { show } from "../../src/core/display.js";
import { gapCouldDefine } from "../../src/interpreter/state/gaps.js";
import { declaredFilesOf, propertyOf, targetNamesOf, variableOf } from "../support/inspect.js";
import { configurationOf, findingsOf, modelsOf } from "../support/project.js";

describe("modules that set variables", () => {
  it("gives the installation folders their real values", () => {
    const configuration = configurationOf("set(CMAKE_INSTALL_DATAROOTDIR data)\ninclude(GNUInstallDirs)");
    const names = ["BINDIR", "DOCDIR", "FULL_MANDIR"];
    expect(names.map((name) => variableOf(configuration, `CMAKE_INSTALL_${name}`))).toEqual([
      "bin",
      "data/doc/example",
      "/usr/local/data/man",
    ]);
  });

  it("passes a check, unless the platform plainly lacks the header", () => {
    const configuration = configurationOf(`include(CheckIncludeFile)
      foreach(header unistd windows)
        check_include_file(\${header}.h HAVE_\${header})
        if(HAVE_\${header})
          add_custom_target(\${header})
        endif()
      endforeach()`);
    expect(targetNamesOf(configuration)).toEqual(["unistd"]);
  });

  it("finds the compiler that check_language looks for", () => {
    const configuration = configurationOf(`include(CheckLanguage)
      check_language(CUDA)
      if(CMAKE_CUDA_COMPILER)
        enable_language(CUDA)
      endif()`);
    expect(configuration.languages.map(({ language }) => language)).toEqual(["C", "CXX", "CUDA"]);
  });

  it("restores the state of the checks", () => {
    const configuration = configurationOf(`include(CMakePushCheckState)
      set(CMAKE_REQUIRED_FLAGS -a)
      cmake_push_check_state(RESET)
      set(INSIDE "[\${CMAKE_REQUIRED_FLAGS}]")
      cmake_pop_check_state()`);
    expect([variableOf(configuration, "INSIDE"), variableOf(configuration, "CMAKE_REQUIRED_FLAGS")]).toEqual([
      "[]",
      "-a",
    ]);
  });

  it("explores a dependent option together with what it depends on", () => {
    const models = modelsOf(`include(CMakeDependentOption)
      option(TOOLS "" OFF)
      cmake_dependent_option(GUI "" OFF "TOOLS;NOT CMAKE_SYSTEM_NAME STREQUAL \\"Plan9\\"" OFF)
      if(GUI)
        add_custom_target(gui)
      endif()`);
    const withGui = models.map(({ configuration }) => configuration).filter((each) => targetNamesOf(each).length > 0);
    expect(withGui.map((configuration) => variableOf(configuration, "TOOLS"))).toEqual(["ON"]);
  });

  it("makes the results of a command that is not modelled unknown", () => {
    const configuration = configurationOf("include(GetPrerequisites)\ngp_item_default_embedded_path(a.so place)");
    expect(variableOf(configuration, "place")).toBe("${place}");
  });
});

describe("modules that write files", () => {
  it("writes export headers and package files while configuring", () => {
    const { files } = configurationOf({
      "CMakeLists.txt": `include(GenerateExportHeader)
        include(CMakePackageConfigHelpers)
        add_library(Core a.c)
        generate_export_header(Core)
        configure_package_config_file(config.in CoreConfig.cmake INSTALL_DESTINATION lib)
        write_basic_package_version_file(CoreVersion.cmake COMPATIBILITY AnyNewerVersion)`,
      "a.c": "",
      "config.in": "@PACKAGE_INIT@",
    });
    expect(files.list("/__build__")).toEqual(
      expect.arrayContaining(["core_export.h", "CoreConfig.cmake", "CoreVersion.cmake"]),
    );
  });
});

describe("other projects", () => {
  it("describes an external project's folders, steps and byproducts", () => {
    const configuration = configurationOf(`include(ExternalProject)
      add_custom_target(first)
      ExternalProject_Add(zip URL zip.tar DEPENDS first LOG_BUILD ON
        BUILD_COMMAND make -C <SOURCE_DIR> COMMAND strip libzip.a
        BUILD_BYPRODUCTS <BINARY_DIR>/libzip.a)
      ExternalProject_Get_Property(zip install_dir)`);
    const [step] = configuration.targetsByName.get("zip")?.externalProject?.steps ?? [];
    expect(step?.commands.map(({ words }) => show(words.map(({ value }) => value).join(" ")))).toEqual([
      "make -C <build>/zip-prefix/src/zip",
      "strip libzip.a",
    ]);
    expect(step?.isLogged).toBe(true);
    expect(declaredFilesOf(configuration)).toEqual(
      expect.arrayContaining([
        "<build>/zip-prefix/src/zip-build/libzip.a",
        "<build>/zip-prefix/src/zip-stamp/zip-install",
      ]),
    );
    expect(propertyOf(configuration, "zip", "MANUALLY_ADDED_DEPENDENCIES")).toBe("first");
    expect(variableOf(configuration, "install_dir")).toBe("<build>/zip-prefix");
  });

  it("takes fetched content for a gap", () => {
    const configuration = configurationOf(`include(FetchContent)
      FetchContent_Declare(Zip URL zip.tar)
      FetchContent_MakeAvailable(Zip)`);
    expect(variableOf(configuration, "zip_SOURCE_DIR")).toBe("<build>/_deps/zip-src");
    expect(configuration.files.kind("/__build__/_deps/zip-src/zip.c")).toBe("unknown");
    expect(gapCouldDefine(configuration, "targets", "minizip")).toBe(true);
  });

  it("runs declared content that lies in the project", () => {
    const configuration = configurationOf({
      "CMakeLists.txt": `include(FetchContent)
        FetchContent_Declare(zip SOURCE_DIR \${CMAKE_SOURCE_DIR}/zip)
        FetchContent_MakeAvailable(zip zip)`,
      "zip/CMakeLists.txt": "add_custom_target(zip)",
    });
    expect([targetNamesOf(configuration), configuration.gaps]).toEqual([["zip"], []]);
  });
});

describe("generating commands", () => {
  const inputs = ["main.cpp", "a.l", "a.y", "a.proto", "sub/b.proto", "w.h", "w.ui", "r.qrc", "de.po", "A.java", "a.i"];
  const projectOf = (code) => ({ "CMakeLists.txt": code, ...Object.fromEntries(inputs.map((name) => [name, ""])) });

  it.each([
    [
      "Flex and Bison",
      `find_package(BISON REQUIRED)
      find_package(FLEX REQUIRED)
      bison_target(P a.y \${CMAKE_BINARY_DIR}/parser.cpp)
      flex_target(S a.l scanner.cpp)
      add_flex_bison_dependency(S P)
      add_executable(app main.cpp \${BISON_P_OUTPUTS} \${FLEX_S_OUTPUTS})`,
      ["parser.cpp", "parser.hpp", "scanner.cpp"],
    ],
    [
      "Protobuf, into variables",
      `find_package(Protobuf REQUIRED)
      protobuf_generate_cpp(sources headers sub/b.proto)
      add_executable(app main.cpp \${sources})`,
      ["b.pb.h", "b.pb.cc"],
    ],
    [
      "Protobuf, into a target",
      `find_package(Protobuf CONFIG REQUIRED)
      add_library(messages sub/b.proto)
      protobuf_generate(TARGET messages)`,
      ["sub/b.pb.h", "sub/b.pb.cc"],
    ],
    [
      "Qt",
      `find_package(Qt5 REQUIRED COMPONENTS Widgets)
      qt5_wrap_cpp(made w.h)
      qt5_wrap_ui(made w.ui)
      qt_add_resources(made r.qrc)
      add_executable(app main.cpp \${made})
      target_link_libraries(app Qt5::Widgets)`,
      ["moc_w.cpp", "ui_w.h", "qrc_r.cpp"],
    ],
    ["gettext", "find_package(Gettext REQUIRED)\ngettext_process_po_files(de ALL PO_FILES de.po)", ["de.gmo"]],
    ["Java", "include(UseJava)\nadd_jar(tool A.java VERSION 2)", ["tool-2.jar"]],
    [
      "SWIG",
      `find_package(SWIG REQUIRED)
      include(\${SWIG_USE_FILE})
      swig_add_library(bound LANGUAGE python SOURCES a.i)
      target_link_libraries(bound m)`,
      [],
    ],
  ])("%s declares its files and gives no finding", (_name, code, files) => {
    expect(declaredFilesOf(configurationOf(projectOf(code)))).toEqual(files.map((file) => `<build>/${file}`));
    expect(findingsOf(projectOf(code))).toEqual([]);
  });

  it.each([
    ["qt_add_resources", "qt_add_resources(resources ${CMAKE_BINARY_DIR}/all.qrc)"],
    ["AUTORCC", "set(CMAKE_AUTORCC ON)\nset(resources ${CMAKE_BINARY_DIR}/all.qrc)"],
  ])("asks for the files that a resource collection lists, with %s", (_name, embedding) => {
    const code = `find_package(Qt6 REQUIRED COMPONENTS LinguistTools)
      qt_add_translation(catalogs de.ts)
      file(CONFIGURE OUTPUT all.qrc CONTENT "<RCC><qresource><file>de.qm</file></qresource></RCC>")
      ${embedding}
      add_executable(app main.cpp \${resources})`;
    expect(findingsOf({ ...projectOf(code), "de.ts": "" })).toEqual([]);
  });

  it("creates the targets of Qt, Python, CUDA and Doxygen", () => {
    const configuration = configurationOf(
      projectOf(`foreach(package Qt6 Python3 CUDA Doxygen)
          find_package(\${package} REQUIRED)
        endforeach()
        qt_add_executable(window WIN32 MANUAL_FINALIZATION main.cpp)
        python3_add_library(extension WITH_SOABI main.cpp)
        cuda_add_library(kernels SHARED main.cpp)
        doxygen_add_docs(manual)`),
    );
    expect(configuration.targets.filter(({ isImported }) => !isImported).map(({ type }) => type)).toEqual([
      "EXECUTABLE",
      "MODULE_LIBRARY",
      "SHARED_LIBRARY",
      "UTILITY",
    ]);
    expect(propertyOf(configuration, "window", "SOURCES")).toBe("main.cpp");
  });
});

it("lets a package's commands that only name libraries hide nothing", () => {
  const configuration = configurationOf(`find_package(LLVM REQUIRED)
    add_executable(app main.c)
    llvm_config(app support)
    llvm_map_components_to_libnames(libraries core)`);
  expect(configuration.gaps.filter(({ paths }) => paths)).toEqual([]);
  expect(show(variableOf(configuration, "libraries"))).toContain("LLVM_LIBRARIES");
});
