// Watches a changing set of files. It polls, since change events are lost on network drives and in containers.
import { unwatchFile, watchFile } from "node:fs";

const POLL_MS = 400;

export class FileWatcher {
  private watched = new Set<string>();

  constructor(private readonly onChange: () => void) {}

  /** Watches these, and no others. */
  watch(paths: readonly string[]): void {
    const wanted = new Set(paths);
    for (const path of this.watched) {
      if (!wanted.has(path)) unwatchFile(path, this.onChange);
    }
    for (const path of wanted) {
      if (!this.watched.has(path)) watchFile(path, { interval: POLL_MS, persistent: false }, this.onChange);
    }
    this.watched = wanted;
  }
}
