const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = (context) => {
  const settings = workspace.getConfiguration("tinyc");
  const server = { command: settings.get("path"), args: ["--lsp", ...settings.get("arguments")] };
  const languages = context.extension.packageJSON.contributes.languages;
  const documentSelector = languages.flatMap(({ id }) => ["file", "untitled"].map((scheme) => ({ scheme, language: id })));
  client = new LanguageClient("tinyc", "tinyc", server, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
