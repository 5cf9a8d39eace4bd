// One preview panel: passes results to its page, and acts on what the page asks for.
import * as vscode from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  isWhole,
  METHODS,
  type CalculatorReply,
  type PageMessage,
  type PanelMessage,
  type Shown,
  type Status,
  type Update,
} from "../../server/src/host/protocol";
import { replyTo } from "./calculator";
import { applyFix } from "./fixing";
import { pageHtml } from "./page-html";
import { revealDiagnostic, revealRow } from "./reveal";
import { exportReport, saveFile } from "./saving";
import { isSameUri, nameOf } from "./study-uri";

export const VIEW_TYPE = "crisk.preview";

export interface PreviewOwner {
  /** The extension's folder. */
  root: vscode.Uri;
  server: LanguageClient;
  /** Told when a preview stops showing a study. */
  release(study: vscode.Uri): void;
  unpinned(preview: Preview): void;
}

const WAITING: Status = { errors: [], outdated: true, onCommand: [] };
const COPIED_NOTICE_MS = 2000;

export class Preview {
  private status = WAITING;
  /** The last complete report and the last of any kind. A hidden page loses messages, so these are sent again. */
  private kept: Shown[] = [];
  private connected?: Promise<void>;
  /** Unlike `panel.webview`, it does not throw if the panel closes before a reply is ready. */
  private readonly webview: vscode.Webview;

  constructor(
    readonly panel: vscode.WebviewPanel,
    public study: vscode.Uri,
    public pinned: boolean,
    private readonly owner: PreviewOwner,
  ) {
    const dist = vscode.Uri.joinPath(owner.root, "dist");
    this.webview = panel.webview;
    panel.iconPath = vscode.Uri.joinPath(owner.root, "media", "icon.png");
    panel.webview.options = { enableScripts: true, localResourceRoots: [dist] };
    panel.webview.html = pageHtml(panel.webview, dist);
    panel.webview.onDidReceiveMessage((message: PageMessage) =>
      this.act(message).catch((error: Error) => vscode.window.showErrorMessage(error.message)),
    );
  }

  /** The study, as the server names it. */
  private get uri(): string {
    return this.owner.server.code2ProtocolConverter.asUri(this.study);
  }

  get isRunning(): boolean {
    return this.status.progress !== undefined;
  }

  receive({ uri, status, shown }: Update): void {
    if (uri !== this.uri) return;
    this.status = status;
    if (shown) this.keep(shown);
    this.post(shown);
  }

  private keep(shown: Shown): void {
    const stillNeeded = isWhole(shown) ? [] : this.kept.filter(isWhole);
    this.kept = [...stillNeeded, shown];
  }

  private post(shown?: Shown): void {
    const { uri, pinned, status } = this;
    this.panel.title = `${pinned ? "[Pinned] " : ""}Fit: ${nameOf(this.study)}`;
    const message: PanelMessage = { uri, pinned, status, shown };
    void this.panel.webview.postMessage(message);
  }

  private postAgain(): void {
    if (this.kept.length === 0) this.post();
    for (const shown of this.kept) this.post(shown);
  }

  turnTo(study: vscode.Uri): Promise<void> {
    const previous = this.study;
    if (isSameUri(study, previous)) return this.connected ?? this.connect();

    this.study = study;
    this.status = WAITING;
    this.kept = [];
    this.owner.release(previous);
    return this.connect();
  }

  /** Has the server know the study, even one in a tab that was never shown, and follow it. */
  connect(): Promise<void> {
    this.post();
    this.connected = this.watch();
    return this.connected;
  }

  private async watch(): Promise<void> {
    const { server } = this.owner;
    const { study, uri } = this;
    try {
      await server.start();
      const document = await vscode.workspace.openTextDocument(study);
      const hasTurnedAway = study !== this.study;
      if (!hasTurnedAway) await server.sendNotification(METHODS.watch, { uri, watching: !document.isClosed });
    } catch {
      this.receive({ uri, status: { ...WAITING, fault: `${nameOf(study)} cannot be opened.` } });
    }
  }

  async run(): Promise<void> {
    await vscode.workspace.openTextDocument(this.study);
    await this.owner.server.sendNotification(METHODS.run, { uri: this.uri });
  }

  cancel(): void {
    const { server } = this.owner;
    if (server.isRunning()) void server.sendNotification(METHODS.cancel, { uri: this.uri });
  }

  togglePin(): void {
    this.pinned = !this.pinned;
    if (!this.pinned) this.owner.unpinned(this);
    this.post();
  }

  export(folder?: vscode.Uri): Promise<void> {
    return exportReport(this.owner.server, this.study, folder);
  }

  private async reply(id: string, reply: CalculatorReply["reply"]): Promise<void> {
    await this.webview.postMessage({ replyTo: id, reply } satisfies CalculatorReply);
  }

  private async act(message: PageMessage): Promise<void> {
    switch (message.kind) {
      case "ready":
        this.postAgain();
        break;
      case "run":
        await this.run();
        break;
      case "cancel":
        this.cancel();
        break;
      case "pin":
        this.togglePin();
        break;
      case "export":
        await this.export();
        break;
      case "copy":
        vscode.window.setStatusBarMessage("Copied.", COPIED_NOTICE_MS);
        await vscode.env.clipboard.writeText(message.text);
        break;
      case "reveal":
        await revealDiagnostic(this.study, message.diagnostic);
        break;
      case "fix":
        await applyFix(this.owner.server, this.study, message);
        break;
      case "calculate":
      case "addToStudy":
        await this.reply(message.id, await replyTo(message, this.owner.server, this.study));
        break;
      case "origin":
        await revealRow(this.owner.server, this.study, message.block, message.line);
        break;
      case "save":
        await saveFile(this.study, message);
        break;
    }
  }
}
