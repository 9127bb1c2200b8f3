const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const SECTION = "cmakeLint";
let client;

exports.activate = async (context) => {
  // The editor's own Node runs the bundled command, so nothing else need be installed.
  const server = { module: context.asAbsolutePath("server/cli.js"), args: ["--lsp"] };
  client = new LanguageClient(SECTION, "cmake-lint", server, {
    documentSelector: [{ scheme: "file", language: "cmake" }],
    initializationOptions: () => workspace.getConfiguration().get(SECTION),
    synchronize: { configurationSection: SECTION },
  });
  await client.start();
};

exports.deactivate = () => client?.stop();
