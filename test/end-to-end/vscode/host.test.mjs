import { resolve } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { startEditor } from "../../support/real-editor.mjs";

it("passes the extension-host suite", async () => {
  const { page, port, url, stop } = await startEditor({ install: false });
  const log = [];
  const remote = (path) => `vscode-remote://127.0.0.1:${port}${resolve(path)}`;
  onTestFinished(stop);
  await page.exposeFunction("codeAutomationLog", (_, args) => log.push(args.join(" ")));
  const status = await new Promise((exit) =>
    page.exposeFunction("codeAutomationExit", exit).then(() =>
      page.goto(
        `${url}&payload=${encodeURIComponent(
          JSON.stringify([
            ["extensionDevelopmentPath", remote(".")],
            ["extensionTestsPath", remote("test/end-to-end/extension-host/suite.cjs")],
          ]),
        )}`,
      ),
    ),
  );
  expect([status, log.filter((line) => line.startsWith("passed:")).length], log.join("\n")).toEqual([0, 3]);
});
