// Problems, as a result gives them.
import type { Diagnostic } from "../api/results";
import { locator } from "../language/positions";
import type { Problem } from "../language/problems";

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
