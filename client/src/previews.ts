// All the previews. At most one follows the active study; the others are pinned.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { METHODS, type Update } from "../../server/src/host/protocol";
import { Preview, VIEW_TYPE, type PreviewOwner } from "./preview";
import { isSameUri, isStudy, STUDY_SCHEMES } from "./study-uri";

/** What the page saved before the window was reloaded. */
interface SavedPanel {
  uri?: string;
  pinned?: boolean;
}

export class Previews implements vscode.WebviewPanelSerializer, PreviewOwner {
  private all: Preview[] = [];
  private readonly subscriptions: vscode.Disposable[];

  constructor(
    readonly root: vscode.Uri,
    readonly server: LanguageClient,
  ) {
    this.subscriptions = [
      server.onNotification(METHODS.update, (update: Update) => {
        for (const preview of this.all) preview.receive(update);
      }),
      vscode.window.onDidChangeActiveTextEditor((editor) => this.follow(editor?.document)),
      vscode.workspace.onDidOpenTextDocument(({ uri }) => {
        for (const preview of this.showing(uri)) void preview.connect();
      }),
    ];
  }

  /** The one that commands are meant for. */
  get current(): Preview | undefined {
    const focused = this.all.find(({ panel }) => panel.active);
    const [ofActiveStudy] = this.showing(vscode.window.activeTextEditor?.document.uri);
    return focused ?? ofActiveStudy ?? this.all[0];
  }

  private get follower(): Preview | undefined {
    return this.all.find(({ pinned }) => !pinned);
  }

  private showing(uri: vscode.Uri | undefined): Preview[] {
    return this.all.filter(({ study }) => isSameUri(study, uri));
  }

  private follow(document: vscode.TextDocument | undefined): void {
    if (!isStudy(document) || this.showing(document.uri).length > 0) return;

    // Closing a study's tab makes another one active, and that must not take a long run out of sight.
    if (this.follower?.isRunning) return;

    const isBuiltInFamily = document.uri.fsPath.startsWith(vscode.Uri.joinPath(this.root, "dist").fsPath);
    if (!isBuiltInFamily) void this.follower?.turnTo(document.uri);
  }

  /** Shows a study beside the text, without taking the focus. */
  async show(target?: vscode.Uri | string): Promise<Preview | undefined> {
    const study = this.studyMeantBy(target);
    if (!study) {
      void vscode.window.showInformationMessage("Open a .crisk study first, or choose Crisk: New Study.");
      return undefined;
    }

    const wouldHideRun = this.follower?.isRunning && this.showing(study).length === 0;
    if (wouldHideRun) this.follower?.togglePin();

    const preview = this.showing(study)[0] ?? this.follower ?? this.adopt(this.newPanel(), study, false);
    if (!preview.panel.visible) preview.panel.reveal(undefined, true);
    await preview.turnTo(study);
    return preview;
  }

  private studyMeantBy(target: vscode.Uri | string | undefined): vscode.Uri | undefined {
    if (typeof target === "string") return this.server.protocol2CodeConverter.asUri(target);
    if (target && STUDY_SCHEMES.includes(target.scheme)) return target;

    const active = vscode.window.activeTextEditor?.document;
    return isStudy(active) ? active.uri : this.current?.study;
  }

  /** Past any pinned preview, so that the two can be compared. */
  private newPanel(): vscode.WebviewPanel {
    const columns = this.all.map(({ panel }) => panel.viewColumn ?? vscode.ViewColumn.One);
    const viewColumn = columns.length > 0 ? Math.max(...columns) + 1 : vscode.ViewColumn.Beside;
    const place = { viewColumn, preserveFocus: true };
    return vscode.window.createWebviewPanel(VIEW_TYPE, "", place, { enableFindWidget: true });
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

  /** Has the server stop refitting a study that no preview shows. */
  release(study: vscode.Uri): void {
    if (this.showing(study).length > 0 || !this.server.isRunning()) return;
    const uri = this.server.code2ProtocolConverter.asUri(study);
    void this.server.sendNotification(METHODS.watch, { uri, watching: false });
  }

  /** Pins the preview that followed until now. */
  unpinned(preview: Preview): void {
    for (const other of this.all) {
      if (other !== preview && !other.pinned) other.togglePin();
    }
  }

  async deserializeWebviewPanel(panel: vscode.WebviewPanel, saved: SavedPanel | undefined): Promise<void> {
    if (!saved?.uri) {
      panel.dispose();
      return;
    }

    const study = this.server.protocol2CodeConverter.asUri(saved.uri);
    await this.adopt(panel, study, saved.pinned === true).connect();
  }

  reconnect(): void {
    for (const preview of this.all) void preview.connect();
  }

  dispose(): void {
    for (const subscription of this.subscriptions) subscription.dispose();
  }
}
