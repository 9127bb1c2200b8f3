import { expect, test } from "vitest";
import { fixedTop, testClaims } from "../support/claims.js";

const board = { "board.cmake": "set(CMAKE_SYSTEM_NAME Generic)" };
const external = (args = "", from = "SOURCE_DIR @S/z") =>
  `include(ExternalProject)\nExternalProject_Add(z_build ${from} BUILD_ALWAYS ON CMAKE_ARGS -DCMAKE_INSTALL_PREFIX=@B/z ${args})\n`;
const imported = (path = "lib/libz.a") =>
  `add_library(z STATIC IMPORTED)\nset_target_properties(z PROPERTIES IMPORTED_LOCATION @B/z/${path})`;
const inner = (code: string) => ({
  "z/CMakeLists.txt": `cmake_minimum_required(VERSION 3.20)\nproject(z C)\nadd_library(z z.c)\n${code}`,
});
const common = {
  "z/z.c": "",
  ...inner("install(TARGETS z DESTINATION lib)"),
};
const gnu = inner("include(GNUInstallDirs)\ninstall(TARGETS z)");
const byType = inner("install(TARGETS z DESTINATION ${CMAKE_BUILD_TYPE})");

testClaims("external-project-setting-not-passed", common, {
  finds: {
    "a library that is linked by its name": [`${external()}link_directories(@B/z/lib)\nadd_executable(app z/z.c)`, gnu],
    "the outer project's own folder": [
      `include(GNUInstallDirs)\n${external()}${imported("${CMAKE_INSTALL_LIBDIR}/libz.a")}`,
      gnu,
    ],
    "a toolchain file": [external() + imported(), board],
    "a library folder": [external() + imported(), gnu],
    "a build type": [external() + imported("${CMAKE_BUILD_TYPE}/libz.a"), byType],
  },
  doubts: { "the folder of a download": external("", "URL https://example.org/z.tgz") + imported() },
  accepts: {
    "a passed toolchain file": [external("-DCMAKE_TOOLCHAIN_FILE=${CMAKE_TOOLCHAIN_FILE}") + imported(), board],
    "a passed compiler": [
      external("CMAKE_CACHE_ARGS -DCMAKE_C_COMPILER:FILEPATH=${CMAKE_C_COMPILER}") + imported(),
      board,
    ],
    "a tool for the host": [external(), board],
    "another build system": [external("CONFIGURE_COMMAND <SOURCE_DIR>/configure") + imported(), board],
    "a passed folder": [external("-DCMAKE_INSTALL_LIBDIR=lib") + imported(), gnu],
    "a folder that is fixed": external() + imported(),
    "a passed build type": [
      external("-DCMAKE_BUILD_TYPE=${CMAKE_BUILD_TYPE}") + imported("${CMAKE_BUILD_TYPE}/libz.a"),
      byType,
    ],
    "a step that configures again": [
      `${external()}ExternalProject_Add_Step(z_build again COMMAND \${CMAKE_COMMAND} -DCMAKE_BUILD_TYPE=Debug .)
${imported("${CMAKE_BUILD_TYPE}/libz.a")}`,
      byType,
    ],
    "a build type that is not read": `set(CMAKE_BUILD_TYPE Release)\n${external()}${imported()}`,
  },
});

test("passes the setting on", () => {
  expect(fixedTop(common, [external() + imported(), gnu])).toContain("-DCMAKE_INSTALL_LIBDIR:PATH=lib");
});
