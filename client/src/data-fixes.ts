// Quick fixes at a fault in a data file. The language client offers them only in studies.
import * as vscode from "vscode";
import { CodeActionRequest, type LanguageClient } from "vscode-languageclient/node";
import { isStudy } from "./study-uri";

export function offerFixesInDataFiles(server: LanguageClient): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { diagnostics }, token) {
      const isAtOurFault = diagnostics.some(({ source }) => source === "crisk");
      if (!isAtOurFault || isStudy(document)) return [];

      const converter = server.code2ProtocolConverter;
      const params = {
        textDocument: converter.asTextDocumentIdentifier(document),
        range: converter.asRange(range),
        context: { diagnostics: [] },
      };
      const actions = await server.sendRequest(CodeActionRequest.type, params, token);
      return server.protocol2CodeConverter.asCodeActionResult(actions ?? [], token);
    },
  };
  return vscode.languages.registerCodeActionsProvider({ scheme: "file" }, provider, {
    providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
  });
}
