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
  ["include(Helpers)\n"],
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
  expect(packaged(config, "install(DIRECTORY include/ DESTINATION lib/cmake/p)")).toEqual([]);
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
