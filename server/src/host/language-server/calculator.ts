// Answers the requests behind the preview's calculator.
import type { Connection } from "vscode-languageserver/node";
import { additionOf } from "../../analyses/calculator/report-line";
import type { OpenStudy } from "../../editor/open-study";
import { editsOf } from "../../editor/quick-fixes";
import { METHODS, type AddToReportParams, type CalculateParams, type ReportEdit } from "../protocol";
import type { Workspace } from "./workspace";

function reportEdit(study: OpenStudy, { name, formula }: AddToReportParams): ReportEdit {
  const { checked, document } = study;
  const { model, problems } = checked;
  if (!model || problems.errors > 0) return { refusal: "The study has errors.\nMend them first." };

  const addition = additionOf({ name, formula }, { ...checked, model });
  if ("refusal" in addition) return addition;
  return { name: addition.name, version: document.version, edits: addition.fix ? editsOf(study, addition.fix) : [] };
}

export function serveCalculator(connection: Connection, workspace: Workspace): void {
  connection.onRequest(METHODS.calculate, async (params: CalculateParams) => {
    const calculation = await workspace.session(params.uri)?.calculate(params);
    return calculation ?? null;
  });
  connection.onRequest<ReportEdit, void>(METHODS.addToReport, (params: AddToReportParams) => {
    const session = workspace.session(params.uri);
    return session ? reportEdit(session.study, params) : { refusal: "The study is not open." };
  });
}
