import { execFileSync } from "node:child_process";
import { appendFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compareBuild } from "../../scripts/compare-build.js";
import { cli, folderWith } from "../support/folder.js";
import { CMAKE } from "./compare.js";

const TOP = `cmake_minimum_required(VERSION 3.18)
project(observed C)
option(WITH_TOOLS "" OFF)
include(CheckIncludeFile)
check_include_file(no_such_header.h HAVE_ODD)
find_program(ODD_PROGRAM no-such-program)
find_package(Absent QUIET)
find_package(Threads)
find_package(Kit 1.0 REQUIRED)
foreach(name WITH_TOOLS HAVE_ODD ODD_PROGRAM Absent_FOUND Threads_FOUND)
  if(\${name})
    add_executable(with_\${name} main.c)
  endif()
endforeach()
kit_add_tool(by_\${CMAKE_C_COMPILER_ID}_\${Kit_VERSION} main.c)
include(FetchContent)
FetchContent_Declare(zip URL \${ARCHIVE})
FetchContent_MakeAvailable(zip)
`;

function stateOf(folder: string) {
  return readdirSync(folder, { recursive: true }).map((name) => [name, statSync(join(folder, String(name))).mtimeMs]);
}

test.each(["Ninja", "Unix Makefiles", "Ninja Multi-Config"])("--build-dir agrees with %s", async (generator) => {
  const outside = folderWith({
    "kit/lib/cmake/Kit-1.2/KitConfig.cmake": "include(${CMAKE_CURRENT_LIST_DIR}/KitMacros.cmake)",
    "kit/lib/cmake/Kit-1.2/KitMacros.cmake":
      "function(kit_add_tool name)\nadd_executable(${name} ${ARGN})\nendfunction()",
    "kit/lib/cmake/Kit-1.2/KitConfigVersion.cmake": "set(PACKAGE_VERSION 1.2)\nset(PACKAGE_VERSION_COMPATIBLE TRUE)",
    "zip/CMakeLists.txt": "file(GLOB sources *.c)\nadd_library(zip ${sources})",
    "zip/zip.c": "",
  });
  execFileSync(CMAKE, ["-E", "tar", "cf", "zip.tar", "zip"], { cwd: outside });
  const source = folderWith({ "CMakeLists.txt": TOP, "main.c": "", "my build/.cmake/api/v1/query/codemodel-v2": "" });
  const build = join(source, "my build");
  const variables = ["-DWITH_TOOLS=ON", `-DCMAKE_PREFIX_PATH=${outside}/kit`, `-DARCHIVE=${outside}/zip.tar`];
  execFileSync(CMAKE, ["-S", source, "-B", build, "-G", generator, ...variables], { stdio: "pipe" });

  const before = stateOf(source);
  const agreement = { total: 4, missing: [], extra: [] };
  expect(compareBuild(build)).toEqual({
    targets: agreement,
    sources: agreement,
    "targets with the same flags": agreement,
  });
  expect(await cli(source, "--build-dir", "my build")).toMatchObject({ status: 0, stderr: "" });
  expect(stateOf(source)).toEqual(before);

  appendFileSync(join(source, "CMakeLists.txt"), "\n");
  expect((await cli(source, "--build-dir", "my build")).stderr).toContain("'CMakeLists.txt' has changed");
  execFileSync(CMAKE, [build], { stdio: "pipe" });
  expect((await cli(source, "--build-dir", "my build")).status).toBe(0);
  expect((await cli(source, "my build")).stderr).toContain("--build-dir my build");
});
