// Downloads desktop VS Code, and runs the extension-host suite in it.
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { runTests } from "@vscode/test-electron";

const workspace = mkdtempSync(join(tmpdir(), "crisk-desktop-"));
cpSync("examples", workspace, { recursive: true });
try {
  await runTests({
    extensionDevelopmentPath: resolve("."),
    extensionTestsPath: resolve("test/end-to-end/extension-host/suite.cjs"),
    launchArgs: [workspace, "--disable-extensions", "--disable-workspace-trust"],
  });
} finally {
  rmSync(workspace, { recursive: true, force: true });
}
