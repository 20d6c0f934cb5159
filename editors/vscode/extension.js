// Starts `rdp lsp` for IBNF files.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
exports.activate = async () => {
  const settings = vscode.workspace.getConfiguration("rdp");
  /** @type {string[]} */
  const flags = settings.get("flags", []);
  const server = { command: settings.get("path", "rdp"), args: ["lsp", ...flags] };
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "ibnf" }));
  client = new LanguageClient("rdp", server, { documentSelector });
  await client.start();
};

/** @returns {Promise<void> | undefined} */
exports.deactivate = () => client?.stop();
