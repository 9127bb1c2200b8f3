import { expect, test } from "vitest";
import { expand } from "./support/commands.js";
import { completeFindingsOf } from "./support/project.js";

const FILES = { "main.c": "", "a.in": "", "data.xml": "", "api.h": "" };

/** How each finding of a rule ends: its level, or the code of its first doubt. */
function endsOf(rule, code, files = {}, settings = {}) {
  const project = { ...FILES, ...files, "CMakeLists.txt": expand(code) };
  return completeFindingsOf(project, { settings: { showsDoubtful: true, ...settings } })
    .filter((finding) => finding.rule === rule)
    .map(({ severity, doubts }) => doubts[0]?.code ?? severity);
}

test.each([
  ["nothing", "", "note"],
  ["another helper", "add_custom_target(outer DEPENDS job)", "note"],
  ["the default build", "add_custom_target(outer ALL DEPENDS job)", "warning"],
  ["a program", "add_executable(app EXCLUDE_FROM_ALL main.c)\nadd_dependencies(app job)", "warning"],
  ["a test", "add_test(NAME t COMMAND @C --build . --target job)", "warning"],
  ["the installation", "install(FILES @B/made DESTINATION share)", "warning"],
])("a target that %s needs", (_, user, level) => {
  const code = `add_custom_target(job COMMAND cmake -E touch @B/made VERBATIM)\n${user}`;
  expect(endsOf("wrong-cmake-executable", code)).toEqual([level]);
});

test("a helper that breaks the whole build file, or redirects, keeps its level", () => {
  expect(endsOf("make-syntax", "add_custom_target(job COMMAND send $(HOST))")).toEqual(["error"]);
  expect(endsOf("shell-redirection", "add_custom_target(job COMMAND ls > list)")).toEqual(["warning"]);
});

const workflow = (text) => ({ ".github/workflows/build.yml": text });

test.each([
  ["nothing", {}, "", "note"],
  ["prose", { "README.md": "Open it in Visual Studio." }, "", "note"],
  ["a comment", {}, "# Visual Studio needs this", "note"],
  ["a comment in a CI file", workflow("run: cmake -B b # or msbuild"), "", "note"],
  ["CI that asks for the SDK", workflow("run: xcodebuild -version && cmake -B b"), "", "note"],
  ["code for Windows", {}, "if(MSVC)\nendif()", "warning"],
  [
    "code for Windows, and CI with Ninja",
    workflow("os: windows-latest\nrun: cmake -GNinja"),
    "if(MSVC)\nendif()",
    "note",
  ],
  ["CI on Windows", workflow("os: windows-latest\nrun: cmake -B b"), "", "warning"],
  [
    "a preset",
    { "CMakePresets.json": '{"version":3,"configurePresets":[{"name":"x","hidden":true,"generator":"Xcode"}]}' },
    "",
    "warning",
  ],
])("a path that only several build types break, with %s", (_, files, more, level) => {
  const code = `add_executable(app main.c)\ninstall(PROGRAMS @B/app DESTINATION bin)\n${more}`;
  expect(endsOf("hardcoded-target-path", code, files)).toEqual([level]);
});

test.each([
  [{}, "error"],
  [workflow("run: cmake -GNinja"), "error"],
  [workflow("run: cmake . && make"), "note"],
])("what stops only Ninja, with %j", (files, level) => {
  const code = `add_custom_target(tool COMMAND @C -E touch @B/libz.a VERBATIM)
add_executable(app main.c)\nadd_dependencies(app tool)\ntarget_link_libraries(app @B/libz.a)`;
  expect(endsOf("missing-byproducts", code, files)).toEqual([level]);
});

test("a README does not say which platforms count", () => {
  const code = "if(WIN32)\nadd_executable(app main.c)\nadd_executable(app main.c)\nendif()";
  expect(endsOf("duplicate-target", code, { "README.md": "For Linux and macOS." })).toEqual(["error"]);
});

test.each([
  ["data.xml", "", "note"],
  ["data.xml", "install(DIRECTORY @B/share DESTINATION .)", "note"],
  ["data.xml", "add_custom_command(OUTPUT a.c COMMAND gen DEPENDS @B/share/data.xml)\nadd_library(a a.c)", "warning"],
  ["api.h", "", "note"],
])("a copy of %s, with '%s'", (file, user, level) => {
  expect(endsOf("untracked-configure-input", `file(COPY ${file} DESTINATION @B/share)\n${user}`)).toEqual([level]);
});

test("a rule that never runs is a warning where something counts on its file", () => {
  const rule = "add_custom_command(OUTPUT @B/guide.html COMMAND @C -E touch @B/guide.html VERBATIM)\n";
  expect(endsOf("unused-output", rule)).toEqual(["note"]);
  expect(endsOf("unused-output", `${rule}install(FILES @B/guide.html DESTINATION doc OPTIONAL)`)).toEqual(["warning"]);
});

test.each([
  ["add_link_options(-s)", "warning"],
  ["find_program(XSLT xsltproc REQUIRED)", "note"],
  ['option(SMALL "" OFF)\nif(SMALL)\nadd_link_options(-s)\nadd_executable(app main.c)\nendif()', "note"],
])("under an old minimum, %s", (code, level) => {
  const top = `cmake_minimum_required(VERSION 3.10)\nproject(p C)\n${code}`;
  expect(endsOf("feature-newer-than-minimum", top)).toEqual([level]);
});

const COPY = "COMMAND @C -E copy @S/a.in @B/out VERBATIM";
const USE = "\nadd_custom_target(use ALL DEPENDS @B/out)";

test.each([
  [
    "missing-input-dependency",
    "spelling",
    `add_custom_command(OUTPUT @B/out always_run COMMAND gen @S/a.in VERBATIM)${USE}`,
  ],
  [
    "missing-input-dependency",
    "unknown-value",
    `execute_process(COMMAND scan OUTPUT_VARIABLE found)\nadd_custom_command(OUTPUT @B/out ${COPY} DEPENDS \${found})${USE}`,
  ],
  [
    "output-directory-missing",
    "unseen-writer",
    "add_custom_target(t ALL COMMAND prepare COMMAND @C -E touch @B/logs/done VERBATIM)",
  ],
  [
    "output-in-parallel-targets",
    "unseen-order",
    `include(/opt/kit.cmake)\nkit_order(first)\nadd_custom_command(OUTPUT @B/out ${COPY} DEPENDS a.in)${USE}\nadd_custom_target(again ALL DEPENDS @B/out)\nadd_dependencies(again first)`,
  ],
  [
    "relative-input-path",
    "unknown-program",
    "add_test(NAME t COMMAND @C -E cat data.xml)\nset_tests_properties(t PROPERTIES FIXTURES_REQUIRED data)",
  ],
  ["untracked-configure-input", "on-purpose", "if(NOT EXISTS @B/api.h)\nfile(COPY api.h DESTINATION @B)\nendif()"],
])("%s is held back with the doubt %s", (rule, doubt, code) => {
  expect(endsOf(rule, code)).toEqual([doubt]);
});

test("a branch whose switch is only ever off is held back", () => {
  const files = { "rpc/CMakeLists.txt": "if(HAVE_RPC)\nadd_custom_target(stubs COMMAND rpcgen -o $@)\nendif()" };
  const top = (more) => `set(HAVE_RPC 0)\n${more}\nadd_subdirectory(rpc)`;
  expect(endsOf("make-syntax", top(""), files)).toEqual(["dead-branch"]);
  expect(endsOf("make-syntax", top("if(ZOS)\nset(HAVE_RPC 1)\nendif()"), files)).toEqual(["error"]);
});

test("a source in a folder that an awaited generator is told to fill is a generated one", () => {
  const code = "add_subdirectory(gen)\nadd_library(glue glue/wrap.c)\nadd_dependencies(glue bindings)";
  const filling = (folder) => ({
    "gen/CMakeLists.txt": `add_custom_target(bindings COMMAND bindgen \${CMAKE_SOURCE_DIR}/${folder} VERBATIM)`,
  });
  expect(endsOf("missing-generated", code, filling("glue"))).toEqual(["error"]);
  expect(endsOf("missing-generated", code, filling("docs"))).toEqual([]);
});

test("a name like a task's excuses no rule that copies only on change for other rules", () => {
  const task = "add_custom_command(OUTPUT imports COMMAND @C -E copy_if_different @S/a.in @B/lib/a.in VERBATIM)\n";
  expect(endsOf("output-path-mismatch", `${task}add_custom_target(use ALL DEPENDS imports)`)).toEqual(["spelling"]);
  const user = `add_custom_command(OUTPUT @B/out ${COPY} DEPENDS imports a.in)${USE}`;
  expect(endsOf("output-path-mismatch", task + user)).toEqual(["error"]);
});

test("a new path in the build tree that a custom target's program is given is its result", () => {
  const code = "add_custom_target(kinds ALL COMMAND genkinds @S/a.in --prefix @B/kinds VERBATIM)";
  expect(endsOf("custom-target-as-file-rule", code)).toEqual(["note"]);
});

test("a macro of the directory decides an #include", () => {
  const code = (flag) => `add_custom_command(OUTPUT @B/tags.h COMMAND @C -E touch @B/tags.h VERBATIM)
add_custom_target(tags DEPENDS @B/tags.h)\ninclude_directories(@B)\n${flag}\nadd_executable(app main.c)`;
  const files = { "main.c": '#ifdef TRACING\n#include "tags.h"\n#endif\n' };
  expect(endsOf("generated-header-not-ordered", code("add_definitions(-DTRACING)"), files)).toEqual(["error"]);
  expect(endsOf("generated-header-not-ordered", code(""), files)).toEqual(["unknown-value"]);
});

test("a module of FindPythonLibs races like any library", () => {
  const code = `find_package(PythonLibs REQUIRED)\nadd_custom_command(OUTPUT @B/db.c COMMAND @C -E touch @B/db.c VERBATIM)
add_executable(app main.c @B/db.c)\npython_add_module(binding main.c @B/db.c)`;
  expect(endsOf("output-in-parallel-targets", code)).toEqual(["warning"]);
});

test("an error that only two unrelated switches make together is not reported", () => {
  const code = `add_library(core OBJECT main.c)\nset(program app)
if(AS_PART)\nset(program core)\nadd_custom_target(part)\nelse()\nadd_executable(app main.c)\nendif()
macro(pack name)\nadd_custom_target(pack ALL COMMAND packer $<TARGET_FILE:\${name}> VERBATIM)\nendmacro()
if(FOR_CONSOLE)\npack(\${program})\nendif()`;
  expect(endsOf("genex-malformed", code)).not.toContain("error");
  expect(endsOf("genex-malformed", code.replace("set(program app)", "set(program core)"))).toEqual(["error"]);
});

test.each([
  ['set(LOADED TRUE CACHE INTENAL "")', "note"],
  ['set(LIST ${LIST} a CACHE INTENAL "")', "warning"],
])("a typo for the type INTERNAL in %s", (code, level) => {
  expect(endsOf("ignored-argument", code)).toEqual([level]);
});

test("an export alone makes a path from CMAKE_SOURCE_DIR a note", () => {
  const code = `add_library(part \${CMAKE_SOURCE_DIR}/main.c)\ninstall(TARGETS part EXPORT all)\ninstall(EXPORT all DESTINATION share)`;
  expect(endsOf("subproject-uses-top-directory", code)).toEqual(["note"]);
});

test.each([
  ["DEFINED(WIDE)", ["warning"]],
  ["(DEFINED WIDE)", []],
])("if(%s)", (condition, levels) => {
  expect(endsOf("ignored-argument", `if(${condition})\nendif()`)).toEqual(levels);
});

test.each([
  ["-DFAST USE_SSL", ["warning"]],
  ["-D USE_SSL", []],
  ["-include CONFIG", []],
])("add_definitions(%s)", (words, levels) => {
  expect(endsOf("ignored-argument", `add_definitions(${words})`)).toEqual(levels);
});
