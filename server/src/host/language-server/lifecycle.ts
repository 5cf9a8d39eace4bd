// When the server answers: from `initialize` to `shutdown`, whatever goes wrong between them.
import { ErrorCodes, Message, ResponseError, type Connection, type MessageStrategy } from "vscode-languageserver/node";

/** A request that comes at the wrong time is handled under one of these names, since only a handler can answer. */
const REFUSALS = {
  starting: {
    method: "crisk/tooEarly",
    code: ErrorCodes.ServerNotInitialized,
    why: "The server has not been initialized.",
  },
  ended: { method: "crisk/tooLate", code: ErrorCodes.InvalidRequest, why: "The server has been shut down." },
};

type Handle = Parameters<MessageStrategy["handleMessage"]>[1];

export class Lifecycle implements MessageStrategy {
  private stage: "starting" | "serving" | "ended" = "starting";

  serve(connection: Connection): void {
    for (const { method, code, why } of Object.values(REFUSALS)) {
      connection.onRequest(method, () => new ResponseError(code, why));
    }
  }

  handleMessage(message: Message, handle: Handle): ReturnType<Handle> {
    if (Message.isNotification(message)) {
      return this.stage === "serving" || message.method === "exit" ? handle(message) : undefined;
    }
    if (!Message.isRequest(message)) return handle(message);

    if (this.stage === "starting" && message.method === "initialize") this.stage = "serving";
    if (this.stage !== "serving") {
      const refused = { ...message, method: REFUSALS[this.stage].method };
      return handle(refused);
    }

    if (message.method === "shutdown") this.stage = "ended";
    return handle(message);
  }
}

/** For a message that needs no answer. The editor may have gone, and that must not end the server. */
export function ignoreFailure(sent: Promise<unknown> | void): void {
  Promise.resolve(sent).catch(() => undefined);
}

/** Checks and fits end in timers and threads' events, where an uncaught fault would lose every run. */
export function surviveFaults(connection: Connection): void {
  process.on("uncaughtException", (error) => {
    try {
      connection.console.error(error.stack ?? String(error));
    } catch {
      // The connection has closed, so there is no one left to serve.
      process.exit(1);
    }
  });
}
