// The language server's entry: a thin adapter from the protocol to the editor's features.
import { createConnection, ProposedFeatures } from "vscode-languageserver/node";
import { VERSION } from "../run/version";
import { CAPABILITIES, serveFeatures } from "./language-server/features";
import { servePreview } from "./language-server/preview";
import { Workspace } from "./language-server/workspace";

const connection = createConnection(ProposedFeatures.all);
const workspace = new Workspace(connection);

connection.onInitialize((params) => {
  workspace.initialize(params);
  return { capabilities: CAPABILITIES, serverInfo: { name: "crisk", version: VERSION } };
});

serveFeatures(connection, workspace);
servePreview(connection, workspace);
workspace.listen();
connection.listen();
