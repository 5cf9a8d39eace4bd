// Runs jobs on a pool with progress, and holds the steps that the bootstrap, goodness of fit and simulation share.
import { subkey, type Key } from "../math/random";
import { collect } from "../math/summary";
import type { Prior } from "../analyses/bayes/options";
import { LifetimeModel } from "../models/lifetime/model";
import { elicitedFrom, type SetPrior } from "../analyses/bayes/prior";
import { pilotSize } from "../analyses/bootstrap/bootstrap";
import type { Effort } from "../fitting/fitter";
import type { Job, Source } from "./jobs";
import type { Pool, Range } from "./pool";
import type { Progress } from "../api/results";

const PROGRESS_MS = 80;
const ELICITING_SAMPLES = 1000;
/** With more rows than this, one refit is too long to wait for before answering Cancel. */
const HEAVY_ROWS = 20_000;

export const isLarge = ({ rows, plans }: Source): boolean =>
  Math.max(
    rows?.length ?? 0,
    plans.reduce((units, plan) => units + (plan?.n ?? 0), 0),
  ) > HEAVY_ROWS;

export class Runner {
  constructor(
    readonly pool: Pool,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  /** Gives a function to call with the units done. `already` were done before this run, and say nothing of its speed. */
  meter(stage: string, total: number, already = 0): (done: number) => void {
    const start = performance.now();
    let shown = -Infinity;
    return (done) => {
      const now = performance.now();
      if (!this.onProgress || (now - shown < PROGRESS_MS && done < total)) return;
      shown = now;
      const secondsLeft =
        done > already && now - start > 300
          ? ((now - start) / 1000 / (done - already)) * Math.max(0, total - done)
          : undefined;
      this.onProgress({ stage, share: Math.min(1, done / total), secondsLeft });
    };
  }

  /** The numbers of units 0 to `count`, in order. */
  async all(stage: string | undefined, job: Job, count: number, heavy: boolean): Promise<Float64Array> {
    let numbers = new Float64Array(0);
    const onChunk = ([from, to]: Range, chunk: Float64Array): void => {
      const width = chunk.length / (to - from);
      if (numbers.length === 0) numbers = new Float64Array(count * width);
      numbers.set(chunk, from * width);
    };
    const onProgress = stage === undefined ? (): void => undefined : this.meter(stage, count);
    onProgress(0);
    await this.pool.run({ job, ranges: [[0, count]], heavy, onChunk, onProgress });
    return numbers;
  }

  /** Searches a pilot set widely, on streams of its own. The replicates search widely too only if that found a higher peak. */
  async effortFor(source: Source, key: Key, replicates: number): Promise<Effort> {
    const found = await this.all(
      undefined,
      { kind: "pilot", source, effort: "warm", key: subkey(key, "pilot") },
      pilotSize(replicates),
      isLarge(source),
    );
    return found.includes(1) ? "wide" : "warm";
  }

  /** Each block's priors, with `elicited` ones matched to samples from the source. Nothing for a block where that cannot be done. */
  async settle(
    blocks: readonly (readonly Prior[])[],
    source: Source | undefined,
    key: Key,
  ): Promise<(SetPrior[] | undefined)[]> {
    let elicited: (SetPrior | undefined)[] = [];
    if (source && blocks.some((priors) => priors.some(({ kind }) => kind === "elicited"))) {
      const own = subkey(key, "elicit");
      const effort = await this.effortFor(source, own, ELICITING_SAMPLES);
      const { free } = new LifetimeModel(source.spec);
      const estimates = await this.all(
        undefined,
        { kind: "elicit", source, effort, key: own },
        ELICITING_SAMPLES,
        isLarge(source),
      );
      elicited = free.map(({ link }, k) =>
        elicitedFrom(
          collect(ELICITING_SAMPLES, (r) => estimates[r * free.length + k]),
          link,
        ),
      );
    }
    return blocks
      .map((priors) => priors.map((prior, k) => (prior.kind === "elicited" ? elicited[k] : prior)))
      .map((priors) => (priors.every((prior) => prior !== undefined) ? priors : undefined));
  }
}
