// One cell of a Monte Carlo study: every declared method on each replicate, reduced to a few numbers.
import type { Confidence, Interval } from "../../api/results";
import type { Rows } from "../../data/rows";
import { Fitter, type Effort } from "../../fitting/fitter";
import { Refitter } from "../../fitting/refitter";
import type { Study } from "../../language/study";
import type { Key } from "../../math/random";
import { problemOf, type Source } from "../../models";
import { Simulator } from "../../models/lifetime/simulator";
import { cautiousSide, valueOf, type Quantity } from "../../models/quantity";
import type { MeasureReplicate, ReplicateMethod, ReplicateNames, ReplicateRecord } from "../replicates";
import { headWidth, quantityWidth, widthOf, type RecordLayout } from "./record-layout";

/** A cell as plain data. */
export interface CellInput {
  /** Its x is the truth. */
  source: Source;
  report: Study["report"];
  confidence: Confidence;
  methods: (ReplicateNames & { method: string; settings: unknown })[];
  effort: Effort;
  key: Key;
}

export function joinedNames(methods: readonly ReplicateNames[]): ReplicateNames {
  return {
    points: methods.flatMap(({ points }) => points),
    intervals: methods.flatMap(({ intervals }) => intervals),
    samplers: methods.flatMap(({ samplers }) => samplers),
  };
}

/** A conservative bound is on the same side in every replicate: the side that it has at the truth. */
function withSidesAt(truth: Float64Array, quantities: Quantity[], { bounds }: Confidence): Quantity[] {
  if (bounds !== "conservative") return quantities;
  return quantities.map((quantity) => ({ ...quantity, side: cautiousSide(quantity, truth) }));
}

/** Writes one method's numbers into their places in a record. */
class RecordWriter implements ReplicateRecord {
  records: Float64Array = new Float64Array(0);
  /** Where the present record starts. */
  at = 0;
  private readonly firstSampler: number;
  private readonly firstPoint: number;
  private readonly firstInterval: number;
  private readonly stride: number;

  /** `before` are the names of the methods that come before this one. */
  constructor(
    private readonly layout: RecordLayout,
    before: ReplicateNames,
  ) {
    const head = headWidth(layout);
    this.firstSampler = head - layout.blocks.length + before.samplers.length;
    this.firstPoint = head + before.points.length;
    this.firstInterval = head + layout.points.length + 2 * before.intervals.length;
    this.stride = quantityWidth(layout);
  }

  point(quantity: number, index: number, value: number): void {
    this.records[this.at + this.firstPoint + quantity * this.stride + index] = value;
  }

  interval(quantity: number, index: number, [lower, upper]: Interval): void {
    if (!(lower <= upper)) return;

    const at = this.at + this.firstInterval + quantity * this.stride + 2 * index;
    const { truth } = this.layout.quantities[quantity];
    // Two infinite ends have no difference.
    this.records[at] = lower === upper ? 0 : upper - lower;
    this.records[at + 1] = Number(lower <= truth && truth <= upper);
  }

  notConverged(index: number, isSo: boolean): void {
    this.records[this.at + this.firstSampler + index] = Number(isSo);
  }
}

export class CellRunner {
  readonly layout: RecordLayout;
  private readonly simulator: Simulator;
  private readonly refitter: Refitter<Rows>;
  private readonly effort: Effort;
  private readonly methods: { measure: MeasureReplicate; writer: RecordWriter }[];

  /** `known` are the methods that the input may name. */
  constructor({ source, report, confidence, methods, effort, key }: CellInput, known: readonly ReplicateMethod[]) {
    const problem = problemOf(source.spec);
    const quantities = withSidesAt(source.x, problem.quantities(report), confidence);
    const { points, intervals, samplers } = joinedNames(methods);
    this.effort = effort;
    this.simulator = new Simulator(problem.model, source.x, source.plans, source.masking);
    this.refitter = new Refitter(new Fitter(problem), this.simulator, source.x, key);
    this.layout = {
      causes: problem.model.causes.map(({ name }) => name),
      stops: [...new Set(this.simulator.runners.flatMap((runner) => runner?.labels ?? []))],
      levels: source.plans.length,
      blocks: samplers,
      quantities: quantities.map((quantity) => ({ name: quantity.name, truth: valueOf(quantity, source.x) })),
      points,
      intervals,
    };

    const cell = { source, refitter: this.refitter, quantities, confidence, effort, key };
    this.methods = methods.map(({ method, settings }, index) => {
      const [found] = known.filter(({ name }) => name === method);
      const writer = new RecordWriter(this.layout, joinedNames(methods.slice(0, index)));
      return { measure: found.measurer(settings, cell), writer };
    });
  }

  run(from: number, to: number): Float64Array {
    const width = widthOf(this.layout);
    const records = new Float64Array((to - from) * width).fill(NaN);
    for (let replicate = from; replicate < to; replicate++) {
      this.runReplicate(replicate, records, (replicate - from) * width);
    }
    return records;
  }

  private runReplicate(replicate: number, records: Float64Array, at: number): void {
    const estimate = this.refitter.refit(replicate, this.effort);
    records[at] = Number(estimate?.status === "converged");
    if (!estimate) {
      // The test never ended.
      records[at + 1] = Infinity;
      return;
    }

    this.recordTest(records, at);
    for (const { measure, writer } of this.methods) {
      writer.records = records;
      writer.at = at;
      measure(estimate, replicate, writer);
    }
  }

  /** How long the simulated test ran, what failed, and what ended it. */
  private recordTest(records: Float64Array, at: number): void {
    const { causes, levels, stops } = this.layout;
    const { simulator } = this;
    let duration = 0;
    for (let j = 0; j < causes.length; j++) records[at + 2 + j] = simulator.failures[j];
    for (let level = 0; level < levels; level++) {
      duration = Math.max(duration, simulator.stops[level].time);
      records[at + 2 + causes.length + level] = stops.indexOf(simulator.stops[level].by);
    }
    records[at + 1] = duration;
  }
}
