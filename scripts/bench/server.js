import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";
import { CLI, median } from "./measure.js";

const EDITS = 7;

/** The median seconds from an edit of `file` that names a missing source to the finding for it. */
export async function timeEdits(folder, file) {
  const server = spawn(process.execPath, [CLI, "--lsp"]);
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const uri = pathToFileURL(join(folder, file)).href;
  let listener;
  connection.onNotification(
    "textDocument/publishDiagnostics",
    (params) => params.uri === uri && listener(params.diagnostics),
  );
  connection.listen();
  const published = (holds = () => true) =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`the server gave no finding for an edit of ${file}`)), 120_000);
      listener = (diagnostics) => holds(diagnostics) && resolve(clearTimeout(timer));
    });
  try {
    const text = readFileSync(join(folder, file), "utf8");
    await connection.sendRequest("initialize", { capabilities: {}, rootUri: pathToFileURL(folder).href });
    connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "cmake", version: 0, text },
    });
    await published();
    const times = [];
    for (let version = 1; version <= EDITS; version++) {
      const start = performance.now();
      // An edit of one letter would be taken for typing, whose findings wait.
      const name = `absent${String(version).repeat(8)}.c`;
      const contentChanges = [{ text: `${text}\nadd_library(edited ${name})\n` }];
      connection.sendNotification("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
      await published((diagnostics) => diagnostics.some(({ message }) => message.includes(name)));
      times.push((performance.now() - start) / 1000);
    }
    return median(times);
  } finally {
    server.kill();
  }
}
