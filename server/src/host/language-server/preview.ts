// Answers the extension's own messages: those behind its preview and its commands.
import { relative } from "node:path";
import type { Connection, Location } from "vscode-languageserver/node";
import { problemsOf } from "../../editor/diagnostics";
import { rowLocation } from "../../editor/links";
import { editsOf } from "../../editor/quick-fixes";
import { studyFromData } from "../../editor/study-from-data";
import { problemBehind } from "../../run/diagnostics";
import { dataReader } from "../disk/data-files";
import {
  METHODS,
  type Drafted,
  type Exported,
  type ExportParams,
  type FixEdits,
  type FixParams,
  type OriginParams,
  type StudyFromDataParams,
  type StudyParams,
  type TrustParams,
  type WatchParams,
} from "../protocol";
import type { Workspace } from "./workspace";

async function exportStudy(workspace: Workspace, { uri, folder }: ExportParams): Promise<Exported> {
  const session = workspace.session(uri);
  return session ? session.export(folder) : { refusal: "The study is not open." };
}

function findRow(workspace: Workspace, { uri, block, line }: OriginParams): Location | null {
  const session = workspace.session(uri);
  return session ? rowLocation(session.study, block, line, session.around) : null;
}

/** Only the problems of the text as it stands are looked in, so a fix for an earlier text is never applied. */
function findFix(workspace: Workspace, { uri, diagnostic, title }: FixParams): FixEdits | null {
  const session = workspace.session(uri);
  if (!session) return null;

  const { study, fitProblems } = session;
  const problem = problemBehind(diagnostic, problemsOf(study, fitProblems), study.checked.text);
  const fix = problem?.fixes.find((each) => each.title === title);
  return fix ? { version: study.document.version, edits: editsOf(study, fix), asksUseOf: fix.asksUseOf } : null;
}

function draftStudy(workspace: Workspace, { path, folder, ...answers }: StudyFromDataParams): Drafted {
  const name = relative(folder, path).replaceAll("\\", "/");
  const readFile = dataReader({ folder, only: workspace.readableFolders });
  const file = readFile(name);
  return "refusal" in file ? file : studyFromData(name, file.bytes, answers);
}

export function servePreview(connection: Connection, workspace: Workspace): void {
  connection.onNotification(METHODS.watch, ({ uri, watching }: WatchParams) => workspace.watch(uri, watching));
  connection.onNotification(METHODS.run, ({ uri }: StudyParams) => workspace.session(uri)?.run());
  connection.onNotification(METHODS.cancel, ({ uri }: StudyParams) => workspace.session(uri)?.cancel());
  connection.onNotification(METHODS.trust, ({ trusted }: TrustParams) => workspace.setTrusted(trusted));

  connection.onRequest(METHODS.export, (params: ExportParams) => exportStudy(workspace, params));
  connection.onRequest(METHODS.fix, (params: FixParams) => findFix(workspace, params));
  connection.onRequest(METHODS.origin, (params: OriginParams) => findRow(workspace, params));
  connection.onRequest<Drafted, void>(METHODS.studyFromData, (params: StudyFromDataParams) =>
    draftStudy(workspace, params),
  );
}
