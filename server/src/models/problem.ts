// What the search, the intervals, the bootstrap and Bayes know of a model. Nothing here speaks of lifetimes.
import type { Study } from "../language/study";
import type { Objective } from "../math/newton";
import type { Random } from "../math/random";
import type { Parameter } from "../parameters/parameter";
import type { JetOf, Quantity } from "./quantity";

/**
 * A model whose parameters are functions of one unbounded vector x. It holds no data, so many fitters may share one.
 * `Data` is a sample. `Source` is plain data, fit to send to a worker, that says where new samples come from.
 */
export interface FitProblem<Data = unknown, Source = never> {
  /** The length of x. */
  readonly size: number;
  readonly parameters: readonly Parameter[];
  /** Those that do not follow from the others. There is one for each coordinate. */
  readonly free: readonly Parameter[];
  /** All of the likelihood, as one component. */
  readonly whole: Component;
  readonly edge?: Edge;
  readonly labelling?: Labelling;

  /** Given the coordinates that have no estimate (1), marks those that mean nothing without them. */
  withholdDependents?(withheld: Uint8Array): void;
  /** The x at which the free parameters have these values; those not given stay as in `base`. */
  pointWith(values: ReadonlyMap<Parameter, number>, base: Float64Array): Float64Array;
  /** The parameters, and then the lines of a `report` block that has already been checked. */
  quantities(report?: Study["report"]): Quantity[];

  /** A new surface, with no data loaded. */
  surface(): Surface<Data>;
  /** Several components as one. */
  joined(parts: readonly Component[]): Component;
  /** For a large sample, a much smaller one whose likelihood has its peaks in about the same places. */
  thinned?(data: Data): Data | undefined;

  /** A sample for a sampler to fill. */
  emptyData(): Data;
  /** Gives back to a sample the methods that it lost on its way to a worker. */
  revive(sent: Data): Data;
  sampler(source: Source): Sampler<Data>;
  /** The means to leave units out of a sample, for the jackknife. */
  countedRows(data: Data): CountedRows;
}

/** Terms of the log-likelihood that share no coordinate with the rest, and so can be maximised alone. */
export interface Component {
  readonly coordinates: readonly number[];
}

/** A limit of one coordinate, near which rounding makes false peaks. A climb that reaches it has run away. */
export interface Edge {
  readonly coordinate: number;
  isReached(x: Float64Array): boolean;
}

/** For a model with like parts, which fit equally well under each other's labels. Only one order of them counts. */
export interface Labelling {
  /** None is below zero where the parts are in order. Each is on a scale on which 1 is a wide gap. */
  readonly gaps: readonly JetOf[];
  isInOrder(x: Float64Array): boolean;
  /** Relabels x in place. Says whether that changed it. */
  putInOrder(x: Float64Array): boolean;
}

export interface LogLikelihood extends Objective {
  /** They depend on the data as well as on the model. */
  readonly components: readonly Component[];
  /** The terms that `evaluate` adds up. Whoever narrows it puts the whole back. */
  part: Component;
}

/** The log-likelihood of one sample at a time, and what a search must know to climb it. */
export interface Surface<Data> {
  readonly likelihood: LogLikelihood;
  /** For each coordinate, the size of a modest step. `load` may change its entries. */
  readonly units: Float64Array;

  /** Called for every replicate, so it should allocate nothing. */
  load(data: Data): void;
  /** False if nothing happened that the part describes. Its supremum is then 0, where nothing ever would. */
  hasEvents(part: Component): boolean;
  /** Whether the sample has an event of every kind that the model describes. */
  hasEveryEvent(): boolean;
  /** Whether x owes its height to a few events, on which the likelihood can be raised without bound. */
  isSpike?(x: Float64Array, part: Component): boolean;
  /** Where x is a spike of one coordinate's making, a value for that coordinate which keeps clear of it. */
  standOff?(x: Float64Array, part: Component): StandOff | undefined;
  /** What the sample says of this coordinate, if that is no more than a count of events in a known exposure. */
  eventCount?(coordinate: number): EventCount | undefined;
  /**
   * For about so many points round `near`: the whole likelihood to about ten digits, at less cost. It leaves its
   * derivatives in the likelihood's arrays, and lasts until the next `load`.
   */
  interpolated?(near: Float64Array, points: number): Objective | undefined;
  /** May be costly: it is asked for at most once a sample, and only if a search is needed. */
  starts(): Starts;
}

export interface StandOff {
  readonly coordinate: number;
  readonly value: number;
}

/** A coordinate's share of the log-likelihood is events · log Λ − Λ, where log Λ is linear in that coordinate alone. */
export interface EventCount {
  readonly events: number;
  /** Of log Λ in the coordinate. */
  readonly slope: number;
  /** Whether watching stopped at the last of the events, and not at some time after it. */
  readonly endsAtEvent: boolean;
}

/** Where to climb from. A model with one peak needs only the centre, and may give empty lists for the rest. */
export interface Starts {
  /** Whether the best point of a grid depends on coordinates that no grid moves. */
  readonly isCoupled: boolean;

  centre(): Float64Array;
  grids(part: Component): Grid[];
  /** The same point, with other values of coordinates that no grid moves. */
  variations(base: Float64Array): Float64Array[];
  /** Points past the best so far, where a higher summit may lie. */
  beyond(best: Float64Array): Float64Array[];
  /** For a part with no events: moves x to where next to none are expected, and writes which way that is in `drift`. */
  approachNoEvents(part: Component, x: Float64Array, drift: Float64Array): void;
}

/** Points over a few coordinates. A scan holds the rest as in `base`, and gives those with a value, highest first. */
export interface Grid {
  readonly dimensions: number;
  scan(base: Float64Array): GridPoint[];
  /** A coarse scan, far out. */
  scanExtremes(base: Float64Array): GridPoint[];
}

export interface GridPoint {
  x: Float64Array;
  value: number;
  /** Higher than its neighbours on the grid. */
  isLocalTop: boolean;
  isCorner: boolean;
}

export interface Sampler<Data> {
  /** Replaces the sample. False where the experiment would never end. */
  draw(random: Random, into: Data): boolean;
}

/** A sample seen as rows, each of which stands for some number of like units. */
export interface CountedRows {
  /** By row. These are the sample's own: lower one, and those units are left out of it. */
  readonly counts: Float64Array;
  /** The rows of each group that was sampled on its own. */
  readonly strata: readonly (readonly number[])[];
}
