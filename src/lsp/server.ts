import { join } from "node:path";
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type InitializeResult,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import manifest from "../../package.json" with { type: "json" };
import type { LintOptions } from "../workspace/settings/request.js";
import { outlineOf } from "./outline.js";
import { pathOf } from "./places.js";
import { Session } from "./session.js";
import { AnalysisThread } from "./thread.js";

const WATCHED =
  "**/{CMakeLists.txt,*.cmake,CMakePresets.json,CMakeUserPresets.json,cmake-lint.toml,.cmake-lint.toml,cmake-lint-baseline.json}";

const ABILITIES: InitializeResult = {
  serverInfo: { name: manifest.name, version: manifest.version },
  capabilities: {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentSymbolProvider: true,
    completionProvider: { triggerCharacters: ["{", "<"] },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  },
};

function pathsOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => pathOf(uri.replace(/(?<=[^/])\/$/, "")) ?? []);
}

/** Editors send an empty string or `null` for a setting that the user has left alone. */
function withSettings(flags: LintOptions, settings: object | null | undefined): LintOptions {
  const given = Object.entries(settings ?? {}).filter(([, value]) => value !== null && value.length !== 0);
  return { ...flags, ...Object.fromEntries(given) };
}

/** Serves on standard input and output, and ends the process when the editor says so. `flags` are the command line's. */
export function serve(flags: LintOptions): Promise<never> {
  const connection = createConnection(process.stdin, process.stdout);
  const session = new Session(connection, new AnalysisThread(join(__dirname, "lsp-worker.js")));
  const documents = new TextDocuments(TextDocument);
  const inFile = <Result>({ uri }: { uri: string }, work: (file: string) => Result): Result | undefined => {
    const file = pathOf(uri);
    return file === undefined ? undefined : work(file);
  };
  let client: InitializeParams["capabilities"] = {};

  connection.onInitialize(({ workspaceFolders, rootUri, initializationOptions, capabilities }) => {
    session.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    session.options = withSettings(flags, initializationOptions);
    client = capabilities;
    return ABILITIES;
  });
  connection.onInitialized(() => {
    // An editor may refuse. The disk is read again for each whole analysis anyway.
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
        .catch(() => undefined);
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      session.folders = [...session.folders.filter((folder) => !pathsOf(removed).includes(folder)), ...pathsOf(added)];
      for (const file of session.buffers.texts().keys()) session.projectOf(file);
      session.refresh();
    });
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    if (!settings?.cmakeLint) return;
    session.options = withSettings(flags, settings.cmakeLint);
    session.refresh();
  });
  connection.onDidChangeWatchedFiles(() => session.refresh());
  documents.onDidChangeContent(({ document }) => inFile(document, (file) => session.edit(file, document)));
  documents.onDidSave(() => session.refresh());
  documents.onDidClose(({ document }) => inFile(document, (file) => session.close(file)));

  connection.onCodeAction(({ textDocument, range }) =>
    inFile(textDocument, (file) => session.projectOf(file).actions(file, range)),
  );
  connection.onHover(({ textDocument, position }) =>
    inFile(textDocument, (file) => session.projectOf(file).hover(file, position)),
  );
  connection.onDefinition(({ textDocument, position }) =>
    inFile(textDocument, (file) => session.projectOf(file).definitions(file, position)),
  );
  connection.onReferences(({ textDocument, position, context }) =>
    inFile(textDocument, (file) => session.projectOf(file).references(file, position, context.includeDeclaration)),
  );
  connection.onCompletion(({ textDocument, position }) =>
    inFile(textDocument, (file) => session.projectOf(file).completions(file, position)),
  );
  connection.onDocumentSymbol(({ textDocument }) =>
    inFile(textDocument, (file) => outlineOf(session.buffers.parsed(file)?.body ?? [])),
  );
  documents.listen(connection);
  connection.listen();
  return new Promise(() => undefined);
}
