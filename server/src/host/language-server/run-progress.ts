// A long run's progress and cancellation by the standard protocol, for editors with no preview.
import { randomUUID } from "node:crypto";
import {
  MessageType,
  ShowMessageNotification,
  WorkDoneProgress,
  WorkDoneProgressCancelNotification,
  WorkDoneProgressCreateRequest,
  type CancellationToken,
  type Connection,
  type ProgressToken,
  type WorkDoneProgressBegin,
  type WorkDoneProgressEnd,
  type WorkDoneProgressReport,
} from "vscode-languageserver/node";
import type { Progress } from "../../api/results";
import { ignoreFailure } from "./lifecycle";

export interface Run {
  /** Of its study. */
  uri: string;
  cancel(): void;
}

interface Shown extends Run {
  token: ProgressToken;
  /** False until the editor has accepted the token. */
  hasBegun: boolean;
  onEnd?: () => void;
}

export class RunProgress {
  private readonly byUri = new Map<string, Shown>();

  constructor(private readonly connection: Connection) {}

  /** Call after `initialize`, which installs a handler that knows only the library's own tokens. */
  listen(): void {
    this.connection.onNotification(WorkDoneProgressCancelNotification.type, ({ token }) => {
      [...this.byUri.values()].find((run) => run.token === token)?.cancel();
    });
  }

  /** Under the editor's own token, which lasts only as long as its request. So this waits for the run to end. */
  async follow(run: Run, token: ProgressToken, request: CancellationToken): Promise<void> {
    const shown = this.add(run, token);
    this.begin(shown);

    const cancelling = request.onCancellationRequested(run.cancel);
    await new Promise<void>((onEnd) => {
      shown.onEnd = onEnd;
    });
    cancelling.dispose();
  }

  /** Under a token of the server's. The run goes on unseen if the editor declines it. */
  async offer(run: Run): Promise<void> {
    const shown = this.add(run, randomUUID());
    try {
      await this.connection.sendRequest(WorkDoneProgressCreateRequest.type, { token: shown.token });
    } catch {
      return;
    }
    if (this.byUri.get(run.uri) === shown) this.begin(shown);
  }

  /** The protocol's percentage may only rise, and a share starts again at each stage, so it goes in the words. */
  report(uri: string, { stage, share }: Progress): void {
    const shown = this.byUri.get(uri);
    if (shown?.hasBegun) this.send(shown, { kind: "report", message: `${stage}: ${Math.floor(100 * share)}%` });
  }

  end(uri: string, fault?: string): void {
    const shown = this.byUri.get(uri);
    if (!shown) return;

    this.byUri.delete(uri);
    if (shown.hasBegun) this.send(shown, { kind: "end", message: fault });
    if (fault) {
      ignoreFailure(
        this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Error, message: fault }),
      );
    }
    shown.onEnd?.();
  }

  /** A new run of a study replaces the last. */
  private add(run: Run, token: ProgressToken): Shown {
    this.end(run.uri);
    const shown = { ...run, token, hasBegun: false };
    this.byUri.set(run.uri, shown);
    return shown;
  }

  private begin(shown: Shown): void {
    shown.hasBegun = true;
    this.send(shown, { kind: "begin", title: "Running the study", cancellable: true });
  }

  private send({ token }: Shown, value: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd): void {
    ignoreFailure(this.connection.sendProgress(WorkDoneProgress.type, token, value));
  }
}
