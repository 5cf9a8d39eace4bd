// One preview panel: passes results to its page, and acts on what the page asks for.
import { randomBytes } from "node:crypto";
import { basename, dirname, resolve } from "node:path";
import * as vscode from "vscode";
import type { LanguageClient, Location } from "vscode-languageclient/node";
import {
  METHODS,
  type Exported,
  type PageMessage,
  type PanelMessage,
  type Shown,
  type Status,
  type Update,
} from "../../server/src/host/protocol";

export const VIEW_TYPE = "crisk.preview";

export interface PreviewOwner {
  root: vscode.Uri;
  server: LanguageClient;
  release(study: vscode.Uri): void;
  unpinned(preview: Preview): void;
}

const WAITING: Status = { errors: [], outdated: true, onCommand: [] };

function pageHtml(webview: vscode.Webview, dist: vscode.Uri): string {
  const nonce = randomBytes(16).toString("base64");
  const file = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
<link rel="stylesheet" href="${file("preview.css")}"><title>Crisk</title></head><body><script nonce="${nonce}" src="${file("preview.js")}"></script></body></html>`;
}

export class Preview {
  private status = WAITING;
  /** The last complete report and the last of any kind. A hidden page loses messages, so they are sent again when it is ready. */
  private kept: Shown[] = [];
  private connected?: Promise<void>;

  constructor(
    readonly panel: vscode.WebviewPanel,
    public study: vscode.Uri,
    public pinned: boolean,
    private readonly owner: PreviewOwner,
  ) {
    const dist = vscode.Uri.joinPath(owner.root, "dist");
    panel.iconPath = vscode.Uri.joinPath(owner.root, "media", "icon.png");
    panel.webview.options = { enableScripts: true, localResourceRoots: [dist] };
    panel.webview.html = pageHtml(panel.webview, dist);
    panel.webview.onDidReceiveMessage((message: PageMessage) =>
      this.act(message).catch((error: Error) => vscode.window.showErrorMessage(error.message)),
    );
  }

  private get uri(): string {
    return this.owner.server.code2ProtocolConverter.asUri(this.study);
  }

  private get folder(): vscode.Uri | undefined {
    return this.study.scheme === "file"
      ? vscode.Uri.file(dirname(this.study.fsPath))
      : vscode.workspace.workspaceFolders?.[0].uri;
  }

  private post(shown?: Shown): void {
    this.panel.title = `${this.pinned ? "[Pinned] " : ""}Fit: ${basename(this.study.path)}`;
    void this.panel.webview.postMessage({
      uri: this.uri,
      pinned: this.pinned,
      status: this.status,
      shown,
    } satisfies PanelMessage);
  }

  receive({ uri, status, shown }: Update): void {
    if (uri !== this.uri) return;
    this.status = status;
    if (shown) this.kept = shown.complete ? [shown] : [...this.kept.filter(({ complete }) => complete), shown];
    this.post(shown);
  }

  turnTo(study: vscode.Uri): Promise<void> {
    const before = this.study;
    if (study.toString() === before.toString()) return this.connected ?? this.connect();
    [this.study, this.status, this.kept] = [study, WAITING, []];
    this.owner.release(before);
    return this.connect();
  }

  /** Has the server know the study, even one in a tab that was never shown, and follow it. */
  connect(): Promise<void> {
    const { server } = this.owner;
    const { study, uri } = this;
    this.post();
    return (this.connected = (async () => {
      try {
        await server.start();
        const document = await vscode.workspace.openTextDocument(study);
        if (study === this.study) await server.sendNotification(METHODS.watch, { uri, watching: !document.isClosed });
      } catch {
        this.receive({ uri, status: { ...WAITING, fault: `${basename(study.path)} cannot be opened.` } });
      }
    })());
  }

  async run(): Promise<void> {
    await vscode.workspace.openTextDocument(this.study);
    await this.owner.server.sendNotification(METHODS.run, { uri: this.uri });
  }

  cancel(): void {
    if (this.owner.server.isRunning()) void this.owner.server.sendNotification(METHODS.cancel, { uri: this.uri });
  }

  togglePin(): void {
    this.pinned = !this.pinned;
    if (!this.pinned) this.owner.unpinned(this);
    this.post();
  }

  async export(chosen?: vscode.Uri): Promise<void> {
    const suggestion = resolve(this.folder?.fsPath ?? "", `${basename(this.study.path, ".crisk")}-report`);
    const typed =
      chosen?.fsPath ??
      (await vscode.window.showInputBox({
        title: "Export the report, tables and figures",
        prompt: "The folder to write to.",
        value: suggestion,
      }));
    if (!typed) return;
    const folder = resolve(dirname(suggestion), typed);
    const answer = await this.owner.server.sendRequest<Exported>(METHODS.export, { uri: this.uri, folder });
    if ("refusal" in answer) return void vscode.window.showErrorMessage(answer.refusal);
    void vscode.window
      .showInformationMessage(
        `Exported to ${folder}.${answer.complete ? "" : " It has the fit alone: run all first to include the bootstrap, Bayes and simulation."}`,
        "Open report",
      )
      .then((choice) => choice && vscode.env.openExternal(vscode.Uri.file(resolve(folder, "report.html"))));
  }

  private async goTo(uri: vscode.Uri, range: vscode.Range): Promise<void> {
    if (/\.xls.$/i.test(uri.path)) {
      return void vscode.window.showInformationMessage(`This is row ${range.start.line + 1} of ${basename(uri.path)}.`);
    }
    const beside = vscode.window.visibleTextEditors.find(
      ({ document }) => document.uri.toString() === this.study.toString(),
    );
    await vscode.window.showTextDocument(uri, {
      selection: range,
      viewColumn: beside?.viewColumn ?? vscode.ViewColumn.One,
    });
  }

  private async act(message: PageMessage): Promise<void> {
    const { server } = this.owner;
    switch (message.kind) {
      case "ready":
        return this.kept.length > 0 ? this.kept.forEach((shown) => this.post(shown)) : this.post();
      case "run":
        return this.run();
      case "cancel":
        return this.cancel();
      case "pin":
        return this.togglePin();
      case "export":
        return this.export();
      case "copy":
        vscode.window.setStatusBarMessage("Copied.", 2000);
        return vscode.env.clipboard.writeText(message.text);
      case "reveal": {
        const { file, line, column } = message.diagnostic;
        const at = new vscode.Position(line - 1, column - 1);
        return this.goTo(
          file === basename(this.study.path) ? this.study : vscode.Uri.file(resolve(this.folder?.fsPath ?? "", file)),
          new vscode.Range(at, at),
        );
      }
      case "origin": {
        const place = await server.sendRequest<Location | null>(METHODS.origin, {
          uri: this.uri,
          block: message.block,
          line: message.line,
        });
        return place
          ? this.goTo(
              server.protocol2CodeConverter.asUri(place.uri),
              server.protocol2CodeConverter.asRange(place.range),
            )
          : undefined;
      }
      case "save": {
        const target = await vscode.window.showSaveDialog({
          defaultUri: this.folder && vscode.Uri.joinPath(this.folder, basename(message.name)),
        });
        return (
          target &&
          vscode.workspace.fs.writeFile(target, Buffer.from(message.content, message.base64 ? "base64" : "utf8"))
        );
      }
    }
  }
}
