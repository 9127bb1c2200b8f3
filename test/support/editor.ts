import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onTestFinished, vi } from "vitest";
import { createProtocolConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

/** Starts the built server on a folder, and acts as its editor. */
export async function editorOn(folder, initializationOptions = {}) {
  const server = spawn(process.execPath, ["dist/cli.js", "--lsp", "--stdio", `--clientProcessId=${process.pid}`]);
  onTestFinished(() => server.kill());
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const [diagnostics, texts, messages] = [new Map(), new Map(), []];
  connection.onNotification("textDocument/publishDiagnostics", (params) =>
    diagnostics.set(params.uri, params.diagnostics),
  );
  connection.onNotification("window/showMessage", ({ message }) => messages.push(message));
  connection.listen();
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  await connection.sendRequest("initialize", {
    capabilities: {},
    rootUri: pathToFileURL(folder).href,
    initializationOptions,
  });
  await connection.sendNotification("initialized", {});
  let version = 0;

  const editor = {
    server,
    connection,
    messages,
    uriOf,
    textOf: (name) => texts.get(name),
    diagnosticsOf: (name) => diagnostics.get(uriOf(name)),
    /** Retries until `check` neither throws nor rejects. */
    until: (check) => vi.waitFor(check, { timeout: 30_000, interval: 20 }),
    open(name, text = readFileSync(join(folder, name), "utf8")) {
      texts.set(name, text);
      return connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri: uriOf(name), languageId: "cmake", version, text },
      });
    },
    type(name, text) {
      texts.set(name, text);
      return connection.sendNotification("textDocument/didChange", {
        textDocument: { uri: uriOf(name), version: ++version },
        contentChanges: [{ text }],
      });
    },
    close: (name) => connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(name) } }),
    /** `marked` is text of the file, with `|` at the cursor. */
    ask(method, name, marked = "|", more = {}) {
      const offset = texts.get(name).indexOf(marked.replace("|", "")) + marked.indexOf("|");
      const position = TextDocument.create("", "", 0, texts.get(name)).positionAt(offset);
      return connection.sendRequest(`textDocument/${method}`, {
        textDocument: { uri: uriOf(name) },
        position,
        range: { start: position, end: position },
        context: { diagnostics: [], includeDeclaration: true },
        ...more,
      });
    },
    apply: (name, { edit }) =>
      editor.type(
        name,
        TextDocument.applyEdits(TextDocument.create("", "", 0, texts.get(name)), edit.changes[uriOf(name)]),
      ),
  };
  return editor;
}
