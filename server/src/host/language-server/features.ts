// Answers the standard protocol's requests, each with one of the editor's features.
import {
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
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
import { quickFixes } from "../../editor/quick-fixes";
import { highlightsAt, referencesAt } from "../../editor/references";
import { renameAt, renameRangeAt, type Refusal } from "../../editor/rename";
import { signatureAt } from "../../editor/signature";
import type { StudySession } from "../study-session";
import type { Workspace } from "./workspace";

/** For editors with no preview: fits the study, for its hints and warnings. */
const FIT_COMMAND = "crisk.fit";
/** The extension's own, which also opens the preview. */
const PREVIEW_FIT_COMMAND = "crisk.runFit";

export const CAPABILITIES: ServerCapabilities = {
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

/** Makes the handler of a request about a study. It answers null for one that is not open. */
type About = <Params extends { textDocument: TextDocumentIdentifier }, Answer>(
  answer: (session: StudySession, params: Params) => Answer,
) => (params: Params) => Answer | null;

function orError<Answer extends object>(answer: Answer | Refusal): Answer | ResponseError {
  return "refusal" in answer ? new ResponseError(LSPErrorCodes.RequestFailed, answer.refusal) : answer;
}

function serveEditing(connection: Connection, about: About): void {
  connection.onCompletion(about(({ study, around }, { position }) => completionsAt(study, position, around)));
  connection.onSignatureHelp(about(({ study }, { position }) => signatureAt(study, position)));
  connection.onCodeAction(about(({ study, fitProblems }, { range }) => quickFixes(study, fitProblems, range)));
  connection.onPrepareRename(about(({ study }, { position }) => orError(renameRangeAt(study, position))));
  connection.onRenameRequest(about(({ study }, { position, newName }) => orError(renameAt(study, position, newName))));
  connection.onDocumentFormatting(about(({ study }) => formattingEdits(study)));
}

function serveReading(connection: Connection, about: About): void {
  connection.onDefinition(about(({ study, around }, { position }) => definitionsAt(study, position, around)));
  connection.onReferences(
    about(({ study }, { position, context }) => referencesAt(study, position, context.includeDeclaration)),
  );
  connection.onDocumentHighlight(about(({ study }, { position }) => highlightsAt(study, position)));
  connection.onDocumentSymbol(about(({ study }) => outlineOf(study)));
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
      return hoverAt({ ...study, estimates }, position);
    }),
  );
  connection.onCodeLens(
    about(({ study }) => {
      const command = workspace.options.preview ? PREVIEW_FIT_COMMAND : FIT_COMMAND;
      return workspace.settings.codeLens ? lensesOf(study, command) : [];
    }),
  );
  connection.languages.inlayHint.on(about(({ study }) => (workspace.settings.inlayHints ? hintsOf(study) : [])));
  connection.onExecuteCommand(({ arguments: [uri] = [] }) => {
    workspace.session(String(uri))?.run();
    return null;
  });
}

export function serveFeatures(connection: Connection, workspace: Workspace): void {
  const about: About = (answer) => (params) => {
    const session = workspace.session(params.textDocument.uri);
    return session ? answer(session, params) : null;
  };

  serveEditing(connection, about);
  serveReading(connection, about);
  serveFits(connection, about, workspace);
}
