// All the previews. At most one follows the active study; the others are pinned.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { METHODS, type Update } from "../../server/src/host/protocol";
import { Preview, VIEW_TYPE, type PreviewOwner } from "./preview";

const isStudy = (document: vscode.TextDocument | undefined): document is vscode.TextDocument =>
  document?.languageId === "crisk" && ["file", "untitled"].includes(document.uri.scheme);

export class Previews implements vscode.WebviewPanelSerializer, PreviewOwner {
  private all: Preview[] = [];
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    readonly root: vscode.Uri,
    readonly server: LanguageClient,
  ) {
    this.subscriptions = [
      server.onNotification(METHODS.update, (update: Update) => this.all.forEach((preview) => preview.receive(update))),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor?.document)),
      vscode.workspace.onDidOpenTextDocument((document) =>
        this.showing(document.uri).forEach((preview) => void preview.connect()),
      ),
    ];
  }

  private showing(uri: vscode.Uri | undefined): Preview[] {
    return this.all.filter(({ study }) => study.toString() === uri?.toString());
  }

  private follow(document: vscode.TextDocument | undefined): void {
    // A built-in family's source is no study to follow.
    if (
      !isStudy(document) ||
      document.uri.fsPath.startsWith(vscode.Uri.joinPath(this.root, "dist").fsPath) ||
      this.showing(document.uri).length > 0
    ) {
      return;
    }
    void this.all.find(({ pinned }) => !pinned)?.turnTo(document.uri);
  }

  /** The one that commands are meant for. */
  get current(): Preview | undefined {
    return (
      this.all.find(({ panel }) => panel.active) ??
      this.showing(vscode.window.activeTextEditor?.document.uri)[0] ??
      this.all[0]
    );
  }

  /** Shows a study beside the text, without taking the focus. */
  async show(target?: vscode.Uri | string): Promise<Preview | undefined> {
    const active = vscode.window.activeTextEditor?.document;
    const uri =
      typeof target === "string"
        ? this.server.protocol2CodeConverter.asUri(target)
        : target?.scheme === "file" || target?.scheme === "untitled"
          ? target
          : isStudy(active)
            ? active.uri
            : this.current?.study;
    if (!uri) {
      return void vscode.window.showInformationMessage("Open a .crisk study first, or choose Crisk: New Study.");
    }
    // Past any pinned preview, so that the two can be compared.
    const viewColumn =
      this.all.length > 0
        ? Math.max(...this.all.map(({ panel }) => panel.viewColumn ?? 1)) + 1
        : vscode.ViewColumn.Beside;
    const preview =
      this.showing(uri)[0] ??
      this.all.find(({ pinned }) => !pinned) ??
      this.adopt(
        vscode.window.createWebviewPanel(
          VIEW_TYPE,
          "",
          { viewColumn, preserveFocus: true },
          { enableFindWidget: true },
        ),
        uri,
        false,
      );
    if (!preview.panel.visible) preview.panel.reveal(undefined, true);
    await preview.turnTo(uri);
    return preview;
  }

  private adopt(panel: vscode.WebviewPanel, study: vscode.Uri, pinned: boolean): Preview {
    const preview = new Preview(panel, study, pinned, this);
    this.all.push(preview);
    panel.onDidDispose(() => {
      this.all = this.all.filter((other) => other !== preview);
      preview.cancel();
      this.release(preview.study);
    });
    return preview;
  }

  release(study: vscode.Uri): void {
    if (this.showing(study).length === 0 && this.server.isRunning()) {
      void this.server.sendNotification(METHODS.watch, {
        uri: this.server.code2ProtocolConverter.asUri(study),
        watching: false,
      });
    }
  }

  unpinned(preview: Preview): void {
    for (const other of this.all) if (other !== preview && !other.pinned) other.togglePin();
  }

  async deserializeWebviewPanel(
    panel: vscode.WebviewPanel,
    state: { uri?: string; pinned?: boolean } | undefined,
  ): Promise<void> {
    if (state?.uri) {
      await this.adopt(panel, this.server.protocol2CodeConverter.asUri(state.uri), state.pinned === true).connect();
    } else panel.dispose();
  }

  reconnect(): void {
    for (const preview of this.all) void preview.connect();
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }
}
