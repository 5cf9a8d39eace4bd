// How an analysis takes part in a Monte Carlo study, by giving its estimates on every replicate.
import type { Confidence, Interval } from "../api/results";
import type { Rows } from "../data/rows";
import type { Estimate } from "../fitting/estimate";
import type { Effort } from "../fitting/fitter";
import type { Refitter } from "../fitting/refitter";
import type { Key } from "../math/random";
import type { Source } from "../models";
import type { Quantity } from "../models/quantity";
import type { Runner } from "./jobs";

/** One cell of the study, on the thread that simulates it. */
export interface SimulatedCell {
  /** The truth, and how samples are drawn from it. */
  source: Source;
  /** Holds the present replicate's data. */
  refitter: Refitter<Rows>;
  quantities: readonly Quantity[];
  confidence: Confidence;
  effort: Effort;
  key: Key;
}

/** Where one method writes what it found on a replicate. Indices count within that method's own names. */
export interface ReplicateRecord {
  point(quantity: number, index: number, value: number): void;
  interval(quantity: number, index: number, ends: Interval): void;
  notConverged(index: number, isSo: boolean): void;
}

/** Called for every replicate that ended, whether or not its likelihood has a maximum. */
export type MeasureReplicate = (estimate: Estimate, replicate: number, record: ReplicateRecord) => void;

export interface ReplicateMethod<Settings = unknown> {
  name: string;
  /** Runs on each thread that takes part, so `settings` must be plain data. */
  measurer(settings: Settings, cell: SimulatedCell): MeasureReplicate;
}

export interface ReplicateNames {
  points: string[];
  intervals: string[];
  /** The samplers whose failures to converge are counted. */
  samplers: string[];
}

export interface ReplicateTask extends ReplicateNames {
  /** The name of its `ReplicateMethod`. */
  method: string;
  /** One replicate may take a second or more. */
  isHeavy: boolean;
  /** The method's settings in the cell whose truth is `source`, or why the simulation cannot go on. */
  settingsFor(source: Source, key: Key, runner: Runner): Promise<{ settings: unknown } | { refusal: string }>;
}
