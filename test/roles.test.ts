import { describe, expect, test } from "vitest";
import { lint } from "../src/index.js";
import { cli, folderWith, redirecting, reported } from "./support/folder.js";
import { analysisOf } from "./support/project.js";
import { objectingTo, replacedBy } from "./support/toy-rules.js";

const rules = [objectingTo("oops")];
const CODE = "add_compile_options(oops)\n";
const SUBPROJECT = `cmake_minimum_required(VERSION 3.20)\nproject(part C)\n${CODE}`;

function endsOf(files) {
  const { findings } = analysisOf(files, { rules, settings: { showsDoubtful: true } });
  return findings.map(({ severity, doubts }) => doubts[0]?.code ?? severity);
}

test.each([
  ["vendor/part", {}, "note"],
  ["vendor/part", { "vendor/part/README.md": "" }, "note"],
  ["vendor/part", { "vendor/part/AUTHORS": "" }, "copied-code"],
  ["third_party/part", {}, "copied-code"],
  ["parts/tls", { "parts/tls/LICENSE": "", "parts/tls/CONTRIBUTING.md": "" }, "copied-code"],
  ["parts/tls", { "parts/tls/LICENSE": "" }, "warning"],
  ["doc", { "doc/license.md": "", "doc/contributing.md": "" }, "warning"],
  ["pcre2-10.22", { "pcre2-10.22/COPYING": "Other terms" }, "copied-code"],
  ["old/part", {}, "warning"],
])("a project that is added from %s, beside %o, ends as %s", (folder, others, end) => {
  const files = { "CMakeLists.txt": `add_subdirectory(${folder})`, [`${folder}/CMakeLists.txt`]: SUBPROJECT };
  expect(endsOf({ ...files, ...others })).toEqual([end]);
});

test.each([
  ["dropped/CMakeLists.txt", CODE, ["unused-code"]],
  ["cmake/FindNothing.cmake", CODE, ["unused-code"]],
  ["app-template/CMakeLists.txt", SUBPROJECT, ["unused-code"]],
  ["template_engine/CMakeLists.txt", SUBPROJECT, ["note"]],
  ["cmake/ForUsers.cmake", CODE, ["note"]],
  ["tests/boards/arm.cmake", `set(CMAKE_SYSTEM_NAME Generic)\nif(NEVER)\n${CODE}endif()`, ["warning"]],
  ["cmake/Borrowed.cmake", `# Permission is hereby granted to all.\n${CODE}`, ["copied-code"]],
  ["cmake/arm.cmake", `# Redistribution and use is free.\nset(CMAKE_SYSTEM_NAME Generic)\n${CODE}`, ["copied-code"]],
  ["kit/share/cmake-3.25/Modules/Own.cmake", CODE, ["copied-code"]],
])("%s, which nothing runs, with %j ends as %j", (path, code, ends) => {
  expect(endsOf({ "CMakeLists.txt": "", [path]: code })).toEqual(ends);
});

test("the setting overrides a role, and its last match counts", async () => {
  const folder = folderWith({
    "CMakeLists.txt": "add_subdirectory(third_party/ours)\nadd_subdirectory(theirs)",
    "third_party/ours/CMakeLists.txt": `project(ours)\n${redirecting("a")}`,
    "theirs/CMakeLists.txt": redirecting("b"),
    "cmake-lint.toml": '[roles]\n"th*" = "copy"\n"third_party/ours" = "own"\n',
  });
  expect(await reported(folder)).toEqual(["third_party/ours/CMakeLists.txt shell-redirection"]);
});

test.each(["text", "json", "sarif", "github", "gitlab"])(
  "%s says that code was swept, or is a fragment",
  async (format) => {
    const folder = folderWith({ "CMakeLists.txt": `function(never)\n${redirecting("a")}endfunction()` });
    expect((await cli(folder, "--format", format)).stdout).toMatch(/no configuration reached|"seenIn": "sweep"/);
    const lone = folderWith({ "part.cmake": redirecting("a") });
    expect((await cli(lone, "--format", format)).stdout).toMatch(/in a fragment|"seenIn": "fragment"/);
  },
);

test("a flood is one finding with all edits, and a baseline still holds each place apart", () => {
  const aboutOne = [objectingTo("oops", (at) => ({ about: ["tool"], ...replacedBy("fine")(at) }))];
  const code = (count) => Array.from({ length: count }, (_, at) => `add_compile_options(-W${at} oops)\n`).join("");
  expect(analysisOf(code(3), { rules: aboutOne }).findings).toHaveLength(3);
  const { findings, nextBaseline: baseline } = analysisOf(code(5), { rules: aboutOne });
  expect(findings).toMatchObject([{ related: { length: 4 }, fix: { edits: { length: 5 } } }]);
  expect(analysisOf(code(6), { rules: aboutOne, baseline }).findings).toMatchObject([{ related: [] }]);
});

test("a module of CMake's that the project carries and runs gives notes", () => {
  const project = (head) => ({
    "CMakeLists.txt": "include(cmake/UseJava.cmake)",
    "cmake/UseJava.cmake": `${head}\n${CODE}`,
  });
  expect(endsOf(project("# Distributed under the OSI-approved BSD License."))).toEqual(["note"]);
  expect(endsOf(project("# Ours."))).toEqual(["warning"]);
});

test.each([
  ["gui-1.8", { "gui-1.8/LICENSE": "Theirs" }, "copied-code"],
  ["gui", { "gui/LICENSE": "Theirs", "gui/CONTRIBUTING.md": "" }, "copied-code"],
  ["gui", { "gui/LICENSE": "Ours", "gui/CONTRIBUTING.md": "" }, "note"],
  ["gui", { "gui/LICENSE": "Theirs" }, "note"],
])("an example in %s, which has no project() but %o, ends as %s", (folder, others, end) => {
  const files = { "CMakeLists.txt": "", LICENSE: "Ours", [`${folder}/demo/CMakeLists.txt`]: SUBPROJECT };
  expect(endsOf({ ...files, ...others })).toEqual([end]);
});

test.each([
  ["", "unused-code"],
  ["include(cmake/Setup${PART}.cmake OPTIONAL)", "note"],
  ["install(FILES cmake/SetupSound.cmake DESTINATION share)", "note"],
])("a module that builds a target, beside one that runs and with '%s', ends as %s", (code, end) => {
  const modules = { "cmake/SetupVideo.cmake": "", "cmake/SetupSound.cmake": `add_library(sound INTERFACE)\n${CODE}` };
  expect(endsOf({ "CMakeLists.txt": `include(cmake/SetupVideo.cmake)\n${code}`, ...modules })).toEqual([end]);
});

describe("in a copy", () => {
  const BROKEN = "add_library(part gone.c)";
  const withCopy = (code: string, folder = "parts/tls") => ({
    "CMakeLists.txt": `add_subdirectory(${folder})`,
    [`${folder}/CMakeLists.txt`]: `project(part C)\n${code}`,
    ...(folder === "parts/tls" && { "parts/tls/LICENSE": "", "parts/tls/CONTRIBUTING.md": "" }),
  });
  const needing = (all: string) => `add_custom_target(t ${all} DEPENDS \${CMAKE_CURRENT_SOURCE_DIR}/gone.txt)`;

  test.each([
    ["stops configuring", withCopy(BROKEN), 1],
    ["stops configuring, where the copy is only a guess", withCopy(BROKEN, "vendor/part"), 1],
    ["stops configuring, behind an option that is on", withCopy(`option(X "" ON)\nif(X)\n${BROKEN}\nendif()`), 1],
    ["stops the build", withCopy(needing("ALL")), 1],
    ["stops a target that is not built", withCopy(needing("")), 0],
    ["needs an option", withCopy(`option(X "")\nif(X)\n${BROKEN}\nendif()`), 0],
    ["the user has excluded", { ...withCopy(BROKEN), "cmake-lint.toml": 'exclude = ["parts"]' }, 0],
    ["the user has called one", { ...withCopy(BROKEN), "cmake-lint.toml": '[roles]\n"parts/tls" = "copy"' }, 0],
  ])("an error that %s gives the right status", async (_, files, status) => {
    expect((await cli(folderWith(files))).status).toBe(status);
  });

  test("--doubtful shows more, and changes no other finding and no count", async () => {
    const cwd = folderWith({
      ...withCopy(`${redirecting("log")}# cmake-lint-ignore[no-such-rule]\n${BROKEN}`),
      "CMakeLists.txt":
        'add_subdirectory(parts/tls)\nif(CMAKE_C_COMPILER_ID STREQUAL "XL")\nif(CMAKE_C_COMPILER_ID STREQUAL "NAG")\nmessage(ERROR "no")\nendif()\nendif()',
      "cmake/FindZed.cmake": "# Distributed under the BSD licence\nmark_as_advanced(Z))",
    });
    const [plain, more] = [await lint({ cwd }), await lint({ cwd, doubtful: true })];
    expect(more.summary).toEqual(plain.summary);
    expect(more.findings.filter(({ doubtful }) => !doubtful)).toEqual(plain.findings);
    expect(more.findings.flatMap(({ doubtful, rule }) => (doubtful ? rule : []))).toEqual([
      "syntax-error",
      "shell-redirection",
    ]);
  });
});
