import { join } from "node:path";
import {
  CodeActionKind,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  type InitializeResult,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import manifest from "../../package.json" with { type: "json" };
import { printable } from "../reporters/shared/escape.js";
import type { LintOptions } from "../workspace/settings/request.js";
import { type OpenFile, parsedOf } from "./buffers.js";
import { outlineOf } from "./outline.js";
import { offsetOf, pathOf, rangeOf } from "./places.js";
import { nameAt } from "./rename/subject.js";
import { Session } from "./session.js";
import { AnalysisThread } from "./thread.js";

const ABILITIES: InitializeResult = {
  serverInfo: { name: manifest.name, version: manifest.version },
  capabilities: {
    positionEncoding: "utf-16",
    // Editors disagree on what ends a line, so a text that is sent in pieces could come to differ from theirs.
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Full, save: true },
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentSymbolProvider: true,
    completionProvider: { triggerCharacters: ["{", "<", "/"] },
    signatureHelpProvider: { triggerCharacters: ["("], retriggerCharacters: [" "] },
    renameProvider: { prepareProvider: true },
    workspaceSymbolProvider: true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  },
};

function pathsOf(places: readonly { uri: string }[]): string[] {
  return places.flatMap(({ uri }) => pathOf(uri.replace(/(?<=[^/])\/$/, "")) ?? []);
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
  const inBuffer = <Result>(document: { uri: string }, work: (file: OpenFile) => Result): Result | undefined => {
    const file = inFile(document, (path) => session.buffers.get(path));
    return file && work(file);
  };
  let folders: string[] = [];
  let client: InitializeParams["capabilities"] = {};

  connection.onInitialize(({ workspaceFolders, rootUri, initializationOptions, capabilities }) => {
    folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    session.buffers.setFolders(folders);
    session.options = withSettings(flags, initializationOptions);
    client = capabilities;
    return ABILITIES;
  });
  connection.onInitialized(() => {
    // Any file may be a source. An editor may refuse, and a change is then noticed a little later.
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration)
      connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
        .catch(() => undefined);
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      folders = [...folders.filter((folder) => !pathsOf(removed).includes(folder)), ...pathsOf(added)];
      session.buffers.setFolders(folders);
      session.refresh();
    });
  });
  connection.onDidChangeConfiguration(({ settings }) => {
    if (!settings?.cmakeLint) return;
    session.options = withSettings(flags, settings.cmakeLint);
    session.refresh();
  });
  connection.onDidChangeWatchedFiles(({ changes }) => session.changedOnDisk(pathsOf(changes)));
  documents.onDidChangeContent(({ document }) => inFile(document, (file) => session.edit(file, document)));
  documents.onDidSave(() => session.refresh());
  documents.onDidClose(({ document }) => inFile(document, (file) => session.close(file)));

  connection.onCodeAction(({ textDocument, range }) =>
    inBuffer(textDocument, (file) => session.projectOf(file)?.actions(file, range, client)),
  );
  connection.onHover(({ textDocument, position }) =>
    inBuffer(textDocument, (file) => session.projectOf(file)?.hover(file, position)),
  );
  connection.onDefinition(({ textDocument, position }) =>
    inBuffer(textDocument, (file) => session.projectOf(file)?.definitions(file, position)),
  );
  connection.onReferences(({ textDocument, position, context }) =>
    inBuffer(textDocument, (file) => session.projectOf(file)?.references(file, position, context.includeDeclaration)),
  );
  connection.onCompletion(({ textDocument, position }) =>
    inBuffer(textDocument, (file) => session.projectOf(file)?.completions(file, position)),
  );
  connection.onSignatureHelp(({ textDocument, position }) =>
    inBuffer(textDocument, (file) => session.projectOf(file)?.signatureHelp(file, position)),
  );
  connection.onPrepareRename(({ textDocument, position }) => {
    const parsed = inBuffer(textDocument, parsedOf);
    const word = parsed && nameAt(parsed, offsetOf(parsed.source, position));
    return word && rangeOf(word);
  });
  connection.onRenameRequest(async ({ textDocument, position, newName }) => {
    const edit = await inBuffer(textDocument, (file) => session.rename(file, position, newName, client));
    return typeof edit === "string" ? new ResponseError(LSPErrorCodes.RequestFailed, printable(edit)) : edit;
  });
  connection.onWorkspaceSymbol(({ query }) => session.allProjects().flatMap((project) => project.symbols(query)));
  connection.onDocumentSymbol(({ textDocument }) =>
    inBuffer(textDocument, (file) => outlineOf(parsedOf(file)?.body ?? [])),
  );
  documents.listen(connection);
  connection.listen();
  return new Promise(() => undefined);
}
