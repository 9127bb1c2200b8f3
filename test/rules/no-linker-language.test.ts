import { describe, expect, it } from "vitest";
import { testClaims } from "../support/claims.js";
import { placesFoundBy } from "../support/rule.js";

const check = placesFoundBy("no-linker-language", ["a.c", "b.cpp", "h.h", "f.f90"]);
const found = (code) => check(`project(p C CXX)\n${code}`);
const linking = (library) => `${library}\nadd_library(x SHARED h.h)\ntarget_link_libraries(x PRIVATE base)`;

describe("no-linker-language", () => {
  it.each([
    ["an object library of headers", "add_library(x OBJECT h.h)"],
    ["a user of a static C library", linking("add_library(base STATIC a.c)")],
    ["a user of a shared C++ library", linking("add_library(base SHARED b.cpp)")],
  ])("finds %s", (_name, code) => {
    expect(found(code)).toEqual(["x"]);
  });

  it.each([
    ["a source added later", "add_library(x h.h)\ntarget_sources(x PRIVATE a.c)"],
    ["a source that is not compiled", "add_library(x a.c)\nset_property(SOURCE a.c PROPERTY HEADER_FILE_ONLY ON)"],
    ["a source for one build type", "add_library(x h.h $<$<CONFIG:Debug>:${CMAKE_SOURCE_DIR}/a.c>)"],
    ["a name without its extension", "cmake_policy(SET CMP0115 OLD)\nadd_library(x a)"],
    ["unknown sources", "execute_process(COMMAND ls OUTPUT_VARIABLE more)\nadd_library(x h.h ${more})"],
    ["a target for a compiler that is not there", "if(CMAKE_Fortran_COMPILER)\nadd_library(x f.f90)\nendif()"],
    ["AUTOMOC", "set(CMAKE_AUTOMOC ON)\nadd_library(x h.h)"],
    ["INTERFACE sources", linking("add_library(base INTERFACE)\ntarget_sources(base INTERFACE a.c)")],
    ["a package's library", "find_package(GTest)\nadd_executable(x h.h)\ntarget_link_libraries(x GTest::Main)"],
  ])("accepts %s", (_name, code) => {
    expect(found(code)).toEqual([]);
  });
});

testClaims(
  "no-linker-language",
  { "h.h": "", "f.f90": "" },
  {
    finds: {},
    doubts: {
      "a library that was not seen": "find_package(Kit)\nadd_executable(x h.h)\ntarget_link_libraries(x Kit::main)",
      "a language that unseen code may enable": "include(/opt/kit/setup.cmake)\nadd_library(x f.f90)",
      "a list that unseen code may fill": "unset(more)\ninclude(/opt/kit/setup.cmake)\nadd_library(x h.h ${more})",
    },
    accepts: {},
  },
);
