// Problems, as a result gives them.
import type { Diagnostic } from "../api/results";
import { locator } from "../language/positions";
import type { Problem } from "../language/problems";
import type { ShownDiagnostic } from "../report/document";

/** Files are named from the study's own folder, so that a result does not depend on where it was run. */
export function diagnosticsOf(problems: readonly Problem[], text: string, file: string): Diagnostic[] {
  const place = locator(text);
  return problems.map(({ severity, code, message, span, source }) => ({
    severity,
    code,
    message,
    ...(source ?? { file, ...place(span.start) }),
  }));
}

/** The problem that a diagnostic was made from, if it is among these. */
export function problemBehind(diagnostic: Diagnostic, problems: readonly Problem[], text: string): Problem | undefined {
  const alike = problems.filter(({ code, message }) => code === diagnostic.code && message === diagnostic.message);
  const places = diagnosticsOf(alike, text, diagnostic.file);
  return alike.find((_, i) => places[i].line === diagnostic.line && places[i].column === diagnostic.column);
}

export function withFixes(
  diagnostics: readonly Diagnostic[],
  problems: readonly Problem[],
  text: string,
): ShownDiagnostic[] {
  const mendable = problems.filter(({ fixes }) => fixes.length > 0);
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    fixes: problemBehind(diagnostic, mendable, text)?.fixes.map(({ title }) => title),
  }));
}
