import { describe, expect, test } from "vitest";
import { testClaims } from "../support/claims.js";
import { installing } from "../support/installing.js";

const { found } = installing("package-config-incomplete");
const TARGETS = "include(${CMAKE_CURRENT_LIST_DIR}/Targets.cmake)\n";
const ZLIB = "find_package(ZLIB REQUIRED)\ntarget_link_libraries(lib PRIVATE ZLIB::ZLIB)";

function packaged(config: string, code = ZLIB, mode = "@ONLY") {
  const top = `add_library(lib STATIC a.c)
${code}
install(TARGETS lib EXPORT Targets)
install(EXPORT Targets DESTINATION lib/cmake/p)
configure_file(config.in pConfig.cmake ${mode})
install(FILES \${CMAKE_BINARY_DIR}/pConfig.cmake DESTINATION \${CMAKE_INSTALL_PREFIX}/lib/cmake/p/)`;
  return found(top, { "config.in": `include(CMakeFindDependencyMacro)\n${config}` });
}

test.each([
  ["find_dependency(Threads)\n"],
  ["# find_dependency(ZLIB)\n"],
  ["if(@NEVER_SET@)\nfind_dependency(ZLIB)\nendif()\n"],
])("%j does not find the package", (config) => {
  expect(packaged(config + TARGETS)).toEqual(["Targets"]);
});

test.each([
  ["find_package(ZLIB QUIET)\n"],
  ["if(NOT TARGET ZLIB::ZLIB)\nfind_dependency(ZLIB)\nendif()\n"],
  ["add_library(ZLIB::ZLIB UNKNOWN IMPORTED)\n"],
  ["foreach(name ZLIB)\nfind_dependency(${name})\nendforeach()\n"],
  ["find_package(ECM)\ninclude(Helpers)\n"],
  ["include(FindZLIB)\n"],
  ["find_dependency(Archiver)\n"],
])("%j finds the package, or could", (config) => {
  expect(packaged(config + TARGETS)).toEqual([]);
});

test("a package whose targets have another name counts as found", () => {
  const code = "find_package(CUDAToolkit REQUIRED)\ntarget_link_libraries(lib PUBLIC CUDA::cudart)";
  expect(packaged(`find_dependency(CUDAToolkit)\n${TARGETS}`, code)).toEqual([]);
  expect(packaged(TARGETS, code)).toEqual(["Targets"]);
});

test("an included file must be installed beside it", () => {
  const config = "include(${CMAKE_CURRENT_LIST_DIR}/pTargets.cmake)\n";
  expect(packaged(config, "")).toHaveLength(1);
  expect(packaged(`if(NOT TARGET lib)\n${config}endif()\n`, "")).toHaveLength(1);
  expect(packaged(`if(EXISTS x)\n${config}endif()\n`, "")).toEqual([]);
  expect(packaged(config, "install(DIRECTORY ${CMAKE_BINARY_DIR}/made/ DESTINATION lib/cmake/p)")).toEqual([]);
  expect(packaged(TARGETS, "")).toEqual([]);
});

test("without @ONLY the package file names a folder of the source tree", () => {
  expect(packaged(TARGETS, "", "")).toHaveLength(1);
});

test("a name that the package file keeps in a variable is followed", () => {
  const including = (name: string) => `set(name ${name})\ninclude("\${CMAKE_CURRENT_LIST_DIR}/\${name}.cmake")\n`;
  expect(packaged(including("Targets"))).toEqual(["Targets"]);
  expect(packaged(including("Targets"), "")).toEqual([]);
  expect(packaged(including("Other"), "")).toHaveLength(1);
});

describe("searches that cannot run for users", () => {
  const exporting = (text) => [
    `option(WITH_SSL "" ON)\nadd_library(a a.c)\nif(WITH_SSL)\nfind_package(OpenSSL REQUIRED)
target_link_libraries(a PUBLIC OpenSSL::SSL)\nendif()\ninstall(TARGETS a EXPORT T)\ninstall(EXPORT T DESTINATION share)
configure_file(c.in pConfig.cmake @ONLY)\ninstall(FILES @B/pConfig.cmake DESTINATION share)`,
    { "c.in": `${text}\ninclude(\${CMAKE_CURRENT_LIST_DIR}/T.cmake)\n` },
  ];
  const FIND_SSL = "if(WITH_SSL)\nfind_package(OpenSSL)\nendif()";
  testClaims(
    "package-config-incomplete",
    { "a.c": "int a;\n", "a.h": "" },
    {
      finds: {
        "a search behind an option that users do not have": exporting(FIND_SSL),
        "find_dependency without its module": exporting("find_dependency(OpenSSL)"),
      },
      accepts: {
        "find_dependency with its module": exporting("include(CMakeFindDependencyMacro)\nfind_dependency(OpenSSL)"),
        "an option that is handed on": exporting(`set(WITH_SSL @WITH_SSL@)\n${FIND_SSL}`),
      },
    },
  );
});

describe("the package as a user finds it", () => {
  const TWO_SETS = `add_library(base STATIC a.c)\ntarget_link_libraries(lib PUBLIC base)
install(TARGETS base EXPORT Base)\ninstall(EXPORT Base NAMESPACE p:: DESTINATION lib/cmake/p)`;
  const BASE = "include(${CMAKE_CURRENT_LIST_DIR}/Base.cmake)\n";
  const UNLINKED = TWO_SETS.replace("target_link_libraries(lib PUBLIC base)", "");
  const KIT = "set(CMAKE_MODULE_PATH @S)\nfind_package(Kit)\ntarget_link_libraries(lib PUBLIC Kit::kit)";
  const FIND_KIT = `find_package(Kit)\n${TARGETS}`;
  const made = (config: string, code = "", destination = "lib/cmake/p"): [string, Record<string, string>] => [
    `add_library(lib STATIC a.c)\n${code}\ninstall(FILES a.h DESTINATION include)
install(TARGETS lib EXPORT Targets)\ninstall(EXPORT Targets NAMESPACE p:: DESTINATION lib/cmake/p)
include(CMakePackageConfigHelpers)\nset(HEADERS include)
configure_package_config_file(c.in pConfig.cmake INSTALL_DESTINATION ${destination} PATH_VARS HEADERS)
install(FILES @B/pConfig.cmake DESTINATION lib/cmake/p)`,
    { "c.in": config },
  ];
  const CHECKS = `@PACKAGE_INIT@\nset_and_check(p_HEADERS @PACKAGE_HEADERS@)\n${TARGETS}check_required_components(p)`;
  testClaims(
    "package-config-incomplete",
    { "a.c": "", "a.h": "", "FindKit.cmake": "add_library(Kit::kit INTERFACE IMPORTED)" },
    {
      finds: {
        "an export that is loaded too late": made(TARGETS + BASE, TWO_SETS),
        "an export that is never included": made(TARGETS, UNLINKED),
        "a path that is worked out for another destination": made(CHECKS, "", "lib"),
        "a typo in the name of an export": made(TARGETS.replace("Targets", "Target"), "install(SCRIPT FindKit.cmake)"),
        "a macro without PACKAGE_INIT": made(`${TARGETS}check_required_components(p)`),
        "a target without its namespace": made(`${TARGETS}get_target_property(kind lib TYPE)`),
        "a module that only the project has": made(`include(Helpers)\n${TARGETS}`),
        "a Find module that only the project has": made(FIND_KIT, KIT),
      },
      doubts: {
        "a command that another package may bring": made(`find_package(Other)\nother_setup()\n${TARGETS}`),
        "a file that install code may write": made(TARGETS + BASE, "install(SCRIPT FindKit.cmake)"),
        "an imported target with a plain name": made(
          TARGETS,
          "add_library(kit INTERFACE IMPORTED)\ntarget_link_libraries(lib PUBLIC kit)",
        ),
      },
      accepts: {
        "exports in their order": made(BASE + TARGETS, TWO_SETS),
        "an export for a component": made(`${TARGETS}if(base IN_LIST p_FIND_COMPONENTS)\n${BASE}endif()`, UNLINKED),
        "an export of tools": made(TARGETS, UNLINKED.replace("add_library(base STATIC", "add_executable(base")),
        "a path that is installed": made(CHECKS),
        "an installed Find module": made(
          `list(APPEND CMAKE_MODULE_PATH \${CMAKE_CURRENT_LIST_DIR})\n${FIND_KIT}`,
          `${KIT}\ninstall(FILES FindKit.cmake DESTINATION lib/cmake/p)`,
        ),
        "an alias of an imported target": made(
          `find_package(Threads)\n${TARGETS}`,
          "find_package(Threads)\nadd_library(My::threads ALIAS Threads::Threads)\ntarget_link_libraries(lib PUBLIC My::threads)",
        ),
        "a package that insists on a component": made('message(FATAL_ERROR "Name one.")\ninclude(Helpers)'),
        "a file in lower case that takes the project's spelling": [
          `project(Kit C)\nadd_library(lib a.c)\ninstall(TARGETS lib EXPORT Kit)\ninstall(EXPORT Kit DESTINATION share/kit)
install(FILES c.in RENAME kit-config.cmake DESTINATION share/kit)`,
          { "c.in": "include(${CMAKE_CURRENT_LIST_DIR}/${CMAKE_FIND_PACKAGE_NAME}.cmake)" },
        ],
      },
    },
  );
});
