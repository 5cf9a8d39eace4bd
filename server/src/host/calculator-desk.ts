// Answers the calculator's questions on a fit thread: keeps the fit that they are about, and drops outdated work.
import { Calculator, type Asking } from "../analyses/calculator";
import type { Calculation, Refusal } from "../analyses/calculator/sheet";
import { fingerprint } from "../analyses/simulate/fingerprint";
import { fitOf } from "../run/analyse";
import { checkText } from "../run/check";
import { Cancelled, Pool } from "../run/pool";
import { PoolRunner } from "../run/runner";
import { dataReader, type Access } from "./disk/data-files";
import { threadOptions } from "./threads";

export interface DeskRequest extends Asking {
  /** The study as it was when the preview's report was made, and that report's key. */
  text: string;
  access: Access;
  key: string;
}

/** The work on one question, which may take several requests. */
interface Errand {
  name: string;
  stop: AbortController;
  pool: Pool;
  /** Settles when the slow requests so far are done. */
  queue: Promise<unknown>;
}

const NO_DATA = "The calculator answers from a fit, and this study has no data.\nAdd a data block.";
const DATA_CHANGED = "The data have changed since this fit.\nMend any errors, and run it again.";

/** The same study and data give the same fit, so this one is the report's. */
function calculatorFor({ text, access, key }: DeskRequest): Calculator | Refusal {
  const checked = checkText(text, dataReader(access, true));
  const { model, problems } = checked;
  if (!model || problems.errors > 0 || fingerprint(checked) !== key) return { refusal: DATA_CHANGED };

  const fit = fitOf(checked);
  return fit ? new Calculator({ ...checked, model }, fit) : { refusal: NO_DATA };
}

export class CalculatorDesk {
  private kept?: { key: string; calculator: Calculator };
  private errand?: Errand;

  /** Nothing if a newer question came first. */
  async calculate(request: DeskRequest): Promise<Calculation | undefined> {
    const errand = this.errandFor(request);
    const calculator = this.kept?.key === request.key ? this.kept.calculator : calculatorFor(request);
    if ("refusal" in calculator) return calculator;
    this.kept = { key: request.key, calculator };

    const runner = new PoolRunner(errand.pool);
    if (request.depth === "answers") return calculator.calculate(request, runner);

    const work = errand.queue.then(() => calculator.calculate(request, runner));
    errand.queue = work.catch(() => undefined);
    try {
      const calculation = await work;
      if ("refusal" in calculation || !calculation.next) errand.pool.close();
      return calculation;
    } catch (error) {
      if (error instanceof Cancelled) return undefined;
      this.dropErrand(errand);
      throw error;
    }
  }

  private errandFor({ key, question }: DeskRequest): Errand {
    const name = JSON.stringify([key, question]);
    if (this.errand?.name === name) return this.errand;
    if (this.errand) this.dropErrand(this.errand);

    // Calibration goes to the pool's one thread, which leaves this one free for the next question.
    const stop = new AbortController();
    const { workers, workerFile } = threadOptions(1);
    this.errand = { name, stop, pool: new Pool(workers, workerFile, stop.signal), queue: Promise.resolve() };
    return this.errand;
  }

  private dropErrand(errand: Errand): void {
    errand.stop.abort();
    errand.pool.close();
    if (this.errand === errand) this.errand = undefined;
  }
}
