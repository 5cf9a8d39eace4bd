// Judges whether a region will be visited often enough for a series there to repay the finding of it.

/** A chain lingers where it is, so a few visits say little. A region must have had this share of the cost in them. */
const EARNEST = 0.2;

export class Demand {
  /** To all regions so far. */
  visits = 0;

  /** About `expected` visits will be made in all. A series costs as much as it saves in `cost` of them. */
  constructor(
    private readonly expected: number,
    private readonly cost: number,
  ) {}

  /** For a region that has had so many of the visits. */
  repays(ownVisits: number): boolean {
    const { visits } = this;
    // A run that outlasts what was expected is likely to go on for a good while yet.
    const toCome = Math.max(this.expected - visits, visits / 2);
    return ownVisits >= EARNEST * this.cost && (ownVisits / visits) * toCome > this.cost;
  }
}
