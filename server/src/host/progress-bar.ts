// Progress on a terminal's last line.
import { timeLeft } from "../report/digits";
import type { Progress } from "../api/results";

const CELLS = 24;
/** Work that is over sooner than this shows no bar. */
const QUIET_MS = 300;

export class ProgressBar {
  private readonly started = performance.now();
  private shown = false;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  show({ stage, share, secondsLeft }: Progress): void {
    if (!this.stream.isTTY || performance.now() - this.started < QUIET_MS) return;
    const filled = Math.round(CELLS * share);
    const text = `${stage} [${"#".repeat(filled)}${"-".repeat(CELLS - filled)}] ${Math.floor(100 * share)}% ${timeLeft(secondsLeft)}`;
    this.stream.write(`\r${text.slice(0, (this.stream.columns || 80) - 1)}\x1b[K`);
    this.shown = true;
  }

  clear(): void {
    if (this.shown) this.stream.write("\r\x1b[K");
  }
}
