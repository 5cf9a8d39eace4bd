// What a search maximises for one sample of lives, and all that it must know to do so.
import { Rows, weighted } from "../../data/rows";
import type { Objective } from "../../math/newton";
import type { EventCount, Starts, StandOff, Surface } from "../problem";
import { edgeCoordinatesOf, EdgeWalls } from "./edges";
import { failureCount, multiplierAt, type Multiplier } from "./failure-count";
import { interpolated } from "./interpolated";
import { Likelihood } from "./likelihood";
import type { Component, LifetimeModel } from "./model";
import { spacingRows } from "./spacings";
import { Spikes, standOffFrom, type Spike } from "./spikes";
import { setUnits, unitsDependOnData } from "./starts/axes";
import { startsFor } from "./starts/by-group";

export type Criterion = "likelihood" | "spacings";

export class LifetimeSurface implements Surface<Rows> {
  readonly likelihood: Likelihood;
  readonly units: Float64Array;
  private readonly unitsDependOnData: boolean;
  /** By coordinate, as far as they have been asked for. */
  private readonly multipliers = new Map<number, Multiplier | undefined>();
  private readonly counts = new Map<number, EventCount | undefined>();
  private readonly walls?: EdgeWalls;
  private readonly spikes?: Spikes;
  private readonly spaced?: Rows;
  private rows!: Rows;
  private hasWeights = false;

  constructor(
    private readonly model: LifetimeModel,
    criterion: Criterion = "likelihood",
  ) {
    this.likelihood = new Likelihood(model);
    this.units = new Float64Array(model.size).fill(1);
    this.unitsDependOnData = unitsDependOnData(model);
    if (criterion === "spacings") this.spaced = new Rows();

    const edges = edgeCoordinatesOf(model);
    if (edges.length > 0) this.walls = new EdgeWalls(edges, this.units);
    this.likelihood.walls = this.walls;

    const spikes = new Spikes(model, edges);
    if (spikes.arePossible) this.spikes = spikes;
  }

  load(rows: Rows): void {
    this.rows = weighted(rows);
    this.hasWeights = rows.weight !== undefined;
    if (this.counts.size > 0) this.counts.clear();

    const { model, spaced } = this;
    this.likelihood.load(spaced ? spacingRows(this.rows, model.allCauses, model.levels.length, spaced) : this.rows);
    if (this.unitsDependOnData) setUnits(model, this.rows, this.units);
    this.walls?.load(this.rows);
  }

  spikeAt(x: Float64Array, part: Component): Spike | undefined {
    return this.spikes?.at(x, part, this.rows, this.likelihood);
  }

  isSpike(x: Float64Array, part: Component): boolean {
    return this.spikeAt(x, part) !== undefined;
  }

  standOff(x: Float64Array, part: Component): StandOff | undefined {
    const spike = this.spikeAt(x, part);
    return spike?.kind === "edge" ? standOffFrom(spike.edge, spike.age, this.rows) : undefined;
  }

  hasEvents(part: Component): boolean {
    if (part.levels) return this.likelihood.hasFailures(part);

    for (const cause of part.causes) {
      if (this.likelihood.failures[cause] > 0) return true;
    }
    return false;
  }

  hasEveryEvent(): boolean {
    const { failures, components } = this.likelihood;
    return failures.every((count) => count > 0) && components.every((part) => this.hasEvents(part));
  }

  eventCount(coordinate: number): EventCount | undefined {
    // A sum of weights has no Poisson law.
    if (this.hasWeights) return undefined;

    const { multipliers, counts } = this;
    if (!multipliers.has(coordinate)) multipliers.set(coordinate, multiplierAt(this.model, coordinate));

    const multiplier = multipliers.get(coordinate);
    if (multiplier && !counts.has(coordinate)) counts.set(coordinate, failureCount(multiplier, this.rows));
    return counts.get(coordinate);
  }

  interpolated(near: Float64Array, points: number): Objective | undefined {
    return interpolated(this.likelihood, { near, points, units: this.units });
  }

  starts(): Starts {
    return startsFor(this.likelihood, this.rows, this.units, (model) => new LifetimeSurface(model));
  }
}
