// Progress on a terminal's last line.
import type { Progress } from "../api/results";
import { timeLeft } from "../report/digits";

const CELLS = 24;
/** Work that is over sooner than this shows no bar. */
const QUIET_MS = 300;
const USUAL_COLUMNS = 80;
const ERASE_REST_OF_LINE = "\x1b[K";

function progressLine({ stage, share, secondsLeft }: Progress): string {
  const filled = Math.round(CELLS * share);
  const bar = "#".repeat(filled) + "-".repeat(CELLS - filled);
  return `${stage} [${bar}] ${Math.floor(100 * share)}% ${timeLeft(secondsLeft)}`;
}

export class ProgressBar {
  private readonly started = performance.now();
  private isShown = false;

  constructor(private readonly stream: NodeJS.WriteStream) {}

  show(progress: Progress): void {
    if (!this.stream.isTTY || performance.now() - this.started < QUIET_MS) return;

    // A line that wraps could not be written over.
    const width = (this.stream.columns || USUAL_COLUMNS) - 1;
    this.overwrite(progressLine(progress).slice(0, width));
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) this.overwrite("");
  }

  private overwrite(line: string): void {
    this.stream.write(`\r${line}${ERASE_REST_OF_LINE}`);
  }
}
