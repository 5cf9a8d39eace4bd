// What the server knows of the editor: its open studies, its folders and its settings.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  DidChangeConfigurationNotification,
  TextDocuments,
  type ClientCapabilities,
  type Connection,
  type Diagnostic,
  type InitializeParams,
  type WorkspaceFolder,
  type WorkspaceFoldersChangeEvent,
} from "vscode-languageserver/node";
import type { Access } from "../disk/data-files";
import { METHODS, type StartOptions, type Update } from "../protocol";
import { StudySession, type Host } from "../study-session";

const DEFAULT_SETTINGS = { codeLens: true, inlayHints: true, hoverEstimates: true, liveRefresh: true };

type Settings = typeof DEFAULT_SETTINGS;
type DiagnosticsByUri = Map<string, Diagnostic[]>;

/** Nothing for what is not on the disk, such as an unsaved study. */
function pathOf(uri: string): string | undefined {
  return uri.startsWith("file:") ? fileURLToPath(uri) : undefined;
}

function pathsOf(folders: readonly WorkspaceFolder[]): string[] {
  return folders.flatMap(({ uri }) => pathOf(uri) ?? []);
}

/** For a message that needs no answer. The editor may have gone, and that must not end the server. */
function ignoreFailure(sent: Promise<unknown> | void): void {
  Promise.resolve(sent).catch(() => undefined);
}

export class Workspace implements Host {
  settings = DEFAULT_SETTINGS;
  options: StartOptions = {};
  private client: NonNullable<ClientCapabilities["workspace"]> = {};
  private folders: string[] = [];
  private readonly documents = new TextDocuments(TextDocument);
  private readonly sessions = new Map<string, StudySession>();
  /** By the study that found them. */
  private readonly published = new Map<string, DiagnosticsByUri>();

  constructor(private readonly connection: Connection) {}

  initialize({ initializationOptions, capabilities, workspaceFolders }: InitializeParams): void {
    this.options = (initializationOptions as StartOptions | null) ?? {};
    this.client = capabilities.workspace ?? {};
    this.folders = pathsOf(workspaceFolders ?? []);
  }

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialized(() => this.subscribe());
    connection.onDidChangeConfiguration(({ settings }) => ignoreFailure(this.readSettings(settings?.crisk)));

    documents.onDidOpen(({ document }) => this.sessions.set(document.uri, new StudySession(document, this)));
    documents.onDidChangeContent(({ document }) => this.session(document.uri)?.changed());
    documents.onDidClose(({ document }) => this.close(document.uri));
    documents.listen(connection);
  }

  session(uri: string): StudySession | undefined {
    return this.sessions.get(uri);
  }

  setTrusted(trusted: boolean): void {
    this.options = { ...this.options, trusted };
    this.checkAll();
  }

  /** In Restricted Mode, the only folders whose files may be read. */
  get readableFolders(): string[] | undefined {
    return this.options.trusted === false ? this.folders : undefined;
  }

  accessFor(uri: string): Access {
    const path = pathOf(uri);
    return { folder: path === undefined ? this.folders[0] : dirname(path), only: this.readableFolders };
  }

  isLive(): boolean {
    return this.settings.liveRefresh;
  }

  update(update: Update): void {
    ignoreFailure(this.connection.sendNotification(METHODS.update, update));
  }

  refreshHints(): void {
    if (this.client.inlayHint?.refreshSupport) ignoreFailure(this.connection.languages.inlayHint.refresh());
  }

  publish(owner: string, byUri: DiagnosticsByUri): void {
    const earlier = this.published.get(owner)?.keys() ?? [];
    const touched = new Set([owner, ...byUri.keys(), ...earlier]);
    this.published.set(owner, byUri);

    for (const uri of touched) {
      // Several studies may find faults in one data file.
      const diagnostics = [...this.published.values()].flatMap((found) => found.get(uri) ?? []);
      ignoreFailure(this.connection.sendDiagnostics({ uri, version: this.documents.get(uri)?.version, diagnostics }));
    }
  }

  /** To the changes that this editor can tell of. */
  private subscribe(): void {
    const { connection, client } = this;
    ignoreFailure(this.readSettings());
    if (client.didChangeConfiguration?.dynamicRegistration) {
      ignoreFailure(connection.client.register(DidChangeConfigurationNotification.type, { section: "crisk" }));
    }
    if (client.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders((change) => this.changeFolders(change));
    }
  }

  /** An editor that cannot be asked for its settings pushes them. */
  private async readSettings(pushed?: Partial<Settings>): Promise<void> {
    const { connection, client } = this;
    const chosen: Partial<Settings> | undefined = client.configuration
      ? await connection.workspace.getConfiguration("crisk")
      : pushed;
    this.settings = { ...DEFAULT_SETTINGS, ...chosen };

    this.refreshHints();
    if (client.codeLens?.refreshSupport) ignoreFailure(connection.sendRequest("workspace/codeLens/refresh"));
  }

  private changeFolders({ added, removed }: WorkspaceFoldersChangeEvent): void {
    const gone = pathsOf(removed);
    this.folders = [...this.folders.filter((folder) => !gone.includes(folder)), ...pathsOf(added)];
    this.checkAll();
  }

  private checkAll(): void {
    for (const session of this.sessions.values()) session.changed();
  }

  private close(uri: string): void {
    this.session(uri)?.close();
    this.sessions.delete(uri);
    this.published.delete(uri);
  }
}
