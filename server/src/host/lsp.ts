// The language server: a thin adapter from the protocol to the editor's features.
import { dirname, relative } from "node:path";
import { fileURLToPath } from "node:url";
import {
  CodeActionKind,
  createConnection,
  DidChangeConfigurationNotification,
  LSPErrorCodes,
  ProposedFeatures,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import type {
  ClientCapabilities,
  Diagnostic,
  Location,
  ServerCapabilities,
  TextDocumentIdentifier,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { coloursOf, LEGEND } from "../editor/colours";
import { completionsAt } from "../editor/completion";
import { quickFixes } from "../editor/diagnostics";
import { hintsOf, lensesOf } from "../editor/hints";
import { hoverAt } from "../editor/hover";
import { definitionsAt, linksOf, referencesAt } from "../editor/navigation";
import { rangeOf } from "../editor/open-study";
import { foldsOf, outlineOf } from "../editor/outline";
import { renameEdits, renameRangeAt } from "../editor/rename";
import { signatureAt } from "../editor/signature";
import { studyFromData } from "../editor/study-from-data";
import { dataReader } from "./disk";
import { StudySession, type Host } from "./study-session";
import { VOCABULARY } from "../analyses";
import { format } from "../language/format";
import { METHODS, type Drafted, type Exported, type StartOptions } from "./protocol";
import { VERSION } from "../run/version";

/** For editors with no preview: fits the study, for its hints and warnings. */
const FIT_COMMAND = "crisk.fit";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: ["[", "(", '"', "/", "~", "="] },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
  semanticTokensProvider: { legend: LEGEND, full: true },
  executeCommandProvider: { commands: [FIT_COMMAND] },
  renameProvider: { prepareProvider: true },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  documentFormattingProvider: true,
  inlayHintProvider: true,
  documentLinkProvider: {},
  codeLensProvider: {},
};

const DEFAULTS = { codeLens: true, inlayHints: true, hoverEstimates: true, liveRefresh: true };

const connection = createConnection(ProposedFeatures.all);
const documents = new TextDocuments(TextDocument);
const sessions = new Map<string, StudySession>();
const published = new Map<string, Map<string, Diagnostic[]>>();
let options: StartOptions = {};
let client: ClientCapabilities = {};
let folders: string[] = [];
let settings = DEFAULTS;

const pathOf = (uri: string): string[] => (uri.startsWith("file:") ? [fileURLToPath(uri)] : []);
const ignoreFailure = (request: Promise<unknown> | void): void => void Promise.resolve(request).catch(() => undefined);
const checkAll = (): void => sessions.forEach((session) => session.changed());

const host: Host = {
  accessFor: (uri) => ({
    folder: pathOf(uri).map(dirname)[0] ?? folders[0],
    only: options.trusted === false ? folders : undefined,
  }),
  isLive: () => settings.liveRefresh,
  update: (update) => ignoreFailure(connection.sendNotification(METHODS.update, update)),
  refreshHints: () =>
    client.workspace?.inlayHint?.refreshSupport && ignoreFailure(connection.languages.inlayHint.refresh()),
  // Several studies may find faults in one data file.
  publish: (owner, diagnostics) => {
    const touched = new Set([owner, ...diagnostics.keys(), ...(published.get(owner)?.keys() ?? [])]);
    published.set(owner, diagnostics);
    for (const uri of touched) {
      ignoreFailure(
        connection.sendDiagnostics({
          uri,
          version: documents.get(uri)?.version,
          diagnostics: [...published.values()].flatMap((each) => each.get(uri) ?? []),
        }),
      );
    }
  },
};

async function readSettings(pushed?: { crisk?: Partial<typeof DEFAULTS> }): Promise<void> {
  const own = client.workspace?.configuration
    ? ((await connection.workspace.getConfiguration("crisk")) as Partial<typeof DEFAULTS> | null)
    : pushed?.crisk;
  settings = { ...DEFAULTS, ...own };
  host.refreshHints();
  if (client.workspace?.codeLens?.refreshSupport) ignoreFailure(connection.sendRequest("workspace/codeLens/refresh"));
}

connection.onInitialize((params) => {
  options = (params.initializationOptions as StartOptions | null) ?? {};
  client = params.capabilities;
  folders = (params.workspaceFolders ?? []).flatMap(({ uri }) => pathOf(uri));
  return { capabilities: CAPABILITIES, serverInfo: { name: "crisk", version: VERSION } };
});

connection.onInitialized(() => {
  ignoreFailure(readSettings());
  if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
    ignoreFailure(connection.client.register(DidChangeConfigurationNotification.type, { section: "crisk" }));
  }
  if (!client.workspace?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    folders = [
      ...folders.filter((folder) => !removed.some(({ uri }) => pathOf(uri).includes(folder))),
      ...added.flatMap(({ uri }) => pathOf(uri)),
    ];
    checkAll();
  });
});

connection.onDidChangeConfiguration(({ settings: pushed }) =>
  ignoreFailure(readSettings(pushed as Parameters<typeof readSettings>[0])),
);

documents.onDidOpen(({ document }) => sessions.set(document.uri, new StudySession(document, host)));
documents.onDidChangeContent(({ document }) => sessions.get(document.uri)?.changed());
documents.onDidClose(({ document }) => {
  sessions.get(document.uri)?.close();
  sessions.delete(document.uri);
  published.delete(document.uri);
});

/** A handler for requests about an open study. */
const about =
  <Params extends { textDocument: TextDocumentIdentifier }, Answer>(
    answer: (session: StudySession, params: Params) => Answer,
  ) =>
  (params: Params): Answer | null => {
    const session = sessions.get(params.textDocument.uri);
    return session ? answer(session, params) : null;
  };

const orRefusal = <T>(answer: T | string): T | ResponseError =>
  typeof answer === "string" ? new ResponseError(LSPErrorCodes.RequestFailed, answer) : answer;

connection.onHover(
  about(({ study }, { position }) =>
    hoverAt(settings.hoverEstimates ? study : { ...study, estimates: undefined }, position),
  ),
);
connection.onCompletion(about(({ study, around }, { position }) => completionsAt(study, position, around)));
connection.onSignatureHelp(about(({ study }, { position }) => signatureAt(study, position)));
connection.onCodeAction(about(({ study, fitProblems }, { range }) => quickFixes(study, fitProblems, range)));
connection.onDefinition(about(({ study, around }, { position }) => definitionsAt(study, position, around)));
connection.onReferences(
  about(({ study }, { position, context }) => referencesAt(study, position, context.includeDeclaration)),
);
connection.onDocumentHighlight(
  about(({ study }, { position }) => referencesAt(study, position, true).map(({ range }) => ({ range }))),
);
connection.onPrepareRename(about(({ study }, { position }) => orRefusal(renameRangeAt(study, position))));
connection.onRenameRequest(
  about(({ study }, { position, newName }) => {
    const edits = renameEdits(study, position, newName);
    return orRefusal(typeof edits === "string" ? edits : { changes: { [study.document.uri]: edits } });
  }),
);
connection.onDocumentSymbol(about(({ study }) => outlineOf(study)));
connection.onFoldingRanges(about(({ study }) => foldsOf(study)));
connection.onDocumentLinks(about(({ study, around }) => linksOf(study, around)));
connection.onCodeLens(
  about(({ study }) => (settings.codeLens ? lensesOf(study, options.preview ? "crisk.runFit" : FIT_COMMAND) : [])),
);
connection.onDocumentFormatting(
  about(({ study }) => {
    const { text } = study.checked.tree;
    const formatted = format(text, VOCABULARY) ?? text;
    return formatted === text ? [] : [{ range: rangeOf(study, { start: 0, end: text.length }), newText: formatted }];
  }),
);
connection.languages.inlayHint.on(about(({ study }) => (settings.inlayHints ? hintsOf(study) : [])));
connection.languages.semanticTokens.on((params) => about(({ study }) => coloursOf(study))(params) ?? { data: [] });
connection.onExecuteCommand(({ arguments: [uri] = [] }) => sessions.get(String(uri))?.run() ?? null);

connection.onNotification(METHODS.watch, ({ uri, watching }: { uri: string; watching: boolean }) =>
  sessions.get(uri)?.preview(watching),
);
connection.onNotification(METHODS.run, ({ uri }: { uri: string }) => sessions.get(uri)?.run());
connection.onNotification(METHODS.cancel, ({ uri }: { uri: string }) => sessions.get(uri)?.cancel());
connection.onNotification(METHODS.trust, ({ trusted }: { trusted: boolean }) => {
  options = { ...options, trusted };
  checkAll();
});
connection.onRequest(
  METHODS.export,
  async ({ uri, folder }: { uri: string; folder: string }): Promise<Exported> =>
    (await sessions.get(uri)?.export(folder)) ?? { refusal: "The study is not open." },
);
connection.onRequest(
  METHODS.origin,
  ({ uri, block, line }: { uri: string; block: number; line: number }): Location | null => {
    const session = sessions.get(uri);
    const file = session?.study.checked.study.data[block]?.file;
    const target = file ? session.around.dataUri(file.name) : uri;
    return session && target
      ? { uri: target, range: { start: { line: line - 1, character: 0 }, end: { line, character: 0 } } }
      : null;
  },
);
connection.onRequest<Drafted, void>(METHODS.studyFromData, ({ path, folder }: { path: string; folder: string }) => {
  const name = relative(folder, path).replaceAll("\\", "/");
  const file = dataReader({ ...host.accessFor(""), folder })(name);
  return "refusal" in file ? file : studyFromData(name, file.bytes);
});

documents.listen(connection);
connection.listen();
