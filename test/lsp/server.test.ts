import { once } from "node:events";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { editorOn } from "../support/editor.js";
import { folderWith } from "../support/folder.js";

const TOP = "CMakeLists.txt";
const FILES = {
  [TOP]: `list(APPEND CMAKE_MODULE_PATH \${CMAKE_SOURCE_DIR}/cmake)
include(Parts)
option(FAST "" OFF)
set(level 1)
if(FAST)
  set(level 3)
endif()
add_part(core)
add_subdirectory(app)
set(core_flags -O\${level})
set(part core)
target_compile_options(core_lib PRIVATE \${\${part}_flags})
add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/t.c COMMAND \${CMAKE_COMMAND} -E copy \${CMAKE_SOURCE_DIR}/t.in t.c DEPENDS t.in VERBATIM)
add_library(table t.c)
`,
  "cmake/Parts.cmake": "function(add_part name)\n  add_library(${name}_lib main.c)\nendfunction()\n",
  "app/CMakeLists.txt": "add_executable(app ../main.c)\ntarget_link_libraries(app PRIVATE core_lib)\n",
  "main.c": "",
  "t.in": "",
};

async function started(files = FILES, options = {}) {
  const folder = folderWith(files);
  const editor = await editorOn(folder, options);
  await editor.open(TOP);
  await editor.until(() => expect(editor.diagnosticsOf(TOP)).toBeDefined());
  const rulesIn = (name) => editor.diagnosticsOf(name)?.map(({ code }) => code);
  return {
    ...editor,
    folder,
    shows: (name, rules) => editor.until(() => expect(rulesIn(name)).toEqual(rules)),
    edit: (from, to) =>
      editor.type(
        TOP,
        editor.textOf(TOP).replace(from, () => to),
      ),
    hover: async (marked) => (await editor.ask("hover", TOP, marked))?.contents.value,
    places: async (method, marked, name = TOP) =>
      (await editor.ask(method, name, marked)).map(
        ({ uri, range }) => `${uri.slice(editor.uriOf("").length + 1)}:${range.start.line + 1}`,
      ),
  };
}

describe("findings", () => {
  test("come for an unsaved edit, in UTF-16 columns, and a quick fix removes them", async () => {
    const editor = await started();
    await editor.edit("COMMAND ${CMAKE_COMMAND}", "#[[😀]] COMMAND cmake");
    await editor.shows(TOP, ["wrong-cmake-executable"]);
    const line = editor.textOf(TOP).split("\n")[14];
    expect(editor.diagnosticsOf(TOP)[0].range.start).toEqual({ line: 14, character: line.indexOf("cmake -E") });
    const [fix] = await editor.ask("codeAction", TOP, "cma|ke -E");
    await editor.apply(TOP, fix);
    expect(editor.textOf(TOP)).toContain("#[[😀]] COMMAND ${CMAKE_COMMAND} -E");
    await editor.shows(TOP, []);
  });

  test("can be suppressed, with the file's line ends and indentation", async () => {
    const editor = await started();
    await editor.type(
      TOP,
      `${editor.textOf(TOP)}if(FAST)\n\tadd_library(x\n gone.c)\nendif()\n`.replaceAll("\n", "\r\n"),
    );
    await editor.shows(TOP, ["missing-source"]);
    await editor.apply(TOP, (await editor.ask("codeAction", TOP, "go|ne.c")).at(-1));
    expect(editor.textOf(TOP)).toContain("\r\n\t# cmake-lint-ignore[missing-source]\r\n\tadd_library(x");
    await editor.shows(TOP, []);
  });

  test("show in a file that is not open, with their other places, and go when the buffer is dropped", async () => {
    const editor = await started();
    await editor.edit("add_part(core)", "add_part(core)\nadd_library(app main.c)");
    await editor.shows("app/CMakeLists.txt", ["duplicate-target"]);
    const [{ message, relatedInformation }] = editor.diagnosticsOf("app/CMakeLists.txt");
    expect([message, relatedInformation[0].location.uri]).toEqual([
      expect.stringContaining("CMakeLists.txt:11:"),
      editor.uriOf(TOP),
    ]);
    await editor.close(TOP);
    await editor.shows("app/CMakeLists.txt", []);
  });

  test("follow the disk without a watcher, and take in a file that was never saved", async () => {
    const editor = await started();
    await editor.edit("add_part(core)", "add_part(core)\ninclude(new.cmake)");
    await editor.shows(TOP, ["missing-source"]);
    await editor.open("new.cmake", "add_library(extra extra.c)\n");
    await editor.shows("new.cmake", ["missing-source"]);
    await editor.shows(TOP, []);
    writeFileSync(join(editor.folder, "extra.c"), "");
    await editor.edit("set(level 1)", "set(level 2)");
    await editor.shows("new.cmake", []);
  });

  test("keep the editor's spelling of a folder behind a link", async () => {
    const link = join(folderWith({}), "link");
    symlinkSync(folderWith(FILES), link);
    const editor = await editorOn(link);
    await editor.open("app/CMakeLists.txt", "add_library(app gone.c)\n");
    await editor.until(() => expect(editor.diagnosticsOf("app/CMakeLists.txt")).toHaveLength(1));
  });

  test("follow the editor's settings", async () => {
    const editor = await started({ [TOP]: "add_library(a gone.c)\n" }, { ignore: ["missing-source"], preset: "" });
    await editor.shows(TOP, []);
    await editor.connection.sendNotification("workspace/didChangeConfiguration", {
      settings: { cmakeLint: { ignore: [] } },
    });
    await editor.shows(TOP, ["missing-source"]);
  });
});

describe("names", () => {
  test("hover tells of variables, targets, generated files and functions", async () => {
    const { hover } = await started();
    expect(await hover("-O${le|vel}")).toMatch(
      /level = "1"\n {2}set at CMakeLists.txt:6\n.*defaults[\s\S]*level = "3"\n {2}set at CMakeLists.txt:8\n.*-DFAST=ON/,
    );
    expect(await hover("(core|_lib PRIVATE")).toContain(
      "core_lib: static library, built by default (cmake/Parts.cmake:2)\nSources:\n  main.c",
    );
    expect(await hover("table t|.c")).toContain("cmake -E copy t.in t.c");
    expect(await hover("add_pa|rt(core")).toMatch(
      /add_part\(<name>\).*function of the project \(cmake\/Parts.cmake:1\)/s,
    );
  });

  test("hover tells a target's flags, and of only a few of the targets that one word makes", async () => {
    const flags = "target_compile_definitions(a PUBLIC FROM_A)\ntarget_link_libraries(b PRIVATE a)\n";
    const { hover } = await started({
      ...FILES,
      [TOP]: `foreach(t a b c d e)\nadd_library(\${t} main.c)\nendforeach()\n${flags}`,
    });
    expect(await hover("(|b PRIVATE")).toContain("Definitions:\n  FROM_A, through a (CMakeLists.txt:6)");
    expect(await hover("add_library(|$")).toContain("This also stands for 2 more.");
  });

  test("workspace symbols, by some of their letters", async () => {
    const { connection, uriOf } = await started();
    expect(await connection.sendRequest("workspace/symbol", { query: "CoreLb" })).toMatchObject([
      { name: "core_lib", location: { uri: uriOf("cmake/Parts.cmake"), range: { start: { line: 1 } } } },
    ]);
    expect(await connection.sendRequest("workspace/symbol", { query: "part" })).toMatchObject([
      { name: "part" },
      { name: "add_part" },
    ]);
  });

  test("a value cannot leave its code block", async () => {
    const { hover } = await started({ [TOP]: 'set(a "```\\n[x](y)")\nmessage(${a})\n' });
    expect(await hover("${|a}")).toBe('````text\na = "```\\n[x](y)"\n  set at CMakeLists.txt:3\n````');
  });

  test("definitions and references, also of computed names", async () => {
    const { places } = await started();
    expect(await places("definition", "add_pa|rt(core")).toEqual(["cmake/Parts.cmake:1"]);
    expect(await places("definition", "include(Pa|rts")).toEqual(["cmake/Parts.cmake:1"]);
    expect(await places("definition", "subdirectory(a|pp")).toEqual(["app/CMakeLists.txt:1"]);
    expect(await places("definition", "(core|_lib PRIVATE")).toEqual(["cmake/Parts.cmake:2"]);
    expect(await places("definition", "}_fl|ags}")).toEqual(["CMakeLists.txt:12"]);
    expect(await places("definition", "-O${le|vel}")).toEqual(["CMakeLists.txt:6", "CMakeLists.txt:8"]);
    expect(await places("definition", "table t|.c")).toEqual(["CMakeLists.txt:15"]);
    expect((await places("references", "(core|_lib PRIVATE")).sort()).toEqual([
      "CMakeLists.txt:14",
      "app/CMakeLists.txt:2",
      "cmake/Parts.cmake:2",
    ]);
    expect(await places("references", "set(core_f|lags")).toEqual(["CMakeLists.txt:12", "CMakeLists.txt:14"]);
  });

  test("an outline", async () => {
    const { ask } = await started();
    expect((await ask("documentSymbol", TOP)).map(({ name }) => name)).toEqual(
      expect.arrayContaining(["example", "FAST", "level", "app", "table"]),
    );
  });

  test.each([
    ["add_p|", ["add_part", "add_library"], "VERBATIM"],
    ["add_custom_command(OUTPUT a VERB|", ["VERBATIM"], "add_library"],
    ["target_link_libraries(table PR|)", ["PRIVATE", "core_lib"], "level"],
    ['message("${le|")', ["level", "CMAKE_BINARY_DIR"], "core_lib"],
    ["string(REGEX |", ["MATCH"], "TOUPPER"],
  ])("completion at %s", async (marked, offered, left) => {
    const editor = await started();
    await editor.type(TOP, `${editor.textOf(TOP)}#\n${marked.replace("|", "")}`);
    const labels = (await editor.ask("completion", TOP, `#\n${marked}`)).map(({ label }) => label);
    expect(labels).toEqual(expect.arrayContaining(offered));
    expect(labels).not.toContain(left);
  });
});

describe("it goes on", () => {
  test("in a half-typed file", async () => {
    const editor = await started();
    await editor.edit("set(level 1)", 'if(A AND "\nset(level 1)');
    await editor.shows(TOP, ["syntax-error"]);
    expect(await editor.hover("-O${le|vel}")).toContain('level = "1"');
    expect(await editor.places("definition", "add_pa|rt(core")).toEqual(["cmake/Parts.cmake:1"]);
  });

  test("at a limit, and answers meanwhile", async () => {
    const editor = await started();
    await editor.edit("add_part(core)", "add_part(core)\nwhile(TRUE)\nendwhile()");
    expect(await editor.hover("add_pa|rt(core")).toContain("add_part(<name>)");
    await editor.until(() => expect(editor.diagnosticsOf(TOP)[0].message).toContain("limit"));
    await editor.edit("TRUE", "FALSE");
    await editor.shows(TOP, []);
  });

  test("with wrong settings, of which it tells once", async () => {
    const editor = await started({ ...FILES, "cmake-lint.toml": "fial-on = 1\n" });
    await editor.until(() => expect(editor.messages).toEqual([expect.stringContaining("cmake-lint.toml:1")]));
    writeFileSync(join(editor.folder, "cmake-lint.toml"), "");
    await editor.edit("table t.c", "table gone.c t.c");
    await editor.shows(TOP, ["missing-source"]);
    expect(editor.messages).toHaveLength(1);
  });

  test("until the editor ends it", async () => {
    const { connection, server } = await started();
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    expect((await once(server, "exit"))[0]).toBe(0);
  });
});
