import { describe, expect, test } from "vitest";
import { PARAMETERS } from "../../src/knowledge/parameters.js";
import { builtinUsage } from "../../src/knowledge/usages.js";
import { completionsAt } from "../../src/lsp/completion.js";
import { helpAt, signatureHelpAt } from "../../src/lsp/help.js";
import { parseListFile } from "../../src/parser/list-file.js";
import { MemoryFiles } from "../support/memory.js";

const OWN = `function(add_part name)
  set(lists SOURCES)
  list(APPEND lists LINKS)
  cmake_parse_arguments(PARSE_ARGV 1 arg "SHARED" "FOLDER" "\${lists}")
endfunction()
add_library(core a.c)
`;
const MANUAL = "https://cmake.org/cmake/help/latest";

function at(marked: string) {
  const text = OWN + marked;
  const file = parseListFile({ path: "/__source__/lib/CMakeLists.txt", text: text.replace("|", "") });
  return [file, text.indexOf("|")] as const;
}

const none = () => undefined;

test("each described form is one of the signatures", () => {
  for (const key of Object.keys(PARAMETERS)) {
    const words = key.split(" ");
    for (const last of words.pop()?.split("|") ?? []) {
      const [command = "", ...rest] = [...words, last];
      expect(builtinUsage(command, rest)?.words).toEqual([command, ...rest]);
    }
  }
});

describe("hover", () => {
  test.each([
    [
      "target_link_op|tions(a PRIVATE b)",
      "target_link_options(<target> <option>...",
      "3.13",
      "command/target_link_options.html",
    ],
    ["FI|LE(REAL_PATH a b)", "file(REAL_PATH <file> <result>", "3.19", "command/file.html"],
    ["file(REAL_|PATH a b)", "file(REAL_PATH <file> <result>", "3.19", "command/file.html"],
    ["add_custom_command(OUTPUT a DEP|FILE b)", "DEPFILE <value>", "3.7", "command/add_custom_command.html"],
    ["set(CMAKE_CXX_STAN|DARD 17)", "CMAKE_CXX_STANDARD", "3.1", "variable/CMAKE_CXX_STANDARD.html"],
    [
      'message("${CMAKE_C_COMPILER_LAUN|CHER}")',
      "CMAKE_<LANG>_COMPILER_LAUNCHER",
      "3.4",
      "variable/CMAKE_LANG_COMPILER_LAUNCHER.html",
    ],
    ["set_target_properties(a PROPERTIES UNITY_|BUILD ON)", "target property", "3.16", "prop_tgt/UNITY_BUILD.html"],
    ["set_property(SOURCE a PROPERTY COMPILE_OP|TIONS x)", "source property", "3.11", "prop_sf/COMPILE_OPTIONS.html"],
    ["set(a $<$<I|F:a,b,c>:d>)", "$<IF>", "3.8", "manual/cmake-generator-expressions.7.html#genex:IF"],
    ["cmake_policy(SET CMP0|077 NEW)", "policy", "3.13", "policy/CMP0077.html"],
    ["include(Fetch|Content)", "module", "3.11", "module/FetchContent.html"],
    [
      "FetchContent_MakeAv|ailable(a)",
      "module FetchContent",
      "3.14",
      "module/FetchContent.html#command:fetchcontent_makeavailable",
    ],
  ])("on %s", (marked, shown, version, page) => {
    const text = helpAt(...at(marked), none)?.text;
    expect(text).toContain(shown);
    expect(text).toContain(`since ${version}. [Manual](${MANUAL}/${page})`);
  });

  test("on the project's function and its keyword", () => {
    expect(helpAt(...at("add_p|art(a)"), none)?.text).toContain(
      "add_part(<name> [SHARED] [FOLDER <value>] [SOURCES <value>...]",
    );
    expect(helpAt(...at("add_part(a LI|NKS b)"), none)?.text).toContain("add_part(), which reads it as arg_LINKS");
  });

  test.each(["# add_lib|rary", "message(${my_VER|SION})", "add_library(a WIN|32/a.c)", "message(proj|ect)"])(
    "has nothing on %s",
    (marked) => expect(helpAt(...at(marked), none)).toBeUndefined(),
  );
});

test.each([
  ["add_subdirectory(|", "<subdirectory>"],
  ['add_subdirectory("a (b" # c)\n |)', "[<build-folder>]"],
  ["add_custom_command(OUTPUT a\n  DEPENDS b |", "[DEPENDS <dependency>...]"],
  ["string(REGEX REPLACE a b |", "<result>"],
  ["string(TOU|", "TOUPPER"],
  ["if((a) AND TARGET |", "[TARGET <target>]"],
  ["add_part(|)", "<name>"],
  ["add_part(a FOLDER |)", "[FOLDER <value>]"],
  ["add_part(a)|", undefined],
])("signature help at %j", (marked, active) => {
  const help = signatureHelpAt(...at(marked), none);
  const [signature] = help?.signatures ?? [];
  const place = signature?.parameters?.[help?.activeParameter ?? 0]?.label as [number, number];
  expect(signature?.label.slice(...place)).toBe(active);
});

describe("completion", () => {
  const files = new MemoryFiles({
    "CMakeLists.txt": "project(a)",
    "top.c": "",
    "lib/CMakeLists.txt": "",
    "lib/a b.c": "",
    "lib/flags.cmake": "",
    "lib/io/CMakeLists.txt": "",
    "lib/io/io.c": "",
    "lib/build/CMakeCache.txt": "",
  });
  const offered = (marked: string) =>
    completionsAt(...at(marked), {
      files,
      path: "/__source__/lib/CMakeLists.txt",
      commands: none,
      listFiles: ["/__source__/cmake/FindAcme.cmake", "/__source__/cmake/Tools.cmake"],
      names: () => [],
    }).map(({ textEdit }) => textEdit?.newText);

  test.each([
    ["add_subdirectory(|", ["io"]],
    ["add_subdirectory(../|)", ["lib"]],
    ["add_library(b io/|)", ["io.c"]],
    ['add_library(b "${CMAKE_CURRENT_SOURCE_DIR}/|', ["a b.c", "io"]],
    ["add_library(b ${PROJECT_SOURCE_DIR}/t|", ["top.c", "lib"]],
    ["add_library(b ${UNKNOWN}/|", []],
    ["add_library(b ../../|", []],
    ["add_library(|", []],
    ["target_sources(|", ["core"]],
    ["cmake_policy(SET CMP0077 |", ["NEW", "OLD"]],
    ["add_library(b # |", []],
  ])("at %s is exactly %j", (marked, names) => expect([...new Set(offered(marked))]).toEqual(names));

  test.each([
    ["add_library(b |", ["STATIC", "a\\ b.c"], "flags.cmake"],
    ["find_package(|", ["ZLIB", "Acme"], "core"],
    ["find_package(ZLIB |", ["REQUIRED"], "ZLIB"],
    ["include(|", ["Tools", "flags.cmake", "FindPackageHandleStandardArgs"], "FindZLIB"],
    ["if(POLICY |", ["CMP0077"], "core"],
    ["target_compile_features(core PUBLIC |", ["cxx_std_20"], "core"],
    ["set_tests_properties(t PROPERTIES |", ["TIMEOUT"], "OUTPUT_NAME"],
    ["set(a $<TARGET_PROPERTY:core,|", ["OUTPUT_NAME"], "core"],
    ["add_part(a |", ["SOURCES", "LINKS"], "VERBATIM"],
  ])("at %s has %j", (marked, names, left) => {
    expect(offered(marked)).toEqual(expect.arrayContaining(names));
    expect(offered(marked)).not.toContain(left);
  });
});
