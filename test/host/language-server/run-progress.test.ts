import { describe, expect, it, vi } from "vitest";
import { CancellationTokenSource, WorkDoneProgress } from "vscode-languageserver/node";
import { ENDLESS_STUDY, serverForTest } from "../../support/host";

const PATIENCE = { timeout: 60_000 };

async function editorWithProgress() {
  const server = await serverForTest({ params: { capabilities: { window: { workDoneProgress: true } } } });
  const { connection } = server;
  const { uri } = await server.open(ENDLESS_STUDY);
  const heard = [];
  return {
    connection,
    fit: { command: "crisk.fit", arguments: [uri] },
    heard,
    listen: (token) => connection.onProgress(WorkDoneProgress.type, token, (value) => heard.push({ token, ...value })),
    until: (kind) => vi.waitUntil(() => heard.find((value) => value.kind === kind), PATIENCE),
  };
}

describe("a long run in another editor", () => {
  it("shows progress under the server's token, and is cancelled by it", async () => {
    const { connection, fit, heard, listen, until } = await editorWithProgress();
    connection.onRequest("window/workDoneProgress/create", ({ token }) => {
      listen(token);
    });
    await connection.sendRequest("workspace/executeCommand", fit);

    const { token, message } = await until("report");
    expect(heard[0]).toMatchObject({ kind: "begin", cancellable: true });
    expect(message).toMatch(/\d%$/);

    await connection.sendNotification("window/workDoneProgress/cancel", { token });
    expect(await until("end")).toBe(heard.at(-1));
  });

  it("shows it under the editor's token, and is cancelled with the request", async () => {
    const { connection, fit, heard, listen, until } = await editorWithProgress();
    const request = new CancellationTokenSource();
    listen("mine");
    const answer = connection.sendRequest("workspace/executeCommand", { ...fit, workDoneToken: "mine" }, request.token);

    await until("report");
    request.cancel();
    await answer;
    expect(heard.at(-1).kind).toBe("end");
  });
});
