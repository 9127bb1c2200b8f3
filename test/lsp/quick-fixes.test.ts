import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Analyser } from "../../src/lsp/analyser.js";
import { Buffers } from "../../src/lsp/buffers.js";
import { Project } from "../../src/lsp/project.js";
import { folderWith } from "../support/folder.js";
import { HEADER } from "../support/project.js";

const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
const CAPABLE = {
  workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ["create"] } },
  textDocument: { codeAction: { disabledSupport: true } },
};
const documentOf = (text, uri = "") => TextDocument.create(uri, "cmake", 7, text);

/** Analyses the files with one of them open. */
async function opened(files, name, text = files[name]) {
  const folder = folderWith(files);
  const [path, buffers] = [join(folder, name), new Buffers()];
  const uriOf = (other) => pathToFileURL(join(folder, other)).href;
  buffers.put(path, documentOf(text, uriOf(name)));
  const job = { generation: 0, path: folder, options: { cwd: folder }, buffers: new Map([[path, text]]) };
  const [project, reply] = [new Project(buffers), await new Analyser().run(job, () => false)];
  const diagnostics = project.update(reply).get(uriOf(name));
  const actions = (client = {}) => project.actions(buffers.get(path), EVERYWHERE, client);
  return { folder, uriOf, project, reply, diagnostics, actions, file: buffers.get(path) };
}

describe("in a buffer", () => {
  const NAME = "part.cmake";
  const CODE = "add_custom_target(t COMMAND cmake -E echo é VERBATIM)\n";
  const withPart = (text) => opened({ "CMakeLists.txt": `include(${NAME})\n`, [NAME]: "" }, NAME, text);

  test.each([
    ["a byte order mark", `\ufeff${CODE}`],
    ["wide characters", `\ufeff${CODE.replace("COMMAND", "#[[é😀漢]] COMMAND")}`],
    ["mixed line ends", `#\r\n#\n${CODE}`],
    ["a lone carriage return further down", `${CODE}#\r\r\n`],
  ])("a fix lands right with %s", async (_, text) => {
    const { actions, uriOf } = await withPart(text);
    const [fixed, suppressed] = actions().map(({ edit }) =>
      TextDocument.applyEdits(documentOf(text), edit.changes[uriOf(NAME)]),
    );
    expect(fixed).toBe(text.replace("cmake -E", () => "${CMAKE_COMMAND} -E"));
    expect(suppressed.replace(/# cmake-lint-ignore\S*\r?\n(?=add_custom)/, "")).toBe(text);
  });

  test("after a lone carriage return, places are the protocol's and edits are declined", async () => {
    const text = `#\r\r\nset(a 1)\nmessage(\${a})\n${CODE}`;
    const { actions, diagnostics, project, file } = await withPart(text);
    expect(documentOf(text).getText(diagnostics[0].range)).toBe("cmake");
    const { range } = project.hover(file, documentOf(text).positionAt(text.indexOf("a})")));
    expect(documentOf(text).getText(range)).toBe("a");
    expect(actions()).toEqual([]);
    expect(actions(CAPABLE)[0]).toMatchObject({ disabled: { reason: expect.stringContaining("carriage return") } });
  });

  test("an edit names the version that it is for", async () => {
    const { actions, uriOf } = await withPart(CODE);
    expect(actions(CAPABLE)[0].edit.documentChanges[0].textDocument).toEqual({ uri: uriOf(NAME), version: 7 });
  });
});

describe("in a file that is not open", () => {
  const [APP, GEN] = ["app/CMakeLists.txt", "gen/CMakeLists.txt"];
  const RULE = "add_custom_command(OUTPUT ${CMAKE_BINARY_DIR}/t.c COMMAND tool VERBATIM)\n";
  const withRule = (rule) =>
    opened(
      {
        "CMakeLists.txt": "add_subdirectory(gen)\nadd_subdirectory(app)\n",
        [APP]: "add_executable(app ${CMAKE_BINARY_DIR}/t.c)\n",
        [GEN]: rule,
      },
      APP,
    );

  test("a fix is declined once the file has changed", async () => {
    const { actions, uriOf, folder } = await withRule(RULE);
    expect(actions()[0].edit.changes).toHaveProperty([uriOf(GEN)]);
    writeFileSync(join(folder, GEN), `# new\n${readFileSync(join(folder, GEN))}`);
    expect(actions().map(({ title }) => title)).toEqual([expect.stringMatching(/^Suppress/)]);
    expect(actions(CAPABLE)[0].disabled.reason).toBe(`Cannot edit ${GEN}: it has changed since it was read.`);
  });

  test.each([
    ["not UTF-8", Buffer.from(`# caf\xe9\n${RULE}`, "latin1")],
    ["byte order mark", `\ufeff${RULE.trim()}`],
  ])("a fix is declined where the editor may count otherwise: %s", async (reason, rule) => {
    expect((await withRule(rule)).actions(CAPABLE)[0].disabled.reason).toContain(reason);
  });
});

describe("a fix that creates a file", () => {
  const CODE = "add_custom_target(t COMMAND tool > out.txt VERBATIM)\n";
  const withNewFile = () => opened({ "CMakeLists.txt": CODE }, "CMakeLists.txt", HEADER + CODE);

  test("is offered only to an editor that can create one", async () => {
    const { actions, uriOf } = await withNewFile();
    const [creation, ...edits] = actions(CAPABLE)[0].edit.documentChanges;
    expect(creation).toEqual({ kind: "create", uri: uriOf("redirect.cmake") });
    expect(edits.find(({ textDocument }) => textDocument.uri === creation.uri).edits).toMatchObject([
      { range: { end: { line: 0, character: 0 } }, newText: expect.stringContaining("execute_process") },
    ]);
    for (const client of [{}, { workspace: { workspaceEdit: { documentChanges: true } } }])
      expect(actions(client).map(({ title }) => title)).toEqual(["Suppress shell-redirection here"]);
  });

  test("is declined if the file has appeared", async () => {
    const { actions, folder } = await withNewFile();
    writeFileSync(join(folder, "redirect.cmake"), "# mine");
    expect(actions(CAPABLE)[0].disabled.reason).toContain("exists already");
  });
});

test("only a safe fix is preferred, and any other says that it needs a review", async () => {
  const code = `${HEADER}add_custom_command(OUTPUT \${CMAKE_BINARY_DIR}/o COMMAND cmake -E copy \${CMAKE_SOURCE_DIR}/in.txt \${CMAKE_BINARY_DIR}/o VERBATIM)
add_custom_target(t ALL DEPENDS \${CMAKE_BINARY_DIR}/o)
`;
  const { actions } = await opened({ "CMakeLists.txt": code, "in.txt": "" }, "CMakeLists.txt");
  expect(actions().slice(0, 2)).toMatchObject([
    { title: expect.stringMatching(/^Use the CMake.* \(needs a review\)$/), isPreferred: false },
    { title: expect.stringMatching(/DEPENDS$/), isPreferred: true },
  ]);
});
