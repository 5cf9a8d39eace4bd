// The extension: starts the language server, and ties commands to the previews.
import * as vscode from "vscode";
import { LanguageClient, State, TransportKind } from "vscode-languageclient/node";
import { METHODS, type StartOptions } from "../../server/src/host/protocol";
import { newStudy, newStudyFromData } from "./new-study";
import { VIEW_TYPE } from "./preview";
import { Previews } from "./previews";

let client: LanguageClient | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (client = new LanguageClient(
    "crisk",
    "Crisk",
    { module: context.asAbsolutePath("dist/lsp.js"), transport: TransportKind.ipc },
    {
      documentSelector: [
        { language: "crisk", scheme: "file" },
        { language: "crisk", scheme: "untitled" },
      ],
      initializationOptions: (): StartOptions => ({ trusted: vscode.workspace.isTrusted, preview: true }),
    },
  ));
  const previews = new Previews(context.extensionUri, server);
  const commands: Record<string, (target?: vscode.Uri | string) => unknown> = {
    runFit: async (target) => (await previews.show(target))?.run(),
    openPreview: (target) => previews.show(target).then(() => undefined),
    cancel: () => previews.current?.cancel(),
    pinPreview: () => previews.current?.togglePin(),
    export: async (folder) =>
      (previews.current ?? (await previews.show()))?.export(folder instanceof vscode.Uri ? folder : undefined),
    newStudy,
    newStudyFromData: (file) => newStudyFromData(server, file instanceof vscode.Uri ? file : undefined),
  };
  context.subscriptions.push(
    previews,
    ...Object.entries(commands).map(([name, action]) => vscode.commands.registerCommand(`crisk.${name}`, action)),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, previews),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.sendNotification(METHODS.trust, { trusted: true })),
    // A server that has been restarted knows nothing of the previews.
    server.onDidChangeState(
      ({ newState }) => newState === State.Running && void server.start().then(() => previews.reconnect()),
    ),
  );
  await server.start();
}

export const deactivate = (): Promise<void> | undefined => client?.stop();
