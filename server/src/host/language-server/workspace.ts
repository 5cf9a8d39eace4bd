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
  type WorkspaceFoldersChangeEvent,
} from "vscode-languageserver/node";
import type { Progress } from "../../api/results";
import type { Access } from "../disk/data-files";
import { METHODS, type StartOptions, type Update } from "../protocol";
import { StudySession, type Host } from "../study-session";
import { diagnosticFor } from "./abilities";
import { ignoreFailure } from "./lifecycle";
import { RunProgress } from "./run-progress";

const DEFAULT_SETTINGS = { codeLens: true, inlayHints: true, hoverEstimates: true, liveRefresh: true };

type Settings = typeof DEFAULT_SETTINGS;
type DiagnosticsByUri = Map<string, Diagnostic[]>;

/** Nothing for what is not on the disk, such as an unsaved study. */
function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

function pathsOf(folders: readonly { uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => pathOf(uri) ?? []);
}

export class Workspace implements Host {
  settings = DEFAULT_SETTINGS;
  options: StartOptions = {};
  client: ClientCapabilities = {};
  private folders: string[] = [];
  private readonly documents = new TextDocuments(TextDocument);
  private readonly sessions = new Map<string, StudySession>();
  /** By the study that found them. */
  private readonly published = new Map<string, DiagnosticsByUri>();
  readonly runs: RunProgress;

  constructor(private readonly connection: Connection) {
    this.runs = new RunProgress(connection);
  }

  initialize({ initializationOptions, capabilities, workspaceFolders, rootUri }: InitializeParams): void {
    this.options = (initializationOptions as StartOptions | null) ?? {};
    this.client = capabilities;
    this.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
  }

  listen(): void {
    const { connection, documents } = this;
    connection.onInitialized(() => this.subscribe());
    connection.onDidChangeConfiguration(({ settings }) => ignoreFailure(this.readSettings(settings?.crisk)));

    // Opening a study counts as a change of its content.
    documents.onDidChangeContent(({ document }) => this.sessionFor(document).edited(document));
    documents.onDidClose(({ document }) => {
      this.session(document.uri)?.leaveEditor();
      this.closeIfAbandoned(document.uri);
    });
    documents.listen(connection);
  }

  session(uri: string): StudySession | undefined {
    return this.sessions.get(uri);
  }

  get allSessions(): StudySession[] {
    return [...this.sessions.values()];
  }

  /** A study that a preview shows outlives its tab. */
  watch(uri: string, isWatched: boolean): void {
    this.session(uri)?.preview(isWatched);
    this.closeIfAbandoned(uri);
  }

  closeAll(): void {
    for (const uri of this.sessions.keys()) this.close(uri);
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

  progressed(uri: string, progress: Progress | undefined, fault?: string): void {
    if (progress) this.runs.report(uri, progress);
    else this.runs.end(uri, fault);
  }

  refreshHints(): void {
    if (this.client.workspace?.inlayHint?.refreshSupport) ignoreFailure(this.connection.languages.inlayHint.refresh());
  }

  publish(owner: string, byUri: DiagnosticsByUri): void {
    const earlier = this.published.get(owner)?.keys() ?? [];
    const touched = new Set([owner, ...byUri.keys(), ...earlier]);
    this.published.set(owner, byUri);

    for (const uri of touched) {
      // Several studies may find faults in one data file.
      const all = [...this.published.values()].flatMap((found) => found.get(uri) ?? []);
      const diagnostics = all.map((diagnostic) => diagnosticFor(this.client, diagnostic));
      ignoreFailure(this.connection.sendDiagnostics({ uri, version: this.documents.get(uri)?.version, diagnostics }));
    }
  }

  /** To the changes that this editor can tell of. */
  private subscribe(): void {
    const { connection } = this;
    const client = this.client.workspace ?? {};
    this.runs.listen();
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
    const { connection } = this;
    const client = this.client.workspace ?? {};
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

  private sessionFor(document: TextDocument): StudySession {
    const session = this.session(document.uri) ?? new StudySession(document, this);
    this.sessions.set(document.uri, session);
    return session;
  }

  private closeIfAbandoned(uri: string): void {
    if (this.session(uri)?.isAbandoned) this.close(uri);
  }

  private close(uri: string): void {
    this.session(uri)?.close();
    this.sessions.delete(uri);
    this.published.delete(uri);
  }
}
