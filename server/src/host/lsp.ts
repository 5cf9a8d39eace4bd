// The language server's entry: a thin adapter from the protocol to the editor's features.
import { createConnection, ProposedFeatures } from "vscode-languageserver/node";
import { VERSION } from "../run/version";
import { serveCalculator } from "./language-server/calculator";
import { capabilitiesFor, serveFeatures } from "./language-server/features";
import { Lifecycle, surviveFaults } from "./language-server/lifecycle";
import { servePreview } from "./language-server/preview";
import { Workspace } from "./language-server/workspace";

const lifecycle = new Lifecycle();
const connection = createConnection(ProposedFeatures.all, { messageStrategy: lifecycle });
const workspace = new Workspace(connection);

connection.onInitialize((params) => {
  workspace.initialize(params);
  return { capabilities: capabilitiesFor(params.capabilities), serverInfo: { name: "crisk", version: VERSION } };
});

connection.onShutdown(() => workspace.closeAll());

lifecycle.serve(connection);
surviveFaults(connection);
serveFeatures(connection, workspace);
servePreview(connection, workspace);
serveCalculator(connection, workspace);
workspace.listen();
connection.listen();
