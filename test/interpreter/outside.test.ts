import { describe, expect, it } from "vitest";
import { gapCouldDefine } from "../../src/interpreter/state/gaps.js";
import { targetNamesOf, variableOf } from "../support/inspect.js";
import { configurationOf, findingsOf, modelsOf } from "../support/project.js";

const everyTargetList = (project) => modelsOf(project).map(({ configuration }) => targetNamesOf(configuration).join());

describe("find commands", () => {
  it("finds a file where the hints lead into the project", () => {
    const configuration = configurationOf({
      "CMakeLists.txt": `find_path(DIR zip.h HINTS vendor PATH_SUFFIXES include)
        find_program(TOOL NAMES absent gen.sh PATHS \${CMAKE_SOURCE_DIR}/tools)
        find_library(LIB zip vendor)
        find_file(NONE other.h PATHS vendor NO_DEFAULT_PATH)`,
      "vendor/include/zip.h": "",
      "vendor/libzip.a": "",
      "tools/gen.sh": "",
    });
    expect(["DIR", "TOOL", "LIB", "NONE"].map((name) => variableOf(configuration, name))).toEqual([
      "vendor/include",
      "tools/gen.sh",
      "vendor/libzip.a",
      "NONE-NOTFOUND",
    ]);
  });

  it("keeps a result that is already there, and searches again after a failure", () => {
    const configuration = configurationOf(`set(KEPT /opt/tool CACHE FILEPATH "")
      set(AGAIN AGAIN-NOTFOUND)
      find_program(KEPT tool)
      find_program(AGAIN tool)`);
    expect([variableOf(configuration, "KEPT"), variableOf(configuration, "AGAIN")]).toEqual(["/opt/tool", "${AGAIN}"]);
  });
});

describe("find_package", () => {
  const choosing = (find) => `${find}
    if(Zip_FOUND)
      add_custom_target(with)
    else()
      add_custom_target(without)
    endif()`;

  it("finds an optional package first, and then tries without it", () => {
    expect(everyTargetList(choosing("find_package(Zip)"))).toEqual(["with", "without", "without"]);
  });

  it("always finds a required package", () => {
    expect(everyTargetList(choosing("find_package(Zip REQUIRED)"))).toEqual(["with"]);
  });

  it("runs the project's own Find module, and tells it what was asked", () => {
    const configuration = configurationOf({
      "CMakeLists.txt": `list(APPEND CMAKE_MODULE_PATH \${CMAKE_SOURCE_DIR}/cmake)
        find_package(Zip 1.2 COMPONENTS fast)`,
      "cmake/FindZip.cmake": `set(ASKED "\${Zip_FIND_VERSION_MINOR} \${Zip_FIND_COMPONENTS}")
        find_library(Zip_LIBRARY zip)
        include(FindPackageHandleStandardArgs)
        find_package_handle_standard_args(Zip DEFAULT_MSG Zip_LIBRARY)`,
    });
    expect(["ASKED", "ZIP_FOUND", "Zip_FIND_VERSION"].map((name) => variableOf(configuration, name))).toEqual([
      "2 fast",
      "TRUE",
      undefined,
    ]);
  });

  it("lets a standard module supply only its own names", () => {
    const configuration = configurationOf("find_package(ZLIB)");
    expect(gapCouldDefine(configuration, "targets", "ZLIB::ZLIB")).toBe(true);
    expect(gapCouldDefine(configuration, "targets", "helper")).toBe(false);
    expect(gapCouldDefine(configuration, "commands", "zlib_compress")).toBe(false);
  });

  it("lets an installed package supply commands and modules of any name", () => {
    expect(findingsOf("find_package(Fonts CONFIG REQUIRED)\ninclude(GlyphTools)\nglyph_add(headline)")).toEqual([]);
  });
});

describe("a directory that cannot be seen", () => {
  it("ends a recursive walk over its subdirectories", () => {
    const configuration = configurationOf(`function(walk folder)
        get_directory_property(below DIRECTORY "\${folder}" SUBDIRECTORIES)
        foreach(next IN LISTS below)
          walk("\${next}")
        endforeach()
      endfunction()
      add_subdirectory(/opt/library library)
      walk(/opt/library)`);
    expect(configuration.failures).toEqual([]);
  });
});

describe("execute_process", () => {
  const kindAfter = (command, path) => configurationOf(`execute_process(${command})`).files.kind(path);

  it("takes a program to succeed, and its output for unknown", () => {
    const configuration = configurationOf(`execute_process(COMMAND probe RESULT_VARIABLE status OUTPUT_VARIABLE text)
      if(status EQUAL 0)
        set(OUTCOME "got \${text}")
      endif()`);
    expect(variableOf(configuration, "OUTCOME")).toBe("got ${text}");
  });

  it.each([
    ["COMMAND ${CMAKE_COMMAND} -E make_directory gen/a", "/__build__/gen/a", "directory"],
    [
      "COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_SOURCE_DIR}/CMakeLists.txt gen/",
      "/__build__/gen/CMakeLists.txt",
      "file",
    ],
    ["COMMAND uname OUTPUT_FILE system.txt", "/__build__/system.txt", "file"],
    ["COMMAND generate WORKING_DIRECTORY ${CMAKE_BINARY_DIR}/gen", "/__build__/gen/a.c", "unknown"],
    ["COMMAND generate WORKING_DIRECTORY ${CMAKE_BINARY_DIR}/gen", "/__build__/a.c", "missing"],
    ["COMMAND generate --out=${CMAKE_SOURCE_DIR}/gen", "/__source__/gen/a.c", "unknown"],
    ["COMMAND git describe WORKING_DIRECTORY ${CMAKE_SOURCE_DIR}", "/__source__/a.c", "missing"],
    ["COMMAND git clone somewhere WORKING_DIRECTORY ${CMAKE_SOURCE_DIR}", "/__source__/a.c", "unknown"],
    ["COMMAND generate --version", "/__build__/a.c", "missing"],
  ])("after %s, %s is %s", (command, path, kind) => {
    expect(kindAfter(command, path)).toBe(kind);
  });

  it("takes the version that is written down before the one that git would tell", () => {
    const configuration = configurationOf(`set(VERSION 1.2)
      if(EXISTS \${CMAKE_SOURCE_DIR}/../.git)
        execute_process(COMMAND git describe OUTPUT_VARIABLE VERSION)
      endif()`);
    expect(variableOf(configuration, "VERSION")).toBe("1.2");
  });

  it("gets past a loop of commands that the project wants to fail", () => {
    const configuration = configurationOf(`foreach(case RANGE 30)
        execute_process(COMMAND try \${case} RESULT_VARIABLE status)
        if(status EQUAL 0)
          message(SEND_ERROR "accepted")
        endif()
      endforeach()`);
    expect(configuration.gaps).toEqual([]);
  });

  it("takes a global property that is named after its output for unknown", () => {
    const configuration = configurationOf(`execute_process(COMMAND probe OUTPUT_VARIABLE part)
      get_property(library GLOBAL PROPERTY "library_of_\${part}")
      if(NOT library)
        message(FATAL_ERROR "no such part")
      endif()`);
    expect(configuration.gaps).toEqual([]);
  });
});
