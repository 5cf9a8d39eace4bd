// The HTML that loads the preview's page, under a policy that lets only its own script run.
import { randomBytes } from "node:crypto";
import * as vscode from "vscode";

const NONCE_BYTES = 16;

export function pageHtml(webview: vscode.Webview, dist: vscode.Uri): string {
  const addressOf = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  const nonce = randomBytes(NONCE_BYTES).toString("base64");
  const policy = `default-src 'none'; img-src data:; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;

  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <link rel="stylesheet" href="${addressOf("preview.css")}">
    <title>Crisk</title>
  </head>
  <body><script nonce="${nonce}" src="${addressOf("preview.js")}"></script></body>
</html>`;
}
