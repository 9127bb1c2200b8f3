import { describe, expect, it } from "vitest";
import { testClaims } from "../support/claims.js";
import { placesFoundBy } from "../support/rule.js";
import { snippetsFor } from "../support/snippets.js";

const found = placesFoundBy("source-language-not-enabled", [
  "a.c",
  "b.cpp",
  "c.m",
  "d.asm",
  "e.rc",
  "src/a.c",
  "src/k.cu",
]);
const library = { "sub/CMakeLists.txt": "add_library(x ../a.c ../b.cpp)" };
const enabling = (body) => `project(p C)\nfunction(enable)\nenable_language(CXX)\n${body}\nendfunction()\nenable()\n`;

describe("source-language-not-enabled", () => {
  it("finds a language that is enabled inside a function", () => {
    expect(found(`${enabling("")}add_library(x a.c b.cpp)`)).toEqual(["b.cpp"]);
  });

  it("finds a language that the parent enables too late", () => {
    expect(found("project(p C)\nadd_subdirectory(sub)\nenable_language(CXX)", library)).toEqual(["../b.cpp"]);
  });

  it("finds a file that a glob asks for by its extension", () => {
    expect(found("project(p C)\nfile(GLOB all src/*.c src/*.cu)\nadd_library(x ${all})")).toEqual(["${all}"]);
  });

  it("accepts a directory that the enabling function adds", () => {
    expect(found(enabling("add_subdirectory(sub)"), library)).toEqual([]);
  });

  it("accepts a project() in a directory that a function adds", () => {
    const top = "project(p C)\nfunction(add)\nadd_subdirectory(sub)\nendfunction()\nadd()";
    expect(found(top, { "sub/CMakeLists.txt": "project(q CXX)\nadd_library(x ../b.cpp)" })).toEqual([]);
  });

  it("accepts a source that another one includes", () => {
    expect(found("project(p CXX)\nadd_library(x b.cpp a.c)", { "b.cpp": '#include "a.c"' })).toEqual([]);
  });

  it.each([
    ["Objective-C, which the C compiler takes", "project(p C)\nadd_library(x a.c c.m)"],
    ["a resource script", "project(p C)\nadd_library(x a.c e.rc)"],
    ["another LANGUAGE", "project(p CXX)\nadd_library(x a.c b.cpp)\nset_property(SOURCE a.c PROPERTY LANGUAGE CXX)"],
    ["an optional language", "project(p C)\nif(MSVC)\nenable_language(ASM_MASM)\nendif()\nadd_library(x a.c d.asm)"],
    ["a glob for every file", "project(p C)\nfile(GLOB all src/*)\nadd_library(x ${all})"],
    ["FindCUDA's own rules", "project(p C)\nfind_package(CUDA)\ncuda_add_library(x a.c src/k.cu)"],
    ["an added extension", "project(p C)\nlist(APPEND CMAKE_C_SOURCE_FILE_EXTENSIONS cpp)\nadd_library(x a.c b.cpp)"],
    ["unseen code", "project(p C)\ninclude($ENV{SDK}/setup.cmake)\nadd_library(x a.c b.cpp)"],
  ])("accepts %s", (_name, top) => {
    expect(found(top)).toEqual([]);
  });
});

describe("a source that the build writes", () => {
  const cases = snippetsFor("source-language-not-enabled");
  cases.reports([
    [
      "cmake_minimum_required(VERSION 3.20)\nproject(p C)\nadd_custom_command(OUTPUT made.cpp COMMAND gen -o made.cpp)\nadd_executable(app main.c made.cpp)",
      "'made.cpp'",
    ],
  ]);
});

it("knows that the resource compiler comes by itself on Windows", () => {
  const { messages } = snippetsFor("source-language-not-enabled", { "e.rc": "" });
  const code = "set_source_files_properties(e.rc PROPERTIES LANGUAGE RC)\nadd_executable(app main.c e.rc)";
  expect(messages(`if(WIN32)\n${code}\nendif()`)).toEqual([]);
  expect(messages(code)).toHaveLength(1);
});

testClaims(
  "source-language-not-enabled",
  { "src/a.c": "", "src/f.f90": "" },
  {
    finds: {},
    doubts: {
      "a file that a glob takes along": "file(GLOB all src/*)\nadd_library(x ${all})",
      "an optional language":
        'option(F "" OFF)\nif(F)\nenable_language(Fortran)\nendif()\nadd_library(x src/a.c src/f.f90)',
    },
    accepts: {},
  },
);
