// The built language server, spoken to over its standard streams as any editor would.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { markedDocument } from "./marked-document";

const MARKDOWN = ["markdown", "plaintext"];
const FULL_CLIENT = {
  workspace: { configuration: true },
  textDocument: {
    completion: {
      completionItem: { snippetSupport: true, documentationFormat: MARKDOWN },
      completionItemKind: { valueSet: [] },
    },
    hover: { contentFormat: MARKDOWN },
    signatureHelp: {
      signatureInformation: { documentationFormat: MARKDOWN, parameterInformation: { labelOffsetSupport: true } },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } }, isPreferredSupport: true },
    rename: { prepareSupport: true },
    publishDiagnostics: { relatedInformation: true },
  },
};

/** The server's notifications, kept until a test asks for them. */
class Inbox {
  private heard = [];
  private readonly arrivals = new EventEmitter();

  add(method, params) {
    this.heard.push({ method, params });
    this.arrivals.emit("notification");
  }

  /** The first that passes the test. It is then forgotten, with the earlier ones of its method and file. */
  async next(method, test) {
    const search = () => this.heard.findIndex((each) => each.method === method && test(each.params));
    while (search() < 0) await once(this.arrivals, "notification");

    const found = search();
    const { params } = this.heard[found];
    const isAlike = (each) => each.method === method && each.params.uri === params.uri;
    this.heard = this.heard.filter((each, index) => index > found || !isAlike(each));
    return params;
  }
}

/** A study that is open in the server. */
class OpenDocument {
  constructor(
    private readonly server,
    private document,
    private readonly position,
  ) {}

  get uri() {
    return this.document.uri;
  }

  /** A standard request, at the cursor. */
  ask(feature, params = {}) {
    const { uri, position } = this;
    const atCursor = { textDocument: { uri }, position, range: { start: position, end: position } };
    return this.server.connection.sendRequest(`textDocument/${feature}`, { ...atCursor, ...params });
  }

  /** One of the extension's own notifications. */
  tell(method, params = {}) {
    return this.server.connection.sendNotification(`crisk/${method}`, { uri: this.uri, ...params });
  }

  /** One of the extension's own requests. */
  request(method, params = {}) {
    return this.server.connection.sendRequest(`crisk/${method}`, { uri: this.uri, ...params });
  }

  close() {
    return this.server.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uri } });
  }

  change(text) {
    this.document = TextDocument.create(this.uri, "crisk", this.document.version + 1, text);
    return this.server.connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: this.uri, version: this.document.version },
      contentChanges: [{ text }],
    });
  }

  /** The next ones for the present text that pass the test. */
  async diagnostics(test = (_list) => true) {
    const published = await this.server.next(
      "textDocument/publishDiagnostics",
      ({ uri, version, diagnostics }) => uri === this.uri && version === this.document.version && test(diagnostics),
    );
    return published.diagnostics;
  }

  /** The next one for the preview that passes the test. */
  update(test) {
    return this.server.next("crisk/update", (update) => update.uri === this.uri && test(update));
  }

  edited(edits) {
    return TextDocument.applyEdits(this.document, edits);
  }

  textAt(range) {
    return this.document.getText(range);
  }
}

class Server {
  readonly connection;
  /** The answer to `initialize`. */
  initialized;
  private readonly inbox = new Inbox();
  private opened = 0;

  constructor(
    private readonly child,
    readonly folder,
  ) {
    this.connection = createMessageConnection(
      new StreamMessageReader(child.stdout),
      new StreamMessageWriter(child.stdin),
    );
    this.connection.onNotification((method, params) => this.inbox.add(method, params));
  }

  async initialize(trusted, settings, params) {
    this.connection.onRequest("workspace/configuration", () => [settings]);
    this.connection.listen();
    this.initialized = await this.connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri: null,
      workspaceFolders: [{ uri: pathToFileURL(this.folder).href, name: "work" }],
      capabilities: FULL_CLIENT,
      initializationOptions: { trusted },
      ...params,
    });
    await this.connection.sendNotification("initialized", {});
  }

  /** ‸ in the text marks the cursor. */
  async open(marked, uri = this.newUri()) {
    const { document, position } = markedDocument(uri, marked);
    await this.connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "crisk", version: document.version, text: document.getText() },
    });
    return new OpenDocument(this, document, position);
  }

  next(method, test) {
    return this.inbox.next(method, test);
  }

  stop() {
    this.connection.dispose();
    this.child.kill();
  }

  private newUri() {
    this.opened++;
    return pathToFileURL(join(this.folder, `study${this.opened}.crisk`)).href;
  }
}

/** `params` replace those of `initialize`. */
export async function startServer(folder, { trusted = true, settings = {}, nodeFlags = [], params = {} } = {}) {
  const child = spawn(process.execPath, [...nodeFlags, resolve("dist/cli.js"), "lsp", "--stdio"]);
  const server = new Server(child, folder);
  await server.initialize(trusted, settings, params);
  return server;
}
