// `crisk check`: a study's errors and warnings, without fitting.
import { openStudy, printDiagnostics } from "./studies";

export function checkCommand(study: string, { json }: { json?: boolean }): number {
  const { diagnostics } = openStudy(study);
  if (!json && diagnostics.length === 0) process.stdout.write(`${study}: no problems\n`);
  return printDiagnostics(diagnostics, study, { json, stream: process.stdout });
}
