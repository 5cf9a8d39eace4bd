// Answers the standard protocol's requests, each with one of the editor's features.
import {
  CodeActionKind,
  ExecuteCommandRequest,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type CodeAction,
  type CodeActionParams,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { coloursOf, LEGEND } from "../../editor/colours";
import { completionsAt } from "../../editor/completion";
import { definitionsAt } from "../../editor/definition";
import { foldsOf } from "../../editor/folding";
import { formattingEdits } from "../../editor/formatting";
import { hoverAt } from "../../editor/hover";
import { hintsOf } from "../../editor/inlay-hints";
import { lensesOf } from "../../editor/lenses";
import { linksOf } from "../../editor/links";
import { outlineOf } from "../../editor/outline";
import { fixesInDataFile, quickFixes } from "../../editor/quick-fixes";
import { highlightsAt, referencesAt } from "../../editor/references";
import { renameAt, renameRangeAt, type Refusal } from "../../editor/rename";
import { signatureAt } from "../../editor/signature";
import type { StudySession } from "../study-session";
import { actionFor, completionFor, EDIT_COMMAND, hoverFor, outlineFor, signatureFor } from "./abilities";
import type { Workspace } from "./workspace";

/** For editors with no preview: fits the study, for its hints and warnings. */
const FIT_COMMAND = "crisk.fit";
/** The extension's own, which also opens the preview. */
const PREVIEW_FIT_COMMAND = "crisk.runFit";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: ["[", "(", '"', "/", "~", "="] },
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  semanticTokensProvider: { legend: LEGEND, full: true },
  executeCommandProvider: { commands: [FIT_COMMAND, EDIT_COMMAND], workDoneProgress: true },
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

/** The protocol allows these options only for an editor that has declared their use. */
export function capabilitiesFor({ textDocument }: ClientCapabilities): ServerCapabilities {
  const hasKinds = textDocument?.codeAction?.codeActionLiteralSupport;
  return {
    ...CAPABILITIES,
    codeActionProvider: hasKinds ? { codeActionKinds: [CodeActionKind.QuickFix] } : true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  };
}

/** Makes the handler of a request about a study. It answers null for one that is not open. */
type About = <Params extends { textDocument: TextDocumentIdentifier }, Answer>(
  answer: (session: StudySession, params: Params) => Answer,
) => (params: Params) => Answer | null;

function orError<Answer extends object>(answer: Answer | Refusal): Answer | ResponseError {
  return "refusal" in answer ? new ResponseError(LSPErrorCodes.RequestFailed, answer.refusal) : answer;
}

/** In a data file, they are the fixes of each study that reads it. */
function fixesAt(workspace: Workspace, { textDocument: { uri }, range, context }: CodeActionParams): CodeAction[] {
  const areWanted = context?.only?.some((kind) => CodeActionKind.QuickFix.startsWith(kind)) ?? true;
  if (!areWanted) return [];

  const session = workspace.session(uri);
  if (session) return quickFixes(session.study, session.fitProblems, range);
  return workspace.allSessions.flatMap(({ study, around }) => fixesInDataFile(study, { uri, range }, around));
}

function serveEditing(connection: Connection, about: About, workspace: Workspace): void {
  connection.onCompletion(
    about(({ study, around }, { position }) =>
      completionsAt(study, position, around).map((item) => completionFor(workspace.client, item)),
    ),
  );
  connection.onSignatureHelp(
    about(({ study }, { position }) => signatureFor(workspace.client, signatureAt(study, position))),
  );
  connection.onCodeAction((params) =>
    fixesAt(workspace, params).flatMap((action) => actionFor(workspace.client, workspace.options, action)),
  );
  connection.onPrepareRename(about(({ study }, { position }) => orError(renameRangeAt(study, position))));
  connection.onRenameRequest(about(({ study }, { position, newName }) => orError(renameAt(study, position, newName))));
  connection.onDocumentFormatting(about(({ study }) => formattingEdits(study)));
}

function serveReading(connection: Connection, about: About, workspace: Workspace): void {
  connection.onDefinition(about(({ study, around }, { position }) => definitionsAt(study, position, around)));
  connection.onReferences(
    about(({ study }, { position, context }) => referencesAt(study, position, context.includeDeclaration)),
  );
  connection.onDocumentHighlight(about(({ study }, { position }) => highlightsAt(study, position)));
  connection.onDocumentSymbol(about(({ study }) => outlineFor(workspace.client, study.document.uri, outlineOf(study))));
  connection.onFoldingRanges(about(({ study }) => foldsOf(study)));
  connection.onDocumentLinks(about(({ study, around }) => linksOf(study, around)));

  const colours = about(({ study }) => coloursOf(study));
  connection.languages.semanticTokens.on((params) => colours(params) ?? { data: [] });
}

/** The features that start a fit or show its estimates. A setting turns each off. */
function serveFits(connection: Connection, about: About, workspace: Workspace): void {
  connection.onHover(
    about(({ study }, { position }) => {
      const estimates = workspace.settings.hoverEstimates ? study.estimates : undefined;
      return hoverFor(workspace.client, hoverAt({ ...study, estimates }, position));
    }),
  );
  connection.onCodeLens(
    about(({ study }) => {
      const command = workspace.options.preview ? PREVIEW_FIT_COMMAND : FIT_COMMAND;
      return workspace.settings.codeLens ? lensesOf(study, command) : [];
    }),
  );
  connection.languages.inlayHint.on(about(({ study }) => (workspace.settings.inlayHints ? hintsOf(study) : [])));
}

function serveCommands(connection: Connection, workspace: Workspace): void {
  // Not by onExecuteCommand, which hides the progress token that an editor cancels by.
  connection.onRequest(ExecuteCommandRequest.type, async (params, cancellation) => {
    const { command, arguments: [argument] = [], workDoneToken } = params;
    if (command === EDIT_COMMAND) {
      await connection.workspace.applyEdit(argument as WorkspaceEdit);
      return null;
    }

    const session = workspace.session(String(argument));
    session?.run();
    if (!session?.isRunning) return null;

    const run = { uri: String(argument), cancel: () => session.cancel() };
    if (workDoneToken !== undefined) await workspace.runs.follow(run, workDoneToken, cancellation);
    else if (workspace.client.window?.workDoneProgress) await workspace.runs.offer(run);
    return null;
  });
}

export function serveFeatures(connection: Connection, workspace: Workspace): void {
  const about: About = (answer) => (params) => {
    const session = workspace.session(params.textDocument.uri);
    return session ? answer(session, params) : null;
  };

  serveEditing(connection, about, workspace);
  serveReading(connection, about, workspace);
  serveFits(connection, about, workspace);
  serveCommands(connection, workspace);
}
