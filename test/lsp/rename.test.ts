import { describe, expect, test } from "vitest";
import { editorOn } from "../support/editor.js";
import { folderWith } from "../support/folder.js";
import { HEADER } from "../support/project.js";
import { renamed, type Texts } from "../support/rename.js";

const TOP = "CMakeLists.txt";
const SOURCES = { "a.c": "", "core.c": "" };
const CORE = "add_library(co|re a.c)\n";

describe("a rename changes what stands in «» and nothing else", () => {
  test.each([
    [
      "a function, in any letter case",
      'function(«add_|part»)\nendfunction(«add_part»)\n«ADD_PART»()\nif(COMMAND «add_part»)\ncmake_language(CALL «add_part»)\nendif()\nmessage("add_part() ran") # add_part',
    ],
    [
      "a variable",
      'set(«fl|ags» -O2)\nlist(APPEND «flags» flags.c)\nif(«flags» AND NOT "flags" STREQUAL "")\nmessage(flags "${«flags»}" $ENV{flags})\nendif()\nforeach(f IN LISTS «flags»)\nendforeach()',
    ],
    ["a keyword's namesake", "set(«SOUR|CES» a.c)\nadd_custom_target(t SOURCES ${«SOURCES»})"],
    ["a variable in code that never runs", "set(«x|s» 1)\nif(FALSE)\nstring(TOUPPER ${«xs»} «xs»)\nendif()"],
    ["a definition's value", "set(«LEV|EL» 1)\nadd_compile_definitions(-DLEVEL=${«LEVEL»})"],
    [
      "a function's result",
      "function(get out)\nset(${out} 1 PARENT_SCOPE)\nendfunction()\nget(«val|ue»)\nmessage(${«value»})",
    ],
    [
      "a parameter",
      "function(f «na|me»)\nmessage(${«name»})\nendfunction()\nfunction(g name)\nf(${name})\nendfunction()\nset(name 1)\ng(${name})",
    ],
    [
      "a parameter that a callee reads",
      "function(g)\nmessage(${«name»})\nendfunction()\nfunction(f «na|me»)\ng()\nendfunction()\nf(1)",
    ],
    ["a macro's parameter", "macro(m «na|me»)\nset(name ${«name»})\nendmacro()\nm(1)\nmessage(${name})"],
    [
      "a function's own variable",
      "function(f)\nset(«tm|p» 1)\nmessage(${«tmp»})\nendfunction()\nset(tmp 2)\nf()\nmessage(${tmp})",
    ],
    ["a loop's variable that hides its list", "set(«it» a b)\nforeach(«i|t» ${«it»})\nendforeach()"],
    ["a version that is not the project's", "set(«ABI_VER|SION» 1)\nmessage(${«ABI_VERSION»})"],
    ["a loop's variable", "foreach(«i|t» a b)\nmessage(${«it»})\nendforeach()\nforeach(it c)\nendforeach()"],
    [
      "a target",
      'add_library(«co|re» core.c)\nadd_library(my::core ALIAS «core»)\nadd_executable(app a.c)\ntarget_link_libraries(app "m;«core»" $<$<CONFIG:Debug>:«core»>)\nset_target_properties(«core» PROPERTIES FOLDER core)\nadd_test(NAME core COMMAND app $<TARGET_FILE:«core»> core)',
    ],
    [
      "a target in lists, loops and functions",
      'function(part name)\ncmake_parse_arguments(arg "" "" LINKS ${ARGN})\nadd_library(${name} a.c)\ntarget_link_libraries(${name} ${arg_LINKS})\nendfunction()\npart(«co|re»)\npart(top LINKS «core»)\nset(all top «core»)\nforeach(t IN LISTS all)\ntarget_compile_options(${t} PRIVATE -g)\nendforeach()',
    ],
    [
      "a target whose public names stay",
      "add_library(«co|re» a.c)\nset_target_properties(«core» PROPERTIES OUTPUT_NAME core EXPORT_NAME core)\ninstall(TARGETS «core» EXPORT core)",
    ],
  ])("%s", (_title, code) => {
    const files = renamed({ ...SOURCES, [TOP]: `${code.replace(/[«»]/g, "")}\n` }, "fresh");
    expect(files[TOP]).toBe(`${HEADER}${code.replace(/«.*?»/g, "fresh")}\n`);
  });
});

describe("a rename is refused", () => {
  const cases: [code: string, reason: string, more?: Texts][] = [
    [
      "set(core_fl|ags 1)\nset(p core)\nmessage(${${p}_flags})",
      "computed, or comes from code that is not the project's (CMakeLists.txt:5)",
    ],
    ["set(core_fl|ags 1)\nif(FALSE)\nmessage(${${p}_flags})\nendif()", "no configuration runs"],
    [
      "function(f n)\nadd_library(${n}_lib a.c)\nendfunction()\nf(core)\ntarget_link_libraries(core_l|ib m)",
      "computed",
    ],
    ["set(n x)\nadd_library(${n}_l|ib a.c)", "computed"],
    ["add_library(exam|ple a.c)\nif(WIN32)\ntarget_link_libraries(${PROJECT_NAME} m)\nendif()", "computed"],
    ["function(on_|a)\nendfunction()\nset(x a)\ncmake_language(CALL on_${x})", "computed"],
    [
      "function(f n)\nadd_library(${n} ${n}.c)\nendfunction()\nf(core)\ntarget_link_libraries(co|re m)",
      "also stands for",
    ],
    [`${CORE}unknown_helper(core)`, "cannot be told"],
    ['option(FA|ST "" ON)', "cache entry"],
    ["find_program(TOOL t)\nmessage(${TO|OL})", "cache entry"],
    ["if(NOT DEFINED LEVEL)\nset(LEV|EL 1)\nendif()", "users may give it"],
    ["message(${GIV|EN})", "does not set it"],
    ["set(res|ult 1 PARENT_SCOPE)", "a project that adds this one"],
    ["set(Acme_ST|ATIC 1)\nmessage(${Acme_STATIC})\nfind_package(Acme)", "named after a package"],
    ["set(VER|S 1)\nconfigure_file(v.txt v.h)", "a template uses the name (v.txt:2)", { "v.txt": "\n@VERS@" }],
    ["set(HA|S 1)\nif(FALSE)\nconfigure_file(v.txt v.h)\nendif()", "template", { "v.txt": "#cmakedefine HAS" }],
    ["function(hel|per)\nendfunction()", "template", { "c.cmake.in": "@X@\nhelper()" }],
    ['set(di|r 1)\ninstall(CODE "message(\\${dir})")', "run or filled in later"],
    ['function(hel|per)\nendfunction()\ncmake_language(EVAL CODE "helper()")', "run or filled in later"],
    [
      "set(OU|T 1)\nadd_custom_target(t COMMAND cmake -DOUT=${OUT} -P s.cmake)",
      "with -D",
      { "s.cmake": "message(${OUT})" },
    ],
    [CORE, "a script or a preset uses the name (ci/b.sh:1)", { "ci/b.sh": "cmake --build b --target core" }],
    [`${CORE}install(TARGETS core EXPORT e)`, "EXPORT_NAME"],
    [`${CORE}install(TARGETS core)`, "OUTPUT_NAME"],
    [`${CORE}add_custom_target(t COMMAND ar t libcore.a)`, "name of its file"],
    ["add_library(co|re SHARED a.c)", "core_EXPORTS", { "api.h": "#ifdef core_EXPORTS" }],
    [
      "include(h.cmake)\nhel|per()\ninstall(FILES h.cmake DESTINATION s)",
      "installed",
      { "h.cmake": "function(helper)\nendfunction()" },
    ],
    ["find_package(ZLIB)\nadd_library(a a.c)\ntarget_link_libraries(a ZLIB::ZL|IB)", "makes no such target"],
    [
      'option(OWN "" ON)\nif(OWN)\nadd_library(z|z a.c)\nendif()\nadd_library(a a.c)\nif(NOT OWN)\ntarget_link_libraries(a zz)\nendif()',
      "in some configuration",
    ],
    ["add_library(a a.c)\ntarget_link_libraries(a pthr|ead)", "makes no such target"],
    ["set(CMAKE_C_ST|ANDARD 11)", "CMake's own"],
    ["if(NOT COMMAND helper)\nfunction(hel|per)\nendfunction()\nendif()", "other code has not defined it"],
    [`if(NOT TARGET core)\n${CORE}endif()`, "other code has not defined it"],
    ["find_package(Acme)\nfunction(f)\nset(MO|DE 1)\nacme_run()\nendfunction()\nf()", "meant for a package"],
    ["project(p VERSION 1.0)\nstring(APPEND p_VERS|ION -rc)\nmessage(${p_VERSION})", "not the project's"],
    ["mess|age(a)", "CMake's own"],
    ["message(wo|rd)", "names no function"],
    [`${CORE}add_subdirectory(sub)`, "syntax error", { "sub/CMakeLists.txt": "target_link_libraries(core\n" }],
  ];
  test.each(cases)("in %j", (code, reason, more) => {
    expect(() => renamed({ ...SOURCES, ...more, [TOP]: `${code}\n` }, "fresh")).toThrow(reason);
  });

  test.each([
    [`${CORE}target_link_libraries(core m)`, "m", "in use already"],
    [`${CORE}set(n x)\nadd_library(\${n}_lib a.c)`, "x_lib", "in use already"],
    [CORE, "two words", "no valid name"],
    [CORE, "all", "has a meaning"],
    [CORE, "STATIC", "keyword"],
    ["function(f a|a)\nmessage(${aa} ${outer})\nendfunction()", "outer", "in use already"],
    ["function(f|f)\nendfunction()", "Message", "has a meaning"],
  ])("in %j to %s", (code, name, reason) => {
    expect(() => renamed({ ...SOURCES, [TOP]: `${code}\n` }, name)).toThrow(reason);
  });
});

test("the server renames in unsaved and closed files, and gives a refusal as an error", async () => {
  const folder = folderWith({ ...SOURCES, [TOP]: "", "app/CMakeLists.txt": "link_libraries(#[[😀]] ns::core)\n" });
  const editor = await editorOn(folder);
  await editor.open(TOP, `${HEADER}add_library(core a.c)\nadd_library(ns::core ALIAS core)\nadd_subdirectory(app)\n`);
  const on = (line: number, from: number, to: number) => ({
    start: { line, character: from },
    end: { line, character: to },
  });
  expect(await editor.ask("prepareRename", TOP, "ns:|:core")).toEqual(on(3, 12, 20));
  expect((await editor.ask("rename", TOP, "ns::co|re", { newName: "my::core" })).changes).toEqual({
    [editor.uriOf(TOP)]: [{ range: on(3, 12, 20), newText: "my::core" }],
    [editor.uriOf("app/CMakeLists.txt")]: [{ range: on(0, 23, 31), newText: "my::core" }],
  });
  await expect(editor.ask("rename", TOP, "(co|re", { newName: "all" })).rejects.toThrow(
    "Cannot rename: 'all' has a meaning in CMake.",
  );
  await editor.until(() => expect(editor.diagnosticsOf(TOP)).toEqual([]));
});
