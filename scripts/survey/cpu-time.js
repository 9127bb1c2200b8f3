// Runs a build of the linter, and tells how many seconds of CPU all its threads took.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createProtocolConnection } from "vscode-languageserver/node";

const REPORTER = fileURLToPath(new URL("report-cpu-time.cjs", import.meta.url));
export const PATIENCE_MS = 600_000;

function start(program, cwd, args, stdout) {
  const options = { cwd, stdio: ["pipe", stdout, "pipe", "pipe"], timeout: PATIENCE_MS };
  const child = spawn(process.execPath, ["--require", REPORTER, program, ...args], options);
  const seconds = Promise.all([once(child, "exit"), text(child.stderr), text(child.stdio[3])]).then(
    ([[status, signal], complaint, reported]) => {
      if (status === 0 || status === 1) return Number(reported);
      throw new Error(`'${args.join(" ")}' ended with ${signal ?? status}: ${complaint.trim().slice(-300)}`);
    },
  );
  return { child, seconds };
}

export function timeCommand(program, cwd, args) {
  return start(program, cwd, args, "ignore").seconds;
}

/** From its start until it has the findings for a file that was opened. */
export async function timeServer(program, folder, file) {
  const { child, seconds } = start(program, folder, ["--lsp"], "pipe");
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const answered = new Promise((done) => connection.onNotification("textDocument/publishDiagnostics", done));
  let problem;
  connection.onNotification("window/showMessage", ({ message }) => {
    problem = message;
  });
  connection.listen();
  const converse = async () => {
    await connection.sendRequest("initialize", { capabilities: {}, rootUri: pathToFileURL(folder).href });
    await connection.sendNotification("initialized", {});
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: {
        uri: pathToFileURL(file).href,
        languageId: "cmake",
        version: 0,
        text: readFileSync(file, "utf8"),
      },
    });
    await answered;
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
  };
  try {
    await Promise.race([converse(), seconds.then(() => Promise.reject(new Error("the server ended by itself")))]);
    if (problem) throw new Error(`the server said: ${problem}`);
    return await seconds;
  } finally {
    child.kill();
    connection.dispose();
  }
}
