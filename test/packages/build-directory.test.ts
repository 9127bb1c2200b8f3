import { mkdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.js";
import { cli, folderWith, reported } from "../support/folder.js";
import type { Files } from "../support/memory.js";

const TOP = `option(WITH_TOOLS "" OFF)
include(CheckIncludeFile)
check_include_file(stdio.h HAVE_STDIO)
try_compile(COMPILES \${CMAKE_BINARY_DIR} \${CMAKE_SOURCE_DIR}/main.c)
find_library(SOUND sound)
find_package(ZLIB)
find_package(PNG QUIET)
find_package(Absent QUIET)
find_package(Kit QUIET)
find_package(PkgConfig)
pkg_check_modules(GLIB glib-2.0)
foreach(name WITH_TOOLS HAVE_STDIO COMPILES SOUND ZLIB_FOUND PNG_FOUND Absent_FOUND GLIB_FOUND GLIB_LIBRARIES PNG_LIBRARIES)
  if(\${name})
    add_custom_target(\${name})
  endif()
endforeach()
add_custom_target(\${CMAKE_C_COMPILER_ID}-\${CMAKE_SIZEOF_VOID_P}-\${CMAKE_VERSION})
include(FetchContent)
FetchContent_Declare(Zip URL https://example.invalid/zip.tgz)
FetchContent_MakeAvailable(Zip)`;

interface Changes {
  top?: string;
  cache?: Record<string, string>;
  files?: Files;
}

/** A project, and what CMake would leave in a folder whose name has a blank. */
function configured(generator: string, { top = TOP, cache = {}, files = {} }: Changes = {}) {
  const source = folderWith({ "CMakeLists.txt": top, "main.c": "" });
  const prefix = folderWith({ "KitConfig.cmake": "add_custom_target(from_kit)" });
  const build = join(folderWith({}), "my build");
  const inputs = [`${source}/CMakeLists.txt`, `${prefix}/KitConfig.cmake`, "_deps/zip-src/CMakeLists.txt"];
  const entries = {
    "CMAKE_HOME_DIRECTORY:INTERNAL": source,
    "CMAKE_CACHEFILE_DIR:INTERNAL": build,
    "CMAKE_GENERATOR:INTERNAL": generator,
    "CMAKE_ROOT:INTERNAL": "/opt/cmake/share",
    "CMAKE_CACHE_MAJOR_VERSION:INTERNAL": "3",
    "CMAKE_CACHE_MINOR_VERSION:INTERNAL": "22",
    "CMAKE_CACHE_PATCH_VERSION:INTERNAL": "1",
    "FETCHCONTENT_BASE_DIR:PATH": `${build}/_deps`,
    "WITH_TOOLS:BOOL": "ON",
    "//Have include stdio.h\r\nHAVE_STDIO:INTERNAL": "",
    "COMPILES:INTERNAL": "FALSE",
    "SOUND:FILEPATH": "SOUND-NOTFOUND",
    "FIND_PACKAGE_MESSAGE_DETAILS_ZLIB:INTERNAL": "[/usr/lib/libz.so]",
    "PNG_LIBRARY_RELEASE:FILEPATH": "PNG_LIBRARY_RELEASE-NOTFOUND",
    "Absent_DIR:PATH": "Absent_DIR-NOTFOUND",
    "Kit_DIR:PATH": prefix,
    "GLIB_FOUND:INTERNAL": "",
    ...cache,
  };
  const texts = {
    "CMakeCache.txt": Object.entries(entries).reduce((text, [name, value]) => `${text}${name}=${value}\r\n`, ""),
    "CMakeFiles/3.22.1/CMakeCCompiler.cmake": 'set(CMAKE_C_COMPILER_ID "Clang")\nset(CMAKE_C_SIZEOF_DATA_PTR "4")',
    "_deps/zip-src/CMakeLists.txt": "add_library(zip zip.c)\nadd_custom_target(log COMMAND echo a > b VERBATIM)",
    "_deps/zip-src/zip.c": "",
    ...files,
    ...(generator === "Ninja"
      ? { "build.ninja": `build build.ninja: RERUN_CMAKE | ${inputs.join(" $\n    ")}\n` }
      : { "CMakeFiles/Makefile.cmake": `set(CMAKE_MAKEFILE_DEPENDS\n  "${inputs.join('"\n  "')}"\n  )\n` }),
  };
  for (const [name, text] of Object.entries(texts)) {
    mkdirSync(dirname(join(build, name)), { recursive: true });
    writeFileSync(join(build, name), text);
  }
  return { source, build };
}

async function refusalOf(cwd: string, ...args: string[]) {
  const { status, stderr } = await cli(cwd, ...args);
  expect(status).toBe(2);
  return stderr;
}

test.each(["Ninja", "Unix Makefiles"])("the answers of a build for %s make the model", async (generator) => {
  const { source, build } = configured(generator);
  const [first] = JSON.parse((await cli(source, "model", "--build-dir", build)).stdout).configurations;
  expect(first.generator).toBe(generator);
  expect(first.targets.map(({ name }: { name: string }) => name)).toEqual([
    "from_kit",
    "WITH_TOOLS",
    "ZLIB_FOUND",
    "Clang-4-3.22.1",
    "zip",
    "log",
  ]);
  expect(await lint({ cwd: source, buildDir: build })).toMatchObject({ findings: [], failures: [] });
});

test("what the build has made does not hide a missing rule", async () => {
  const top = "add_executable(app main.c ${CMAKE_BINARY_DIR}/table.c)";
  const { source, build } = configured("Ninja", { top, files: { "table.c": "" } });
  expect(await reported(source, "--build-dir", build)).toEqual([expect.stringMatching(/^CMakeLists.txt .*source/)]);
});

test("what a program wrote while configuring is read, with the analysis's own paths", async () => {
  const top =
    "execute_process(COMMAND lister OUTPUT_FILE list.txt)\nfile(READ ${CMAKE_BINARY_DIR}/list.txt sources)\nadd_executable(app ${sources})";
  const { source, build } = configured("Ninja", { top });
  writeFileSync(join(build, "list.txt"), `${source}/main.c`);
  const { configurations } = JSON.parse((await cli(source, "model", "--build-dir", build)).stdout);
  expect(configurations[0].targets).toMatchObject([{ name: "app", sources: ["main.c"] }]);
});

describe("a folder is refused if it", () => {
  test("is not there, or not configured", async () => {
    const { source, build } = configured("Ninja");
    expect(await refusalOf(source, "--build-dir", "out")).toContain("cannot read --build-dir 'out'");
    rmSync(join(build, "build.ninja"));
    expect(await refusalOf(source, "--build-dir", build)).toContain("has no build files, so configuring failed");
    writeFileSync(join(build, "CMakeCache.txt"), "\0junk");
    expect(await refusalOf(source, "--build-dir", build)).toContain("has no CMAKE_HOME_DIRECTORY");
    rmSync(join(build, "CMakeCache.txt"));
    expect(await refusalOf(source, "--build-dir", build)).toContain("is not configured: it has no CMakeCache.txt");
  });

  test("belongs to other sources", async () => {
    const { source, build } = configured("Ninja");
    const other = folderWith({ "CMakeLists.txt": "" });
    expect(await refusalOf(other, "--build-dir", build)).toContain(`belongs to the sources in '${source}'`);
  });

  test("is out of date", async () => {
    const { source, build } = configured("Unix Makefiles");
    const later = new Date(Date.now() + 5000);
    utimesSync(join(source, "CMakeLists.txt"), later, later);
    expect(await refusalOf(source, "--build-dir", build)).toContain("out of date: 'CMakeLists.txt' has changed");
  });

  test.each([
    [{ "CMAKE_GENERATOR:INTERNAL": "Xcode" }, "is for the generator 'Xcode'"],
    [{ "CMAKE_CACHE_MINOR_VERSION:INTERNAL": "16" }, "was configured by CMake 3.16.1"],
    [{ "CMAKE_CACHEFILE_DIR:INTERNAL": "/elsewhere" }, "moved or copied"],
  ])("has %o", async (cache, message) => {
    const { source, build } = configured("Ninja", { cache });
    expect(await refusalOf(source, "--build-dir", build)).toContain(message);
  });

  test("is given as the path", async () => {
    const { build } = configured("Ninja");
    expect(await refusalOf(dirname(build), "my build")).toContain("add '--build-dir my build'");
    expect(await refusalOf(build, "CMakeCache.txt")).toContain("add '--build-dir .'");
  });
});

test("the answers are not given to another project of the repository", async () => {
  const { source, build } = configured("Ninja");
  mkdirSync(join(source, "demo"));
  const demo = 'cmake_minimum_required(VERSION 3.20)\nproject(demo C)\nadd_custom_target("demo${WITH_TOOLS}")';
  writeFileSync(join(source, "demo/CMakeLists.txt"), demo);
  const { configurations } = JSON.parse((await cli(source, "model", "--build-dir", build)).stdout);
  expect(configurations.at(-1)).toMatchObject({ root: "demo", targets: [{ name: expect.not.stringContaining("ON") }] });
});
