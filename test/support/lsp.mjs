// The built language server, spoken to over its standard streams as any editor would.
import { spawn } from "node:child_process";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

export async function startServer(folder, { trusted = true, settings = {}, nodeFlags = [] } = {}) {
  const child = spawn(process.execPath, [...nodeFlags, resolve("dist/cli.js"), "lsp", "--stdio"]);
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const heard = [];
  const waiting = new Set();
  connection.onNotification((method, params) => {
    heard.push({ method, params });
    waiting.forEach((check) => check());
  });
  connection.onRequest("workspace/configuration", () => [settings]);
  connection.listen();
  const workspaceFolders = [{ uri: pathToFileURL(folder).href, name: "work" }];
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: null,
    workspaceFolders,
    capabilities: { workspace: { configuration: true } },
    initializationOptions: { trusted },
  });
  await connection.sendNotification("initialized", {});

  /** The first notification that passes the test. Those up to it are forgotten. */
  const next = (method, test) =>
    new Promise((found) => {
      const check = () => {
        const at = heard.findIndex((each) => each.method === method && test(each.params));
        if (at < 0) return;
        waiting.delete(check);
        found(heard[at].params);
        heard.splice(
          0,
          heard.length,
          ...heard.filter((each, k) => k > at || each.method !== method || each.params.uri !== heard[at].params.uri),
        );
      };
      waiting.add(check);
      check();
    });

  let opened = 0;
  return {
    next,
    connection,
    stop: () => (connection.dispose(), child.kill()),
    /** ‸ in the text marks the cursor. */
    async open(marked, uri = pathToFileURL(join(folder, `study${++opened}.crisk`)).href) {
      let document = TextDocument.create(uri, "crisk", 1, marked.replace("‸", ""));
      const position = document.positionAt(Math.max(0, marked.indexOf("‸")));
      await connection.sendNotification("textDocument/didOpen", {
        textDocument: { uri, languageId: "crisk", version: 1, text: document.getText() },
      });
      return {
        uri,
        ask: (feature, more = {}) =>
          connection.sendRequest(`textDocument/${feature}`, {
            textDocument: { uri },
            position,
            range: { start: position, end: position },
            ...more,
          }),
        tell: (method, more = {}) => connection.sendNotification(`crisk/${method}`, { uri, ...more }),
        diagnostics: async (test = () => true) =>
          (
            await next(
              "textDocument/publishDiagnostics",
              (each) => each.uri === uri && each.version === document.version && test(each.diagnostics),
            )
          ).diagnostics,
        update: (test) => next("crisk/update", (each) => each.uri === uri && test(each)),
        edited: (edits) => TextDocument.applyEdits(document, edits),
        textAt: (range) => document.getText(range),
        change(text) {
          document = TextDocument.create(uri, "crisk", document.version + 1, text);
          return connection.sendNotification("textDocument/didChange", {
            textDocument: { uri, version: document.version },
            contentChanges: [{ text }],
          });
        },
      };
    },
  };
}
